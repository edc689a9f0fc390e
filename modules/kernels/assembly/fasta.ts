// Up to a vector of bytes past the end of the input is read, and past the end of the copy is written.
import {
  copyVector,
  lanesOutside,
  LINE_FEED,
  LOWER_A,
  LOWER_CASE_BIT,
  LOWER_Z,
  VECTOR_BYTES,
} from './fastq/copy-runs';
import { BYTES_PER_ROUND, sumOfLanes } from './lines';

/** Copies the run of letters and line feeds at `from`, up to `length` bytes, and returns its length. */
export function copyLetterLines(from: usize, to: usize, length: usize): usize {
  for (let offset: usize = 0; offset < length; offset += VECTOR_BYTES) {
    const bytes = copyVector(from + offset, to + offset);
    const lineFeeds = i8x16.bitmask(i8x16.eq(bytes, i8x16.splat(LINE_FEED)));
    const ends = lanesOutside(v128.or(bytes, i8x16.splat(LOWER_CASE_BIT)), LOWER_A, LOWER_Z) & ~lineFeeds;
    if (ends) return min(offset + usize(ctz(ends)), length);
  }
  return length;
}

/** Copies the bytes above `highestBlank`, and returns their count. The two places must not overlap. */
export function joinLines(from: usize, to: usize, length: usize, highestBlank: u8): usize {
  const start = to;
  const end = from + length;
  while (from < end) {
    const bytes = copyVector(from, to);
    const breaks = i8x16.bitmask(i8x16.le_u(bytes, i8x16.splat(highestBlank)));
    const run = breaks ? usize(ctz(breaks)) : VECTOR_BYTES;
    to += min(run, end - from);
    from += run + usize(breaks !== 0);
  }
  return to - start;
}

/** Counts the bytes that are one of three lower-case letters, or its capital. */
export function countLetters(text: usize, length: usize, first: u8, second: u8, third: u8): u32 {
  const end = text + length;
  const vectorsEnd = end - (length % VECTOR_BYTES);
  let count: u32 = 0;
  while (text < vectorsEnd) {
    const roundEnd = min(text + BYTES_PER_ROUND, vectorsEnd);
    let lanes = i8x16.splat(0);
    for (; text < roundEnd; text += VECTOR_BYTES) {
      const letters = v128.or(v128.load(text), i8x16.splat(LOWER_CASE_BIT));
      const either = v128.or(i8x16.eq(letters, i8x16.splat(first)), i8x16.eq(letters, i8x16.splat(second)));
      lanes = i8x16.sub(lanes, v128.or(either, i8x16.eq(letters, i8x16.splat(third))));
    }
    count += sumOfLanes(lanes);
  }
  for (; text < end; text++) {
    const letter = load<u8>(text) | LOWER_CASE_BIT;
    count += u32(letter === first || letter === second || letter === third);
  }
  return count;
}
