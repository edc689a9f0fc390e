export * from './constants/inflate.ts';

export interface InflateKernels {
  inflate(state: number, inputEnd: number, outputLimit: number): number;
}
