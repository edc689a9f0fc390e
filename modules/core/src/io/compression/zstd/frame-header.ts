// This follows RFC 8878, section 3.1.1.1.
import type { FrameInput } from '../frame-input.ts';

export const FRAME_MAGIC = 0xfd2fb528;
export const DESCRIPTOR_AT = 4;
export const CONTENT_CHECKSUM_FLAG = 0x04;
const SINGLE_SEGMENT_FLAG = 0x20;
const DICTIONARY_ID_MASK = 0x03;
const CONTENT_SIZE_SHIFT = 6;
const FIELDS_AT = DESCRIPTOR_AT + 1;
const MIN_WINDOW_LOG = 10;
/** A content size of two bytes counts from here. */
const TWO_BYTE_SIZE_BASE = 256;

/** Tells how much earlier text the next frame may refer to. Nothing is consumed. */
export async function peekWindowSize(input: FrameInput): Promise<number> {
  await input.expect(FIELDS_AT + 1, 'a frame header');
  const descriptor = input.bytes.readUInt8(DESCRIPTOR_AT);
  if (!(descriptor & SINGLE_SEGMENT_FLAG)) return decodeWindowDescriptor(input.bytes.readUInt8(FIELDS_AT));

  // The window of a single segment is its whole content. The dictionary ID before it has 0, 1, 2 or 4 bytes.
  const sizeAt = FIELDS_AT + ((1 << (descriptor & DICTIONARY_ID_MASK)) >> 1);
  const sizeBytes = 1 << (descriptor >> CONTENT_SIZE_SHIFT);
  await input.expect(sizeAt + sizeBytes, 'the rest of a frame header');
  const size = input.bytes
    .subarray(sizeAt, sizeAt + sizeBytes)
    .reduceRight((sum, byte) => sum * 256 + byte, 0);
  return sizeBytes === 2 ? size + TWO_BYTE_SIZE_BASE : size;
}

/** The byte has five bits of exponent, and then three that count eighths. */
function decodeWindowDescriptor(byte: number): number {
  return 2 ** (MIN_WINDOW_LOG + (byte >> 3)) * (1 + (byte & 7) / 8);
}
