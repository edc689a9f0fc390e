export * from './bases';
export * from './kmers';
export * from './scores';
