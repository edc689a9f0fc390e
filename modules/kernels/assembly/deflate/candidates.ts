// Finds places where the text repeats. Short matches in bases and qualities cost more bits than literals, so only
// long ones are sought, and those can be found from a few positions: the anchors. Whether a position is an anchor
// depends on the bytes there, so two copies of a string have the same anchors.
import { ANCHORS, CANDIDATES, clear, LAST_SEEN, MAX_HASH_BITS, VECTOR_BYTES } from './scratch';
import { floorLog2 } from './symbols';

/** A candidate is a u16 position and the u16 distance back to the same key. */
export const CANDIDATE_BYTES: u32 = 4;

const WINDOW_BYTES: u32 = 32768;
/** Bytes up to a space separate lines and fields. */
const LAST_SEPARATOR: u8 = 0x20;
/** A key is 8 bytes from a separator, and this many from any other anchor. */
const LONG_KEY_BYTES: u32 = 12;
const STRETCH_BYTES: u32 = 64;
const HASH_MULTIPLIER: u64 = 0x9e3779b97f4a7c15;

/**
 * For each level, the steps from one byte to the next (modulo 16) that make an anchor. Among bases, a step of 1
 * is CT, 15 is TC and 3 is AT or TG. None lies between the usual binned qualities, which are best left to runs.
 */
// prettier-ignore
const ANCHOR_STEPS = memory.data<i8>([
  0,  0, 0,  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,  0,
  0, -1, 0,  0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,  0,
  0,  0, 0, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,  0,
  0, -1, 0, -1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0,  0,
]);

/** Lists the candidates at CANDIDATES in order of position, and returns the end of the list. */
export function findCandidates(scratch: usize, text: usize, length: u32, level: u32): usize {
  const steps = v128.load(ANCHOR_STEPS + (level - 1) * VECTOR_BYTES);
  const anchorsEnd = listAnchors(text, length, steps, scratch + ANCHORS);
  const hashBits = min(MAX_HASH_BITS, floorLog2(length));
  clear(scratch + LAST_SEEN, 2 << hashBits);
  return pairAnchors(scratch, text, anchorsEnd, hashBits);
}

function listAnchors(text: usize, length: u32, steps: v128, anchors: usize): usize {
  let out = anchors;
  for (let position: u32 = 0; position < length; position += STRETCH_BYTES) {
    const at = text + position;
    const low = anchorMask(at, steps) | (anchorMask(at + 16, steps) << 16);
    const high = anchorMask(at + 32, steps) | (anchorMask(at + 48, steps) << 16);
    out = appendPositions(out, position, (<u64>low) | ((<u64>high) << 32));
  }
  while (out > anchors && <u32>load<u16>(out - 2) + LONG_KEY_BYTES > length) out -= 2;
  return out;
}

function anchorMask(at: usize, steps: v128): u32 {
  const bytes = v128.load(at);
  const next = v128.load(at, 1);
  const isStep = i8x16.swizzle(steps, v128.and(i8x16.sub(next, bytes), i8x16.splat(15)));
  const isSeparator = i8x16.le_u(bytes, i8x16.splat(LAST_SEPARATOR));
  return i8x16.bitmask(v128.or(isStep, v128.andnot(isSeparator, i8x16.eq(bytes, next))));
}

/** Stores eight positions at a time, wanted or not, so that the loop nearly always runs once. */
function appendPositions(out: usize, base: u32, mask: u64): usize {
  const end = out + 2 * <usize>popcnt(mask);
  do {
    mask = storeTwoPositions(out, base, mask);
    mask = storeTwoPositions(out + 4, base, mask);
    mask = storeTwoPositions(out + 8, base, mask);
    mask = storeTwoPositions(out + 12, base, mask);
    out += 16;
  } while (mask);
  return end;
}

function storeTwoPositions(out: usize, base: u32, mask: u64): u64 {
  store<u16>(out, base + <u32>ctz(mask));
  mask &= mask - 1;
  store<u16>(out, base + <u32>ctz(mask), 2);
  return mask & (mask - 1);
}

/** Pairs each anchor with the last that had the same hash, and keeps the pair if their first 8 bytes agree. */
function pairAnchors(scratch: usize, text: usize, anchorsEnd: usize, hashBits: u32): usize {
  const hashShift = <u64>(64 - hashBits);
  let out = scratch + CANDIDATES;
  for (let anchor = scratch + ANCHORS; anchor < anchorsEnd; anchor += 2) {
    const position = <u32>load<u16>(anchor);
    const head = load<u64>(text + position);
    const tail = load<u32>(text + position, 8) & -(<u32>(<u8>head > LAST_SEPARATOR));
    const slot = scratch + 2 * <usize>(((head + ((<u64>tail) << 4)) * HASH_MULTIPLIER) >> hashShift);
    const earlier = <u32>load<u16>(slot, LAST_SEEN);
    store<u16>(slot, position, LAST_SEEN);
    const distance = position - earlier;
    store<u32>(out, position | (distance << 16));
    const isRepeat = (<usize>(load<u64>(text + earlier) === head)) & (<usize>(distance - 1 < WINDOW_BYTES));
    out += isRepeat * CANDIDATE_BYTES;
  }
  return out;
}
