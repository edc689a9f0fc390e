import { heap } from '@readsmith/core';

/** Counts of the records, in all and by contig. */
export class Tallies {
  records = 0;
  /** Those that passed the filters. A fragment counts as one. */
  counted = 0;
  /** Mapped, but left out for their flags or mapping quality. */
  filtered = 0;
  properlyPaired = 0;
  readBases = 0;
  alignedBases = 0;
  /** Whole extents, whether or not their gaps count as covered. */
  spannedBases = 0;
  spliced = 0;
  pastContigEnd = 0;
  /** Of --physical: reads of proper pairs that came alone. */
  lostMates = 0;
  readonly plusReads: Float64Array;
  readonly minusReads: Float64Array;
  /** A mate is half a fragment. */
  readonly halfFragments: Float64Array;
  /** The sum of the depths, or under --startcov and --stopcov what it would be without them. */
  readonly coveredBases: Float64Array;
  /** The reads' G and C, and their A and T. */
  readonly strongBases: Float64Array;
  readonly weakBases: Float64Array;
  readonly #sumsAt = heap().allocate(16).at;
  readonly #sums = new Float64Array(heap().bytes.buffer, this.#sumsAt, 2);
  readonly #kernels = heap().kernels;

  constructor(contigCount: number) {
    const byContig = (): Float64Array => new Float64Array(contigCount);
    this.plusReads = byContig();
    this.minusReads = byContig();
    this.halfFragments = byContig();
    this.coveredBases = byContig();
    this.strongBases = byContig();
    this.weakBases = byContig();
  }

  readsOf(contig: number): number {
    return this.plusReads[contig]! + this.minusReads[contig]!;
  }

  addComposition(contig: number, packedBases: number, length: number): void {
    this.#sums[0] = this.#sums[1] = 0;
    this.#kernels.countPackedBases(packedBases, length, this.#sumsAt);
    this.strongBases[contig]! += this.#sums[0];
    this.weakBases[contig]! += this.#sums[1];
  }
}
