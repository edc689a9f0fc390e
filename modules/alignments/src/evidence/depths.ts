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

  /** Settles a read whose blocks or trimming have changed, and whose introns have not. */
  resettle(read: PlacedRead, border: number): void {
    this.#change(read, -1);
    read.settle(border);
    this.#change(read, 1);
  }

  /** Visits the runs between two positions that have reads, but fewer than so many. */
  visitRunsBelow(limit: number, start: number, end: number, visit: (from: number, to: number) => void): void {
    const depths = this.#depths.subarray(start - this.#start, end - this.#start);
    for (
      let from = firstShallow(depths, 0, limit), to;
      from < depths.length;
      from = firstShallow(depths, to, limit)
    ) {
      for (to = from + 1; to < depths.length && depths[to]! > 0 && depths[to]! < limit;) to++;
      visit(start + from, start + to);
    }
  }

  /** Leaves out the bases of introns. */
  #change(read: PlacedRead, change: number): void {
    const to = Math.min(read.usableEnd, this.#end);
    const isSpliced = read.blocks.some((block) => block.isSpliced);
    for (let position = Math.max(read.usableStart, this.#start); position < to; position++) {
      const block = isSpliced ? read.blocks[read.blockAt(position)]! : undefined;
      if (!block?.isSpliced || position < block.position + block.length)
        this.#depths[position - this.#start]! += change;
    }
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

function firstShallow(depths: Int32Array, from: number, limit: number): number {
  let index = from;
  while (index < depths.length && (depths[index]! >= limit || depths[index] === 0)) index++;
  return index;
}
