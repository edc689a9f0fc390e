const FNV_OFFSET = 0x811c9dc5 | 0;
const FNV_PRIME = 0x01000193;
const EMPTY = -1;

/** Numbers byte strings in the order in which they are added, with no string made for a look-up. */
export class KeyTable {
  size = 0;
  /** Open addressing, at most half full. */
  #slots = new Int32Array(1024).fill(EMPTY);
  #pool = Buffer.allocUnsafe(1 << 16);
  /** Key n lies in the pool from offset n to offset n + 1. */
  readonly #offsets = [0];

  get bytesHeld(): number {
    return this.#offsets[this.size] as number;
  }

  /** The key's number, or -1. */
  find(bytes: Uint8Array, start: number, end: number): number {
    return this.#slots[this.#slotOf(bytes, start, end)] as number;
  }

  /** The key must be new. */
  add(bytes: Buffer, start: number, end: number): number {
    const at = this.bytesHeld;
    if (at + end - start > this.#pool.length)
      this.#pool = Buffer.concat([this.#pool], 2 * (at + end - start));
    this.#slots[this.#slotOf(bytes, start, end)] = this.size;
    this.#offsets.push(at + bytes.copy(this.#pool, at, start, end));
    if (2 * ++this.size > this.#slots.length) this.#grow();
    return this.size - 1;
  }

  keyOf(number: number): string {
    return this.#pool.toString('latin1', this.#offsets[number], this.#offsets[number + 1]);
  }

  #slotOf(bytes: Uint8Array, start: number, end: number): number {
    let hash = FNV_OFFSET;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ bytes[at]!, FNV_PRIME);
    const mask = this.#slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const number = this.#slots[slot] as number;
      if (number === EMPTY || this.#holds(number, bytes, start, end)) return slot;
    }
  }

  #holds(number: number, bytes: Uint8Array, start: number, end: number): boolean {
    const pool = this.#pool;
    let own = this.#offsets[number] as number;
    if (this.#offsets[number + 1]! - own !== end - start) return false;
    for (let at = start; at < end; at++) if (bytes[at] !== pool[own++]) return false;
    return true;
  }

  #grow(): void {
    this.#slots = new Int32Array(2 * this.#slots.length).fill(EMPTY);
    for (let number = 0; number < this.size; number++) {
      this.#slots[this.#slotOf(this.#pool, this.#offsets[number]!, this.#offsets[number + 1]!)] = number;
    }
  }
}
