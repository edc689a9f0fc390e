import { FLAG } from '@readsmith/core';
import type { PlacedRead } from './placed-read.ts';

/**
 * Links mates by name, among the reads that lie over a site. PNEXT cannot tell which overlap: clipping tools leave it
 * stale, and realignment moves reads.
 */
export class MateLinker {
  readonly #waiting = new Map<string, PlacedRead>();

  add(read: PlacedRead): void {
    if (!read.mayHaveMate) return;
    const { name } = read;
    const mate = this.#waiting.get(name);
    if (mate && (mate.flag ^ read.flag) & FLAG.READ1) {
      this.#waiting.delete(name);
      read.mate = mate;
      mate.mate = read;
    } else if (name !== '*') this.#waiting.set(name, read);
  }
}
