import { type Alignment, BASE_LETTERS } from '@readsmith/core';
import type { Comparison } from '../comparison.ts';

export type Row = readonly (string | number)[];

export interface AlignmentHistogram {
  add(read: Alignment, comparison: Comparison): void;
  rows(): Iterable<Row>;
}

/** Counts by value, for values that lie far apart. */
export class Counts extends Map<number, number> {
  add(value: number, count = 1): void {
    this.set(value, (this.get(value) ?? 0) + count);
  }
}

const CODE_OF_N = BASE_LETTERS.indexOf('N');

export function isN({ bytes, basesAt }: Alignment, offset: number): boolean {
  return ((bytes[basesAt + (offset >> 1)]! >> (offset & 1 ? 0 : 4)) & 15) === CODE_OF_N;
}
