import { FLAG } from '@readsmith/core';
import type { PlacedRead } from './placed-read.ts';

/**
 * Links overlapping mates by name, as some of the reads come in order of their starts. PNEXT cannot tell which overlap:
 * clipping tools leave it stale, and realignment moves reads.
 */
export class MateLinker {
  readonly #reads: readonly PlacedRead[];
  /** An open-addressed table of reads without a mate: one more than each one's index, and its name's hash. */
  readonly #slots: Int32Array;
  readonly #hashes: Int32Array;

  constructor(reads: readonly PlacedRead[]) {
    this.#reads = reads;
    this.#slots = new Int32Array(2 << (32 - Math.clz32(reads.length)));
    this.#hashes = new Int32Array(this.#slots.length);
  }

  add(index: number): void {
    const read = this.#reads[index]!;
    if (!read.mayHaveMate) return;
    const hash = read.hashName();
    const mask = this.#slots.length - 1;
    let slot = hash & mask;
    for (; this.#slots[slot] !== 0; slot = (slot + 1) & mask)
      if (this.#hashes[slot] === hash && link(this.#reads[this.#slots[slot]! - 1]!, read)) return;
    this.#slots[slot] = index + 1;
    this.#hashes[slot] = hash;
  }
}

/** False if the two are not overlapping mates. */
function link(earlier: PlacedRead, later: PlacedRead): boolean {
  if (earlier.end <= later.start || earlier.mate || ((earlier.flag ^ later.flag) & FLAG.READ1) === 0)
    return false;
  if (earlier.name !== later.name) return false;
  earlier.mate = later;
  later.mate = earlier;
  return true;
}
