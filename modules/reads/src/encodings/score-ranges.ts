import { heap, type RecordBlock } from '@readsmith/core';

export const NO_LOWEST = 0xff;
export const NO_HIGHEST = 0;

/**
 * Finds the lowest and highest quality character of each record of a block. An empty read has NO_LOWEST and NO_HIGHEST.
 */
export class ScoreRanges {
  readonly block: RecordBlock;
  readonly lowest: number;
  readonly highest: number;
  readonly #pairs: Uint8Array;

  constructor(block: RecordBlock) {
    const scratch = heap().allocate(2 * (block.count + 1));
    heap().kernels.measureScores(block.table, block.count, scratch.at);
    this.block = block;
    this.#pairs = new Uint8Array(heap().view(scratch));
    heap().free(scratch);
    this.lowest = this.lowestOf(block.count);
    this.highest = this.highestOf(block.count);
  }

  lowestOf(index: number): number {
    return this.#pairs[2 * index] as number;
  }

  highestOf(index: number): number {
    return this.#pairs[2 * index + 1] as number;
  }

  /** Gives the first record with a character outside the range, if there is one. */
  firstOutside(lowest: number, highest: number): number | undefined {
    if (this.lowest >= lowest && this.highest <= highest) return undefined;
    let index = 0;
    while (this.lowestOf(index) >= lowest && this.highestOf(index) <= highest) index++;
    return index;
  }
}
