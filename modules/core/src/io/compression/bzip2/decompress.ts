import { formatCount } from '../../../runtime/errors.ts';
import { type ByteSource, sourceFromChunks } from '../../streams/byte-source.ts';
import type { Decompressor } from '../codec.ts';
import { FrameInput, WORD_BYTES } from '../frame-input.ts';
import { BitReader, Damage } from './bit-reader.ts';
import { InverseTransform } from './burrows-wheeler.ts';
import { combineCrcs, extendCrc } from './crc.ts';
import { BLOCK_BYTES_PER_LEVEL, BLOCK_MAGIC, CRC_BITS, END_MAGIC, MAGIC_BITS, ROW_BITS } from './format.ts';
import { MAX_CODE_BITS } from './huffman.ts';
import { RunExpander } from './runs.ts';
import { readLastColumn } from './symbols.ts';

/** A stream starts with one of these words, which gives its level. */
const MAGICS = Array.from('123456789', (level) => Buffer.from(`BZh${level}`).readUInt32LE());
const MAX_BLOCK_BYTES = 9 * BLOCK_BYTES_PER_LEVEL;
/** A block does not state its length. This is room for the longest code for every byte, and for the tables. */
const MAX_CODED_BLOCK_BYTES = (MAX_BLOCK_BYTES * MAX_CODE_BITS) / 8 + 100_000;
const INPUT_BYTES = 4_000_000;
/** Nearly every block fits, so that it is checked before any of it is passed on. */
const TEXT_BYTES = 4 << 20;

/** A section is a block, or without `packed` the end of a stream. */
interface Bzip2Section {
  readonly crc: number;
  readonly packed?: Uint8Array;
}

export const decompressBzip2: Decompressor = (compressed) =>
  sourceFromChunks(compressed, decodeFile(compressed));

async function* decodeFile(compressed: ByteSource): AsyncGenerator<Uint8Array> {
  const input = new FrameInput(compressed, 'bzip2', INPUT_BYTES);
  try {
    const decoder = new Bzip2Decoder(input);
    do yield* decoder.decodeStream();
    while (await input.require(1));
  } finally {
    input.release();
  }
}

class Bzip2Decoder {
  readonly #input: FrameInput;
  readonly #transform = new InverseTransform(MAX_BLOCK_BYTES);
  readonly #column = new Uint8Array(MAX_BLOCK_BYTES);
  readonly #text = new Uint8Array(TEXT_BYTES);
  /** Blocks start at any bit: this many of the next byte belong to the one before. */
  #bitsUsed = 0;
  #hasWholeFile = false;

  constructor(input: FrameInput) {
    this.#input = input;
  }

  async *decodeStream(): AsyncGenerator<Uint8Array> {
    const room = this.#column.subarray(0, (await this.#readLevel()) * BLOCK_BYTES_PER_LEVEL);
    let streamCrc = 0;
    let section;
    while ((section = await this.#readSection(room)).packed) {
      yield* this.#expand(section.packed, section.crc);
      streamCrc = combineCrcs(streamCrc, section.crc);
    }
    this.#input.verify('stream checksum', section.crc, streamCrc);
    if (this.#bitsUsed > 0) this.#input.consume(1);
    this.#bitsUsed = 0;
  }

  async #readLevel(): Promise<number> {
    const input = this.#input;
    const level = MAGICS.indexOf(await input.peekMagic(MAGICS)) + 1;
    if (level === 0) throw input.strayBytes();
    input.consume(WORD_BYTES);
    return level;
  }

  async #readSection(room: Uint8Array): Promise<Bzip2Section> {
    const input = this.#input;
    if (input.length < MAX_CODED_BLOCK_BYTES && !this.#hasWholeFile) {
      this.#hasWholeFile = !(await input.require(INPUT_BYTES));
    }
    const bits = new BitReader(input.span, this.#bitsUsed);
    try {
      const section = this.#decodeSection(bits, room);
      input.consume(bits.position >> 3);
      this.#bitsUsed = bits.position & 7;
      return section;
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      const ranOut = this.#hasWholeFile && bits.position + MAX_CODE_BITS > bits.end;
      throw ranOut ? input.truncated('the rest of a stream') : input.damaged(error.expected, error.found);
    }
  }

  #decodeSection(bits: BitReader, room: Uint8Array): Bzip2Section {
    const magic = bits.readWide(MAGIC_BITS);
    const crc = bits.readWide(CRC_BITS);
    if (magic === END_MAGIC) return { crc };
    if (magic !== BLOCK_MAGIC) throw new Damage('a block or the end of a stream', `0x${magic.toString(16)}`);
    if (bits.read(1))
      throw this.#input.unsupported('an ordinary block', 'a randomised one, as bzip2 0.9.0 wrote');
    const firstRow = bits.read(ROW_BITS);
    const packed = readLastColumn(bits, room);
    if (firstRow >= packed.length) {
      throw new Damage(`a starting row below ${formatCount(packed.length)}`, formatCount(firstRow));
    }
    this.#transform.apply(packed, firstRow);
    return { crc, packed };
  }

  *#expand(packed: Uint8Array, storedCrc: number): Generator<Uint8Array> {
    const runs = new RunExpander(packed);
    for (let crc = 0; !runs.done;) {
      const text = runs.expand(this.#text);
      crc = extendCrc(crc, text);
      if (runs.done) this.#input.verify('block checksum', storedCrc, crc);
      yield text;
    }
  }
}
