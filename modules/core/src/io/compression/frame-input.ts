import { FileError, formatCount } from '../../runtime/errors.ts';
import type { ByteSource } from '../streams/byte-source.ts';
import { InputWindow } from '../streams/input-window.ts';
import { hex } from './hex.ts';

export const WORD_BYTES = 4;
/** lz4 and zstd share sixteen magic numbers for frames that hold no text (RFC 8878, 3.1.2). */
export const FIRST_SKIPPABLE_MAGIC = 0x184d2a50;
export const SKIPPABLE_MAGICS = Array.from({ length: 16 }, (_, index) => FIRST_SKIPPABLE_MAGIC + index);

/** This window on a file of compressed frames words the failures that such files have in common. */
export class FrameInput extends InputWindow {
  readonly #format: string;

  constructor(source: ByteSource, format: string, capacity: number) {
    super(source, capacity);
    this.#format = format;
  }

  /** Does what `require` does, but fails if the file ends before `what`. */
  async expect(count: number, what: string): Promise<void> {
    if (!(await this.require(count))) throw this.truncated(what);
  }

  /** Consumes so many bytes, and gives a copy of them. */
  async take(count: number, what: string): Promise<Buffer> {
    await this.expect(count, what);
    const bytes = Buffer.from(this.bytes.subarray(0, count));
    this.consume(count);
    return bytes;
  }

  /** Gives the word that starts a frame. Fewer bytes are a truncation only if one of `magics` starts with them. */
  async peekMagic(magics: readonly number[]): Promise<number> {
    if (!(await this.require(WORD_BYTES)) && this.length > 0) {
      const startsLike = (magic: number): boolean =>
        this.bytes.every((byte, at) => byte === ((magic >> (8 * at)) & 0xff));
      if (!magics.some(startsLike)) throw this.strayBytes();
    }
    return this.peekWord('the rest of a magic number');
  }

  /** Gives the next four bytes as a little-endian number. */
  async peekWord(what: string): Promise<number> {
    await this.expect(WORD_BYTES, what);
    return this.bytes.readUInt32LE();
  }

  async readWord(what: string): Promise<number> {
    const word = await this.peekWord(what);
    this.consume(WORD_BYTES);
    return word;
  }

  /** Passes over the skippable frame that comes next, and returns the length of its contents. */
  async skipFrame(): Promise<number> {
    this.consume(WORD_BYTES);
    const length = await this.readWord('the length of a skippable frame');
    if (!(await this.skip(length))) throw this.truncated('the rest of a skippable frame');
    return length;
  }

  verify(what: string, stored: number, computed: number): void {
    if (stored >>> 0 !== computed >>> 0)
      throw this.damaged(`the ${what} ${hex(stored, 8)}`, hex(computed, 8));
  }

  truncated(expected: string): FileError {
    const end = formatCount(this.position + this.length);
    return this.#failure(`is truncated at byte ${end}`, expected, 'the end of the file');
  }

  damaged(expected: string, found: string): FileError {
    return this.#failure(`is damaged near byte ${formatCount(this.position)}`, expected, found);
  }

  unsupported(expected: string, found: string): FileError {
    return this.#failure(`is not supported at byte ${formatCount(this.position)}`, expected, found);
  }

  /** Makes the error for next bytes that do not start a frame. */
  strayBytes(): FileError {
    const found = [...this.bytes.subarray(0, WORD_BYTES)].map((byte) => byte.toString(16).padStart(2, '0'));
    return this.damaged(`more ${this.#format} data or the end of the file`, `the bytes ${found.join(' ')}`);
  }

  #failure(state: string, expected: string, found: string): FileError {
    const problem = `${this.#format} data ${state}: expected ${expected}, found ${found}`;
    return new FileError(this.source.name, problem);
  }
}
