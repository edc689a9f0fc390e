import { LINE_FEED, VECTOR_BYTES } from './fastq/copy-runs';

/** A turn of the count takes four vectors. */
const STRIDE_BYTES: usize = 4 * VECTOR_BYTES;
/** Each lane counts in a byte, so the lanes are summed before one can overflow. */
export const BYTES_PER_ROUND: usize = 255 * VECTOR_BYTES;

export function countLineFeeds(text: usize, length: usize): u32 {
  const end = text + length;
  const vectorsEnd = end - (length % VECTOR_BYTES);
  const lineFeeds = i8x16.splat(LINE_FEED);
  let count: u32 = 0;
  while (text < vectorsEnd) {
    const roundEnd = min(text + BYTES_PER_ROUND, vectorsEnd);
    let lanes = i8x16.splat(0);
    for (; text + STRIDE_BYTES <= roundEnd; text += STRIDE_BYTES) {
      const first = i8x16.add(marksAt(text, lineFeeds), marksAt(text + VECTOR_BYTES, lineFeeds));
      const second = i8x16.add(
        marksAt(text + 2 * VECTOR_BYTES, lineFeeds),
        marksAt(text + 3 * VECTOR_BYTES, lineFeeds),
      );
      lanes = i8x16.sub(lanes, i8x16.add(first, second));
    }
    for (; text < roundEnd; text += VECTOR_BYTES) lanes = i8x16.sub(lanes, marksAt(text, lineFeeds));
    count += sumOfLanes(lanes);
  }
  for (; text < end; text++) count += u32(load<u8>(text) === LINE_FEED);
  return count;
}

/** A lane that matches compares as -1. */
function marksAt(text: usize, wanted: v128): v128 {
  return i8x16.eq(v128.load(text), wanted);
}

/** Gives the address of the first line feed from `from` on, or else `end`. */
export function findLineFeed(from: usize, end: usize): usize {
  for (; from < end; from += VECTOR_BYTES) {
    const found = i8x16.bitmask(i8x16.eq(v128.load(from), i8x16.splat(LINE_FEED)));
    if (found) return min(from + ctz(found), end);
  }
  return end;
}

export function sumOfLanes(lanes: v128): u32 {
  const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(lanes));
  return (
    i32x4.extract_lane(sums, 0) +
    i32x4.extract_lane(sums, 1) +
    i32x4.extract_lane(sums, 2) +
    i32x4.extract_lane(sums, 3)
  );
}
