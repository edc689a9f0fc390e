import { MateLinker } from './mates.ts';
import type { PlacedRead } from './placed-read.ts';

/** Gives the reads that lie over each of some rising positions, with their mates linked. */
export class CoveringReads {
  readonly #reads: readonly PlacedRead[];
  readonly #covering: PlacedRead[];
  readonly #mates: MateLinker;
  #next = 0;

  constructor(sorted: readonly PlacedRead[]) {
    this.#reads = sorted;
    this.#mates = new MateLinker(sorted);
    // To V8 a new [] holds numbers, and code that has met one is compiled again once it holds reads.
    this.#covering = sorted.slice(0, 0);
  }

  at(position: number): readonly PlacedRead[] {
    const covering = this.#covering;
    let kept = 0;
    for (const read of covering) if (read.end > position) covering[kept++] = read;
    for (; this.#next < this.#reads.length; this.#next++) {
      const read = this.#reads[this.#next]!;
      if (read.start > position) break;
      if (read.end <= position) continue;
      covering[kept++] = read;
      this.#mates.add(this.#next);
    }
    covering.length = kept;
    return covering;
  }
}
