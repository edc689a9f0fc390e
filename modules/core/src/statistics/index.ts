export { coarsen } from './coarsen.ts';
export { Distribution } from './distribution.ts';
export type { GcBins, GcContent } from './gc.ts';
export * from './histograms.ts';
export {
  type Cardinality,
  DEFAULT_KMER_LENGTH,
  DEFAULT_SKETCH_BUCKETS,
  LONGEST_SKETCHED_KMER,
  MOST_SKETCH_BUCKETS,
} from './kmers.ts';
export { type Mate, sumOfTables } from './ledger.ts';
export { counterOf, NO_SCORES, type ReadCounter } from './read-counter.ts';
export { ReadStatistics } from './read-statistics.ts';
export { errorOfScore, phredScores, scoreOfError } from './scores.ts';
export { createTally, type Tally, type TallySettings } from './tally.ts';
