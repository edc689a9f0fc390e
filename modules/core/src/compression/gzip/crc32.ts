import { crc32 } from 'node:zlib';
import { CRC_FOLDED_BYTES } from '@readsmith/kernels';
import { heap, type Span } from '../../heap.ts';

/** Below this, folding saves less than it costs. */
const SHORTEST_FOLDED_BYTES = 2 * CRC_FOLDED_BYTES;
/** A CRC is the complement of its register. */
const CRC_OF_ZERO_REGISTER = 0xffff_ffff;

/** The same as `crc32` of node:zlib, which has no SIMD on x86-64 and so is left only a short remainder. */
export function crc32OfSpan(text: Span, previous = 0): number {
  if (text.length < SHORTEST_FOLDED_BYTES) return crc32(heap().view(text), previous);
  const ring = heap().allocate(2 * CRC_FOLDED_BYTES);
  const length = heap().kernels.foldCrc32(text.at, text.length, ~previous, ring.at);
  const crc = crc32(heap().view({ at: ring.at, length }), CRC_OF_ZERO_REGISTER);
  heap().free(ring);
  return crc;
}
