// This follows the LZ4 Frame Format Description.
import { plural } from '../../../runtime/errors.ts';
import { heap, type Span } from '../../../runtime/heap.ts';
import { type ByteSource, sourceFromChunks } from '../../streams/byte-source.ts';
import type { Decompressor } from '../codec.ts';
import { xxh32, Xxh32 } from './checksum.ts';
import { type Descriptor, readDescriptor } from './descriptor.ts';
import { FrameInput, SKIPPABLE_MAGICS, WORD_BYTES } from '../frame-input.ts';

const FRAME_MAGIC = 0x184d2204;
const LEGACY_MAGIC = 0x184c2102;
const MAGICS = [FRAME_MAGIC, LEGACY_MAGIC, ...SKIPPABLE_MAGICS];
const INPUT_BYTES = 256 << 10;
const END_MARK = 0;
/** This is added to the length of a block that is not compressed. */
const STORED_FLAG = 2 ** 31;
/** A match can reach so far back. */
const HISTORY_BYTES = 64 << 10;
const LEGACY_TEXT_BYTES = 8 << 20;
/** The legacy format has no stored blocks, so one that does not compress grows to this. */
const MAX_LEGACY_BLOCK_BYTES = LEGACY_TEXT_BYTES + Math.floor(LEGACY_TEXT_BYTES / 255) + 16;

export const decompressLz4: Decompressor = (compressed) =>
  sourceFromChunks(compressed, decodeFile(compressed));

async function* decodeFile(compressed: ByteSource): AsyncGenerator<Uint8Array> {
  const input = new FrameInput(compressed, 'lz4', INPUT_BYTES);
  const buffer = heap().allocate(HISTORY_BYTES + LEGACY_TEXT_BYTES);
  const textAt = buffer.at + HISTORY_BYTES;
  try {
    do {
      const magic = await input.peekMagic(MAGICS);
      if (magic === FRAME_MAGIC) yield* decodeFrame(input, textAt);
      else if (magic === LEGACY_MAGIC) yield* decodeLegacyFrame(input, textAt);
      else if (SKIPPABLE_MAGICS.includes(magic)) await input.skipFrame();
      else throw input.strayBytes();
    } while (await input.require(1));
  } finally {
    heap().free(buffer);
    input.release();
  }
}

/** Each block is decoded at `textAt`, with the end of the text before it kept just in front. */
async function* decodeFrame(input: FrameInput, textAt: number): AsyncGenerator<Uint8Array> {
  input.consume(WORD_BYTES);
  const frame = await readDescriptor(input);
  input.reserve(frame.largestBlock + WORD_BYTES);
  const room = { at: textAt, length: frame.largestBlock };
  const checksum = new Xxh32();
  try {
    let size = 0;
    let history = 0;
    for (let text; (text = await readBlock(input, frame, room, history));) {
      size += text.length;
      if (frame.contentChecksum) checksum.add(text);
      yield heap().view(text);
      if (frame.linkedBlocks) {
        history = Math.min(size, HISTORY_BYTES);
        heap().copy({ at: textAt + text.length - history, length: history }, textAt - history);
      }
    }
    if (frame.contentSize !== undefined && frame.contentSize !== size) {
      throw input.damaged(`${plural(frame.contentSize, 'byte')} of text`, plural(size, 'byte'));
    }
    if (frame.contentChecksum) {
      input.verify('content checksum', await input.readWord('a content checksum'), checksum.value);
    }
  } finally {
    checksum.release();
  }
}

/** Returns the text of the next block, or nothing at the end of the frame. */
async function readBlock(
  input: FrameInput,
  frame: Descriptor,
  room: Span,
  history: number,
): Promise<Span | undefined> {
  const header = await input.readWord('a block or an end mark');
  if (header === END_MARK) return undefined;
  const length = header % STORED_FLAG;
  if (length > frame.largestBlock) {
    throw input.damaged(`a block of at most ${plural(frame.largestBlock, 'byte')}`, plural(length, 'byte'));
  }
  const lengthWithChecksum = length + (frame.blockChecksums ? WORD_BYTES : 0);
  await input.expect(lengthWithChecksum, 'the rest of a block');
  const block = { at: input.span.at, length };
  if (frame.blockChecksums) input.verify('block checksum', input.bytes.readUInt32LE(length), xxh32(block));
  const text = header >= STORED_FLAG ? copyBlock(block, room) : decodeBlock(input, block, room, history);
  input.consume(lengthWithChecksum);
  return text;
}

/** A legacy frame has no end mark: it stops with the file, or at a number too large to be a block's length. */
async function* decodeLegacyFrame(input: FrameInput, textAt: number): AsyncGenerator<Uint8Array> {
  input.consume(WORD_BYTES);
  input.reserve(MAX_LEGACY_BLOCK_BYTES);
  while (await input.require(1)) {
    const length = await input.peekWord('the length of a block');
    if (length > MAX_LEGACY_BLOCK_BYTES) return;
    input.consume(WORD_BYTES);
    await input.expect(length, 'the rest of a block');
    const text = decodeBlock(
      input,
      { at: input.span.at, length },
      { at: textAt, length: LEGACY_TEXT_BYTES },
      0,
    );
    input.consume(length);
    yield heap().view(text);
  }
}

function copyBlock(block: Span, room: Span): Span {
  heap().copy(block, room.at);
  return { at: room.at, length: block.length };
}

function decodeBlock(input: FrameInput, block: Span, room: Span, history: number): Span {
  const length = heap().kernels.decodeLz4Block(block.at, block.length, room.at, room.length, history);
  if (length < 0) throw input.damaged('a valid block', 'a length or an offset that is out of range');
  return { at: room.at, length };
}
