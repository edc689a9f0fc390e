import { type Alignment, formatCount } from '@readsmith/core';
import type { Footprint } from './footprint.ts';

/** Well below what a Map can hold, and far above what a sorted file or an aligner's output leaves waiting. */
const MOST_WAITING = 5_000_000;

/** What is kept of a read until its mate comes. */
export interface Mate extends Pick<Footprint, 'start' | 'end' | 'alignedBases'> {
  readonly contig: number;
  readonly flag: number;
  readonly edges: readonly number[];
  readonly cigarCount: number;
  readonly templateLength: number;
}

export function mateOf(read: Alignment, { start, end, alignedBases, edges, edgeCount }: Footprint): Mate {
  const { contig, flag, cigarCount, templateLength } = read;
  return {
    contig,
    flag,
    cigarCount,
    templateLength,
    start,
    end,
    alignedBases,
    edges: edges.slice(0, edgeCount),
  };
}

/** Reads by their contig and name. */
export class WaitingMates {
  readonly #mates = new Map<string, Mate>();

  get size(): number {
    return this.#mates.size;
  }

  /** Gives the mate of a read if it waits. If not, the read waits in its place, if it `mayWait`. */
  meet(read: Alignment, footprint: Footprint, mayWait: boolean): Mate | undefined {
    if (this.size === 0 && !mayWait) return undefined;
    const { name } = read;
    if (name === '*') return undefined;
    const key = `${read.contig} ${name}`;
    const mate = this.#mates.get(key);
    if (mate) this.#mates.delete(key);
    else if (mayWait) this.#mates.set(key, mateOf(read, footprint));
    if (this.size > MOST_WAITING)
      throw read.error(
        `expected mates near each other, found ${formatCount(MOST_WAITING)} reads that wait for theirs: sort the file`,
      );
    return mate;
  }

  /** Removes and gives those whose mates can no longer come, or matter. */
  dismiss(isPast: (mate: Mate) => boolean): Mate[] {
    const past = [...this.#mates].filter(([, mate]) => isPast(mate));
    for (const [key] of past) this.#mates.delete(key);
    return past.map(([, mate]) => mate);
  }
}
