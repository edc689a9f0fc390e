import { VECTOR_BYTES } from './fastq/copy-runs';

const SPACE: u8 = 0x20;
const PART_BYTES: usize = 8;

/** How many bytes two titles have in common before they differ, or before a space or control character. */
export function commonIdLength(first: usize, second: usize): usize {
  let offset: usize = 0;
  while (true) {
    const own = v128.load(first + offset);
    const goesOn = v128.and(i8x16.eq(own, v128.load(second + offset)), i8x16.gt_u(own, i8x16.splat(SPACE)));
    const ends = i8x16.bitmask(v128.not(goesOn));
    if (ends) return offset + ctz(ends);
    offset += VECTOR_BYTES;
  }
}

/**
 * Joins `count` parts, each an address and a length, at `to`, and writes up to two vectors past them. With no call
 * for each part, the processor waits for several of these scattered reads at once.
 */
export function gather(parts: usize, count: usize, to: usize): void {
  for (const end = parts + count * PART_BYTES; parts < end; parts += PART_BYTES) {
    const from: usize = load<u32>(parts);
    const length: usize = load<u32>(parts, 4);
    for (let offset: usize = 0; offset < length; offset += 2 * VECTOR_BYTES) {
      v128.store(to + offset, v128.load(from + offset));
      v128.store(to + offset, v128.load(from + offset, VECTOR_BYTES), VECTOR_BYTES);
    }
    to += length;
  }
}
