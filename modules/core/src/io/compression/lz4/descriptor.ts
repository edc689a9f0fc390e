// This follows "Frame Descriptor" in the LZ4 Frame Format Description.
import { xxh32 } from './checksum.ts';
import { type FrameInput, WORD_BYTES } from '../frame-input.ts';

export interface Descriptor {
  readonly largestBlock: number;
  readonly linkedBlocks: boolean;
  readonly blockChecksums: boolean;
  readonly contentChecksum: boolean;
  readonly contentSize: number | undefined;
}

const VERSION_AND_RESERVED = 0xc2;
const VERSION_1 = 0x40;
const INDEPENDENT_BLOCKS = 0x20;
const BLOCK_CHECKSUMS = 0x10;
const CONTENT_SIZE = 0x08;
const CONTENT_CHECKSUM = 0x04;
const DICTIONARY_ID = 0x01;
const FIXED_BYTES = 2;
const CONTENT_SIZE_BYTES = 8;
const MAX_BLOCK_BYTES_BY_CODE = new Map([
  [0x40, 64 << 10],
  [0x50, 256 << 10],
  [0x60, 1 << 20],
  [0x70, 4 << 20],
]);

export async function readDescriptor(input: FrameInput): Promise<Descriptor> {
  await input.expect(FIXED_BYTES, 'a frame header');
  const flags = input.bytes.readUInt8(0);
  const has = (flag: number): boolean => (flags & flag) !== 0;
  const length =
    FIXED_BYTES + (has(CONTENT_SIZE) ? CONTENT_SIZE_BYTES : 0) + (has(DICTIONARY_ID) ? WORD_BYTES : 0);
  await input.expect(length + 1, 'the rest of a frame header');
  const { bytes } = input;
  input.verify('header checksum', bytes.readUInt8(length), (xxh32({ ...input.span, length }) >> 8) & 0xff);
  const largestBlock = MAX_BLOCK_BYTES_BY_CODE.get(bytes.readUInt8(1));
  if ((flags & VERSION_AND_RESERVED) !== VERSION_1 || largestBlock === undefined) {
    throw input.unsupported('a frame of version 1', `the flags 0x${bytes.toString('hex', 0, FIXED_BYTES)}`);
  }
  if (has(DICTIONARY_ID)) throw input.unsupported('a frame that stands alone', 'one that needs a dictionary');
  input.consume(length + 1);
  return {
    largestBlock,
    linkedBlocks: !has(INDEPENDENT_BLOCKS),
    blockChecksums: has(BLOCK_CHECKSUMS),
    contentChecksum: has(CONTENT_CHECKSUM),
    contentSize: has(CONTENT_SIZE) ? Number(bytes.readBigUInt64LE(FIXED_BYTES)) : undefined,
  };
}
