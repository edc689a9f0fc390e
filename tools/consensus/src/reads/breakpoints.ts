// At a rearrangement, or an insertion that is too long for a read to span, the reads of both sides are clipped. Every
// base there has depth, but the reference's order of them is not the sample's.
import { hasForeignClip, LEFT_END, type PlacedRead, RIGHT_END, type Stretch } from '@readsmith/alignments';
import { countUpTo } from '@readsmith/core';

/** The two sides overlap where the new sequence repeats the old, as at the target of a transposon. */
const LONGEST_OVERLAP = 25;
/** Aligners end a read a few bases sooner or later, by errors and chance. */
const SLACK = 5;
const FEWEST_ON_EACH_SIDE = 2;
/** How far from a breakpoint a read can bear on it. */
export const BREAKPOINT_REACH = LONGEST_OVERLAP + SLACK;

export class Breakpoints {
  /** Where the reads with a foreign clip on that side start and end, in order. A clip beyond a primer is an adapter. */
  readonly #starts: Int32Array;
  readonly #ends: Int32Array;
  /** The ends that several reads share. */
  readonly #shared: Set<number>;

  constructor(reads: readonly PlacedRead[], reference: Stretch) {
    const left = reads.filter(
      (read) => read.start >= read.unmaskedStart && hasForeignClip(read, reference, LEFT_END),
    );
    const right = reads.filter(
      (read) => read.end <= read.unmaskedEnd && hasForeignClip(read, reference, RIGHT_END),
    );
    this.#starts = Int32Array.from(left, ({ start }) => start).sort();
    this.#ends = Int32Array.from(right, ({ end }) => end).sort();
    this.#shared = new Set(
      this.#ends.filter((end, index) => end === this.#ends[index + FEWEST_ON_EACH_SIDE - 1]),
    );
  }

  mayFollow(position: number): boolean {
    return this.#shared.has(position + 1);
  }

  /** Whether more reads of each side are clipped after a position than run through it. */
  follows(position: number, covering: readonly PlacedRead[]): boolean {
    const edge = position + 1;
    const before = countUpTo(this.#starts, edge - LONGEST_OVERLAP - 1);
    const starting = countUpTo(this.#starts, edge + SLACK) - before;
    if (starting < FEWEST_ON_EACH_SIDE) return false;
    const ending = countUpTo(this.#ends, edge + SLACK) - countUpTo(this.#ends, edge - SLACK - 1);
    const from = Math.min(edge, this.#starts[before + (starting >> 1)]!) - SLACK;
    const spanning = covering.filter(({ start, end }) => start < from && end > edge + SLACK).length;
    return Math.min(starting, ending) > spanning;
  }
}
