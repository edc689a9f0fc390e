/** 2^32 divided by the golden ratio, which spreads a word's bits upwards. */
const MULTIPLIER = 0x9e3779b1 | 0;
const WORD_BYTES = 4;
const EMPTY = -1;

/** Numbers byte strings in the order in which they are added, a word at a time and with no string made. */
export class KeyTable {
  size = 0;
  /** Open addressing, at most half full. */
  #slots = new Int32Array(1024).fill(EMPTY);
  #pool: Buffer = Buffer.alloc(1 << 16);
  #poolWords = wordsOf(this.#pool);
  /** Key n lies in the pool from offset n to offset n + 1. */
  readonly #offsets = [0];

  get bytesHeld(): number {
    return this.#offsets[this.size] as number;
  }

  /** The key's number, or -1. */
  find(bytes: DataView, start: number, end: number): number {
    return this.#slots[this.#slotOf(bytes, start, end)] as number;
  }

  /** The key must be new. */
  add(bytes: DataView, start: number, end: number): number {
    const at = this.bytesHeld;
    if (at + end - start > this.#pool.length) {
      this.#pool = Buffer.concat([this.#pool], 2 * (at + end - start));
      this.#poolWords = wordsOf(this.#pool);
    }
    this.#pool.set(new Uint8Array(bytes.buffer, bytes.byteOffset + start, end - start), at);
    this.#slots[this.#slotOf(bytes, start, end)] = this.size;
    this.#offsets.push(at + end - start);
    if (2 * ++this.size > this.#slots.length) this.#grow();
    return this.size - 1;
  }

  keyOf(number: number): string {
    return this.#pool.toString('latin1', this.#offsets[number], this.#offsets[number + 1]);
  }

  #slotOf(bytes: DataView, start: number, end: number): number {
    let hash = 0;
    let at = start;
    for (; at + WORD_BYTES <= end; at += WORD_BYTES) hash = mix(hash, bytes.getInt32(at, true));
    for (; at < end; at++) hash = mix(hash, bytes.getUint8(at));
    const mask = this.#slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const number = this.#slots[slot] as number;
      if (number === EMPTY || this.#holds(number, bytes, start, end)) return slot;
    }
  }

  #holds(number: number, bytes: DataView, start: number, end: number): boolean {
    const pool = this.#poolWords;
    let own = this.#offsets[number] as number;
    if (this.#offsets[number + 1]! - own !== end - start) return false;
    let at = start;
    for (; at + WORD_BYTES <= end; at += WORD_BYTES, own += WORD_BYTES) {
      if (bytes.getInt32(at, true) !== pool.getInt32(own, true)) return false;
    }
    for (; at < end; at++) if (bytes.getUint8(at) !== pool.getUint8(own++)) return false;
    return true;
  }

  #grow(): void {
    this.#slots = new Int32Array(2 * this.#slots.length).fill(EMPTY);
    for (let number = 0; number < this.size; number++) {
      this.#slots[this.#slotOf(this.#poolWords, this.#offsets[number]!, this.#offsets[number + 1]!)] = number;
    }
  }
}

function mix(hash: number, word: number): number {
  const product = Math.imul(hash ^ word, MULTIPLIER);
  return product ^ (product >>> 15);
}

export function wordsOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}
