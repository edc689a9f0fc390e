import { type Alignment, FLAG } from '@readsmith/core';
import type { PlacedRead } from './placed-read.ts';

/** Links the mates that may overlap, as the reads come in order of their starts. */
export class MateLinker {
  /** By the mate's start, and then by name. */
  readonly #waiting = new Map<number, Map<string, PlacedRead>>();
  #start = -1;
  #here: Map<string, PlacedRead> | undefined;

  add(record: Alignment, read: PlacedRead): void {
    if (record.flag & (FLAG.SECONDARY | FLAG.SUPPLEMENTARY) || !record.hasMateOnContig) return;
    const { start, mateStart } = record;
    if (start !== this.#start) {
      this.#here = this.#waiting.get(start);
      this.#start = start;
    }
    if (mateStart <= start && this.#here && this.#link(record.name, read, this.#here)) return;
    // Realignment can undo a clip.
    const reach = record.end + read.length - read.to;
    if (mateStart < start || mateStart >= reach || record.name === '*') return;
    const waiting = this.#waiting.get(mateStart) ?? new Map<string, PlacedRead>();
    this.#waiting.set(mateStart, waiting.set(record.name, read));
    if (mateStart === start) this.#here = waiting;
  }

  #link(name: string, read: PlacedRead, waiting: Map<string, PlacedRead>): boolean {
    const mate = waiting.get(name);
    if (!mate || ((mate.flag ^ read.flag) & FLAG.READ1) === 0) return false;
    waiting.delete(name);
    read.mate = mate;
    mate.mate = read;
    return true;
  }
}
