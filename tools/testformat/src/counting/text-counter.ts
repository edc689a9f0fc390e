import { heap } from '@readsmith/core';

const HASH_MULTIPLIER = 0x9e3779b1;

/** Counts equal stretches of the heap in a hash table, and makes a string only for the first of each. */
export class TextCounter {
  readonly #bytes = heap().bytes;
  readonly #texts: string[];
  readonly #counts: number[];
  readonly #starts: number[] = [];
  /** A place in the lists, plus 1; or 0 while free. */
  readonly #slots: Int32Array;
  readonly #shift: number;

  /** It fills the two lists, which start empty, with up to `most` texts. */
  constructor(most: number, { texts, counts }: { texts: string[]; counts: number[] }) {
    this.#texts = texts;
    this.#counts = counts;
    this.#shift = Math.clz32(2 * most + 1);
    this.#slots = new Int32Array(2 ** (32 - this.#shift));
  }

  add(start: number, end: number): void {
    const bytes = this.#bytes;
    const slots = this.#slots;
    let hash = 0;
    for (let at = start; at < end; at++) hash = ((hash << 5) - hash + bytes[at]!) | 0;
    let slot = Math.imul(hash, HASH_MULTIPLIER) >>> this.#shift;
    while (slots[slot] !== 0 && !this.#holds(slots[slot]! - 1, start, end))
      slot = (slot + 1) & (slots.length - 1);
    if (slots[slot] === 0) {
      slots[slot] = this.#starts.push(start);
      this.#texts.push(bytes.toString('latin1', start, end));
      this.#counts.push(1);
    } else this.#counts[slots[slot]! - 1]!++;
  }

  #holds(place: number, start: number, end: number): boolean {
    if (this.#texts[place]!.length !== end - start) return false;
    const bytes = this.#bytes;
    for (let own = this.#starts[place]!; start < end; own++, start++)
      if (bytes[own] !== bytes[start]) return false;
    return true;
  }
}
