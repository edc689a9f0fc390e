import { copyToHeap, heap, type Span } from '../heap.ts';

const MAX_PARTS = 65_000;
/** Above a block of input, so that one mostly gives one block of output; and with its slack below a power of two. */
const MAX_TEXT_BYTES = 1000 * 1024;

let everyByte: Span | undefined;

/** Builds text from stretches of the heap, which are listed and then copied together by one kernel. */
export class PartList {
  readonly #words = heap().words;
  readonly #first = heap().allocate(8 * MAX_PARTS).at >>> 2;
  readonly #bytesAt = (everyByte ??= copyToHeap(Uint8Array.from({ length: 256 }, (_, byte) => byte))).at;
  #count = 0;
  #length = 0;
  /** Where the last part ends. */
  #end = 0;
  #texts: Span[] = [];

  /** The bytes must stay as they are until `take`. */
  add(at: number, length: number): this {
    while (this.#length + length > MAX_TEXT_BYTES) {
      const room = MAX_TEXT_BYTES - this.#length;
      this.add(at, room).#gather();
      at += room;
      length -= room;
    }
    if (at === this.#end) this.#words[this.#first + 2 * this.#count - 1]! += length;
    else {
      if (this.#count === MAX_PARTS) this.#gather();
      const part = this.#first + 2 * this.#count++;
      this.#words[part] = at;
      this.#words[part + 1] = length;
    }
    this.#end = at + length;
    this.#length += length;
    return this;
  }

  span({ at, length }: Span): this {
    return this.add(at, length);
  }

  byte(byte: number): this {
    return this.add(this.#bytesAt + byte, 1);
  }

  /** ASCII, and short. */
  text(text: string): this {
    for (let index = 0; index < text.length; index++) this.byte(text.charCodeAt(index));
    return this;
  }

  /** What was added since the last call, as allocations that the caller frees. */
  take(): Span[] {
    if (this.#count > 0) this.#gather();
    return this.#texts.splice(0);
  }

  free(): void {
    heap().free({ at: this.#first << 2, length: 0 });
  }

  #gather(): void {
    const text = heap().allocate(this.#length);
    heap().kernels.gather(this.#first << 2, this.#count, text.at);
    this.#texts.push(text);
    this.#count = this.#length = this.#end = 0;
  }
}
