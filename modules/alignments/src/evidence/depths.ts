import type { PlacedRead } from './placed-read.ts';

let spareDepths = new Int32Array(0);

/** How many reads have a usable base or a deletion at each position of a range. One is valid at a time. */
export class Depths {
  readonly #start: number;
  readonly #end: number;
  readonly #depths: Int32Array;

  constructor(reads: readonly PlacedRead[], start: number, end: number) {
    this.#start = start;
    this.#end = end;
    if (spareDepths.length <= end - start) spareDepths = new Int32Array(2 * (end - start + 1));
    this.#depths = spareDepths.subarray(0, end - start + 1).fill(0);
    for (const read of reads) this.#addRead(read);
    accumulate(this.#depths);
  }

  at(position: number): number {
    return position >= this.#start && position < this.#end ? this.#depths[position - this.#start]! : 0;
  }

  #addRead({ blocks, usableStart, usableEnd }: PlacedRead): void {
    this.#cover(usableStart, usableEnd, 1);
    for (let index = 1; index < blocks.length; index++) {
      const { position, length, isSpliced } = blocks[index - 1]!;
      if (isSpliced)
        this.#cover(
          Math.max(usableStart, position + length),
          Math.min(usableEnd, blocks[index]!.position),
          -1,
        );
    }
  }

  #cover(from: number, to: number, change: number): void {
    if (from >= to || from >= this.#end || to <= this.#start) return;
    this.#depths[Math.max(from - this.#start, 0)]! += change;
    this.#depths[Math.min(to, this.#end) - this.#start]! -= change;
  }
}

function accumulate(changes: Int32Array): void {
  for (let index = 0, depth = 0; index < changes.length; index++)
    changes[index] = depth = (depth + changes[index]!) | 0;
}
