// This follows section 3.1 of the .xz file format.
import { crc32 } from 'node:zlib';
import { type FrameInput, WORD_BYTES } from '../frame-input.ts';

const FILTER_COUNT_BITS = 0x03;
const RESERVED_BITS = 0x3c;
const HAS_STORED_LENGTH = 0x40;
const HAS_TEXT_LENGTH = 0x80;
const LZMA2_FILTER = 0x21;
const MAX_DICTIONARY_CODE = 40;
/** This is four times the dictionary of `xz -9`. */
const MAX_DICTIONARY_BYTES = 256 << 20;
const MORE_DIGITS = 0x80;
const MAX_NUMBER_BYTES = 9;
const ADVICE = 'unpack it with xz, or into a pipe';

export interface BlockHeader {
  readonly storedLength: number | undefined;
  readonly textLength: number | undefined;
  readonly dictionaryBytes: number;
}

/** The header's first byte must be at hand. */
export async function readBlockHeader(input: FrameInput): Promise<BlockHeader> {
  const header = await input.take(input.bytes[0]! * WORD_BYTES, 'the rest of a block header');
  input.verify('CRC-32 of a block header', await input.readWord('the rest of a block header'), crc32(header));
  const flags = header[1]!;
  let at = 2;
  const nextNumber = (): number => {
    const { value, length } = numberIn(input, header.subarray(at));
    at += length;
    return value;
  };
  const storedLength = flags & HAS_STORED_LENGTH ? nextNumber() : undefined;
  const textLength = flags & HAS_TEXT_LENGTH ? nextNumber() : undefined;
  if (flags & FILTER_COUNT_BITS || nextNumber() !== LZMA2_FILTER)
    throw input.unsupported('LZMA2 alone', `a filter for programs or sound: ${ADVICE}`);
  const [propertyBytes, code = Infinity, ...padding] = header.subarray(at);
  if (flags & RESERVED_BITS || propertyBytes !== 1 || code > MAX_DICTIONARY_CODE || padding.some(Boolean))
    throw input.unsupported('a block header of version 1 of the format', 'other fields');
  // The sizes go 4 KiB, 6 KiB, 8 KiB, 12 KiB and so on (section 5.3.1).
  const dictionaryBytes = (2 + (code % 2)) * 2 ** (11 + (code >> 1));
  if (dictionaryBytes > MAX_DICTIONARY_BYTES)
    throw input.unsupported(
      `a dictionary of at most ${MAX_DICTIONARY_BYTES >> 20} MiB`,
      `one of ${dictionaryBytes / 2 ** 20} MiB: ${ADVICE}`,
    );
  return { storedLength, textLength, dictionaryBytes };
}

/** A number has seven bits to a byte, the lowest first (section 1.2). */
function numberIn(input: FrameInput, bytes: Buffer): { value: number; length: number } {
  const length = bytes.subarray(0, MAX_NUMBER_BYTES).findIndex((byte) => byte < MORE_DIGITS) + 1;
  if (length === 0) throw input.damaged('a number in a block header', 'one without an end');
  const digits = [...bytes.subarray(0, length)];
  return { value: digits.reduceRight((high, byte) => high * MORE_DIGITS + (byte % MORE_DIGITS), 0), length };
}

/** Gives the only spelling of a number that the format allows. */
export function digitsOf(value: number): number[] {
  if (value < MORE_DIGITS) return [value];
  return [MORE_DIGITS + (value % MORE_DIGITS), ...digitsOf(Math.floor(value / MORE_DIGITS))];
}
