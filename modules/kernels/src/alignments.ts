/** The exports of assembly/alignments.ts. */
export interface AlignmentKernels {
  findFields(from: number, end: number, starts: number, most: number): number;
  countPackedBases(packed: number, length: number, sums: number): void;
  packBases(bases: number, length: number, codes: number, to: number): number;
  decodeScores(characters: number, length: number, to: number): number;
}
