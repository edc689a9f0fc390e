// WebAssembly has no carry-less multiplication, but x^300 + x^155 + x^117 + x^89 + 1 is a multiple of the CRC-32
// polynomial, and stays one when x stands for a whole vector. So a vector can be taken off the front of a message
// and XORed into four later ones without changing the CRC. A ring holds the last 300 that were taken off.

import { CRC_FOLDED_BYTES } from '../src/constants/crc32';

const VECTOR_BYTES: u32 = 16;
/** A lap takes four vectors a turn. The ring is a whole number of these. */
const STRIDE_BYTES: u32 = 4 * VECTOR_BYTES;
const FIRST_TAP: u32 = 89 * VECTOR_BYTES;
const SECOND_TAP: u32 = 117 * VECTOR_BYTES;
const THIRD_TAP: u32 = 155 * VECTOR_BYTES;

/**
 * Shortens a message of more than CRC_FOLDED_BYTES plus a stride to one at `ring`, and returns its length. The CRC
 * register ends the same after the short message, from zero, as after the long one from `register`. The ring
 * needs room for twice CRC_FOLDED_BYTES: it is held twice in a row, so that the taps need not wrap.
 */
export function foldCrc32(message: usize, length: u32, register: u32, ring: usize): u32 {
  const oddBytes = length % STRIDE_BYTES;
  const takenBytes = length - oddBytes - CRC_FOLDED_BYTES;
  const kept = message + takenBytes;
  // The first lap is the short one, so that the last ends where the ring does.
  let start = (CRC_FOLDED_BYTES - (takenBytes % CRC_FOLDED_BYTES)) % CRC_FOLDED_BYTES;
  clear(ring);
  clear(ring + CRC_FOLDED_BYTES);
  store<u32>(ring + start, register);
  for (; message < kept; message += CRC_FOLDED_BYTES - start, start = 0) takeLap(message, ring, start);
  clear(ring + CRC_FOLDED_BYTES);
  for (let at: u32 = 0; at < u32(CRC_FOLDED_BYTES); at += VECTOR_BYTES) {
    v128.store(ring + at, withTaps(kept + at, ring + at));
  }
  for (let at: u32 = 0; at < oddBytes; at += VECTOR_BYTES) {
    v128.store(ring + at, v128.load(kept + at, CRC_FOLDED_BYTES), CRC_FOLDED_BYTES);
  }
  return CRC_FOLDED_BYTES + oddBytes;
}

function takeLap(message: usize, ring: usize, start: u32): void {
  const end = ring + CRC_FOLDED_BYTES;
  for (let slot = ring + start; slot < end; slot += STRIDE_BYTES, message += STRIDE_BYTES) {
    takeVector(message, slot);
    takeVector(message + VECTOR_BYTES, slot + VECTOR_BYTES);
    takeVector(message + 2 * VECTOR_BYTES, slot + 2 * VECTOR_BYTES);
    takeVector(message + 3 * VECTOR_BYTES, slot + 3 * VECTOR_BYTES);
  }
}

function takeVector(message: usize, slot: usize): void {
  const taken = withTaps(message, slot);
  v128.store(slot, taken);
  v128.store(slot, taken, CRC_FOLDED_BYTES);
}

function withTaps(message: usize, slot: usize): v128 {
  const near = v128.xor(v128.load(slot, SECOND_TAP), v128.load(slot, THIRD_TAP));
  const far = v128.xor(v128.load(slot), v128.load(slot, FIRST_TAP));
  return v128.xor(v128.xor(v128.load(message), far), near);
}

function clear(half: usize): void {
  for (let at = half; at < half + CRC_FOLDED_BYTES; at += VECTOR_BYTES) v128.store(at, i8x16.splat(0));
}
