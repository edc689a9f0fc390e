// This follows the LZ4 Frame Format Description.
import { LZ4_HASH_BITS } from '@readsmith/kernels';
import { heap, type Span } from '../../../runtime/heap.ts';
import type { Compressor } from '../codec.ts';
import { xxh32 } from './checksum.ts';
import { WORD_BYTES } from '../frame-input.ts';

/**
 * The header has the magic, flags for independent blocks and a content checksum, a block limit of 4 MiB, and its own
 * checksum.
 */
const HEADER = Buffer.from(['04224d18', '64', '70', 'b9'].join(''), 'hex');
const MAX_BLOCK_BYTES = 4 << 20;
/** An empty frame has only the mark that ends the blocks, and the checksum of nothing. */
const EMPTY_CONTENT = Buffer.from(['00000000', '055dcc02'].join(''), 'hex');
const STORED = 2 ** 31;
const FIXED_GROWTH = 64;
const BYTES_PER_BYTE_OF_GROWTH = 200;

/** A text becomes one frame. Every level is the same. */
export const lz4Compressor: Compressor = {
  defaultLevel: 1,
  maxLevel: 12,
  bound: (length) => length + Math.ceil(length / BYTES_PER_BYTE_OF_GROWTH) + FIXED_GROWTH,
  compress(text, to) {
    const { bytes } = heap();
    let end = to + HEADER.copy(bytes, to);
    for (let done = 0; done < text.length; done += MAX_BLOCK_BYTES)
      end = writeBlock({ at: text.at + done, length: Math.min(MAX_BLOCK_BYTES, text.length - done) }, end);
    return bytes.writeUInt32LE(xxh32(text) >>> 0, bytes.writeUInt32LE(0, end)) - to;
  },
  ending: (isEmpty) => Buffer.concat(isEmpty ? [HEADER, EMPTY_CONTENT] : []),
};

/** Returns the end of the block. */
function writeBlock(text: Span, to: number): number {
  const table = heap().allocate(WORD_BYTES << LZ4_HASH_BITS);
  const length = heap().kernels.encodeLz4Block(text.at, text.length, to + WORD_BYTES, table.at, false);
  heap().free(table);
  if (length < text.length) return heap().bytes.writeUInt32LE(length, to) + length;
  heap().copy(text, to + WORD_BYTES);
  return heap().bytes.writeUInt32LE(STORED + text.length, to) + text.length;
}
