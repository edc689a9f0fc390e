const LANES = 16;
const UPPER_CASE: u8 = 0xdf;

/**
 * Compares `length` bases in BAM's packing, from the one at `offset`, with the letters at `reference`, in either
 * case. Stores the distance of each difference from the first base at `found`, and returns their number.
 */
export function findMismatches(packed: usize, offset: i32, length: i32, reference: usize, found: usize): i32 {
  // "=ACMGRSVTWYHKDBN" (SAM specification, 4.2.3).
  const letters = i8x16(61, 65, 67, 77, 71, 82, 83, 86, 84, 87, 89, 72, 75, 68, 66, 78);
  // A byte holds two bases, so an odd offset starts one base early.
  let wanted = ~(offset & 1);
  let count = 0;
  packed += offset >> 1;
  for (let done = -(offset & 1); done < length; done += LANES, packed += LANES / 2, wanted = -1) {
    const pairs = v128.load(packed);
    const firsts = i8x16.shr_u(pairs, 4);
    const seconds = v128.and(pairs, i8x16.splat(15));
    const codes = i8x16.shuffle(firsts, seconds, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
    const expected = v128.and(v128.load(reference + done), i8x16.splat(UPPER_CASE));
    const differing = i8x16.bitmask(i8x16.ne(i8x16.swizzle(letters, codes), expected));
    for (let lanes = differing & wanted & ((1 << min(length - done, LANES)) - 1); lanes; lanes &= lanes - 1)
      store<i32>(found + 4 * count++, done + ctz(lanes));
  }
  return count;
}
