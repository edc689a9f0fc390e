export * from './constants/fastq.ts';

/** assembly/fastq exports these. */
export interface FastqKernels {
  parseFastq(
    input: number,
    length: number,
    isLast: boolean,
    text: number,
    table: number,
    maxRecords: number,
    stop: number,
    takesJunk: boolean,
  ): number;
  measureScores(table: number, count: number, ranges: number): void;
  countAllScores(table: number, count: number): number;
  countScores(table: number, count: number, lowest: number, highest: number): number;
  mapScores(
    table: number,
    count: number,
    floor: number,
    corrections: number,
    shift: number,
    cap: number,
  ): void;
}
