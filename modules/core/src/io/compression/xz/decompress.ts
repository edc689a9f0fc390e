// An .xz file is a series of streams, each with a header, blocks, an index of the blocks, and a footer.
import { crc32 } from 'node:zlib';
import { plural } from '../../../runtime/errors.ts';
import { heap } from '../../../runtime/heap.ts';
import { type ByteSource, sourceFromChunks } from '../../streams/byte-source.ts';
import type { Decompressor } from '../codec.ts';
import { FrameInput, WORD_BYTES } from '../frame-input.ts';
import { digitsOf, readBlockHeader } from './block-header.ts';
import { type Check, CHECKS } from './checks.ts';
import { decodeLzma2 } from './lzma2.ts';

const HEADER_MAGIC = Buffer.from('\xfd7zXZ\0', 'latin1');
const FOOTER_MAGIC = Buffer.from('YZ');
const FLAG_BYTES = 2;
const INDEX_MARK = 0;
const PADDING_WORD = 0;
const INPUT_BYTES = 255 << 10;

export const decompressXz: Decompressor = (compressed) =>
  sourceFromChunks(compressed, decodeFile(compressed));

async function* decodeFile(compressed: ByteSource): AsyncGenerator<Uint8Array> {
  const input = new FrameInput(compressed, 'xz', INPUT_BYTES);
  const magic = HEADER_MAGIC.readUInt32LE();
  try {
    do {
      const word = await input.peekMagic([magic, PADDING_WORD]);
      if (word === magic) yield* decodeStream(input);
      else if (word === PADDING_WORD) input.consume(WORD_BYTES);
      else throw input.strayBytes();
    } while (await input.require(1));
  } finally {
    input.release();
  }
}

async function* decodeStream(input: FrameInput): AsyncGenerator<Uint8Array> {
  await expectBytes(input, HEADER_MAGIC, 'the magic number');
  const flags = await input.take(FLAG_BYTES, 'the rest of a stream header');
  await expectBytes(input, wordOf(crc32(flags)), 'the CRC-32 of the stream header');
  const startCheck = CHECKS[flags.readUInt16BE()];
  if (!startCheck)
    throw input.unsupported('no check, CRC-32, CRC-64 or SHA-256', `the flags ${flags.toString('hex')}`);
  const entries: Buffer[] = [];
  for (;;) {
    await input.expect(1, 'a block or the index');
    if (input.bytes[0] === INDEX_MARK) break;
    const check = startCheck();
    try {
      entries.push(yield* decodeBlock(input, check));
    } finally {
      check.release?.();
    }
  }
  // The index and the footer (sections 4 and 2.1.2) are known from the blocks, so they are built and compared.
  const listing = Buffer.concat([Buffer.of(INDEX_MARK, ...digitsOf(entries.length)), ...entries]);
  const index = Buffer.concat([listing, paddingAfter(listing.length)]);
  await expectBytes(input, Buffer.concat([index, wordOf(crc32(index))]), 'the index of the blocks');
  const footer = Buffer.concat([wordOf(index.length / WORD_BYTES), flags]);
  await expectBytes(input, Buffer.concat([wordOf(crc32(footer)), footer, FOOTER_MAGIC]), 'the stream footer');
}

/** Decodes a block (section 3), and returns its entry in the index. */
async function* decodeBlock(input: FrameInput, check: Check): AsyncGenerator<Uint8Array, Buffer> {
  const start = input.position;
  const header = await readBlockHeader(input);
  const dataStart = input.position;
  let textLength = 0;
  for await (const text of decodeLzma2(input, header.dictionaryBytes)) {
    check.add(text);
    textLength += text.length;
    yield heap().view(text);
  }
  const end = input.position;
  checkLength(input, 'data', header.storedLength, end - dataStart);
  checkLength(input, 'text', header.textLength, textLength);
  await expectBytes(input, paddingAfter(end - start), 'the padding of a block');
  const digest = check.digest();
  await expectBytes(input, digest, `the ${check.name} of a block's text`);
  return Buffer.of(...digitsOf(end - start + digest.length), ...digitsOf(textLength));
}

function checkLength(input: FrameInput, what: string, stated: number | undefined, found: number): void {
  if (stated !== undefined && stated !== found)
    throw input.damaged(`a block with ${plural(stated, 'byte')} of ${what}`, plural(found, 'byte'));
}

async function expectBytes(input: FrameInput, expected: Buffer, what: string): Promise<void> {
  input.reserve(expected.length);
  await input.expect(expected.length, what);
  if (!expected.equals(input.bytes.subarray(0, expected.length))) throw input.damaged(what, 'other bytes');
  input.consume(expected.length);
}

function paddingAfter(length: number): Buffer {
  return Buffer.alloc((WORD_BYTES - (length % WORD_BYTES)) % WORD_BYTES);
}

function wordOf(value: number): Buffer {
  const word = Buffer.alloc(WORD_BYTES);
  word.writeUInt32LE(value);
  return word;
}
