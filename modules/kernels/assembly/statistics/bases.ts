// Up to a vector of bytes past the end of a read is loaded, and not counted.
import { GROUP_COUNTERS } from '../../src/constants/statistics';
import { LOWER_CASE_BIT, VECTOR_BYTES } from '../fastq/copy-runs';
import { addTo, baseCode, NOT_CALLED } from './counts';

const A: u8 = 0x41;
const C: u8 = 0x43;
const G: u8 = 0x47;
const T: u8 = 0x54;
const U: u8 = 0x55;

/** Adds each byte to its count in `symbols`. Gives the share of G and C among the called bases, or NaN for none. */
export function countSymbols(bases: usize, length: usize, symbols: usize): f32 {
  let a: u32 = 0;
  let c: u32 = 0;
  let g: u32 = 0;
  let t: u32 = 0;
  let otherCalled: u32 = 0;
  let otherGc: u32 = 0;
  for (const end = bases + length; bases < end; bases += VECTOR_BYTES) {
    const bytes = v128.load(bases);
    const inside = (1 << i32(min(end - bases, VECTOR_BYTES))) - 1;
    const isA = i8x16.bitmask(lanesOf(bytes, A)) & inside;
    const isC = i8x16.bitmask(lanesOf(bytes, C)) & inside;
    const isG = i8x16.bitmask(lanesOf(bytes, G)) & inside;
    const isT = i8x16.bitmask(lanesOf(bytes, T)) & inside;
    a += popcnt(isA);
    c += popcnt(isC);
    g += popcnt(isG);
    t += popcnt(isT);
    for (let others = inside & ~(isA | isC | isG | isT); others; others &= others - 1) {
      const symbol = load<u8>(bases + ctz(others));
      const code = baseCode(symbol);
      addTo(symbols, symbol, 1);
      otherCalled += u32(code !== NOT_CALLED);
      otherGc += u32(code === 1) | u32(code === 2);
    }
  }
  addTo(symbols, A, a);
  addTo(symbols, C, c);
  addTo(symbols, G, g);
  addTo(symbols, T, t);
  return f32(c + g + otherGc) / f32(a + c + g + t + otherCalled);
}

/** Adds a read to byte counters, which the caller empties before they overflow. Case is ignored, and U is T. */
export function countBasePositions(bases: usize, length: usize, groups: usize): void {
  const laneNumbers = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  for (const end = bases + length; bases < end; bases += VECTOR_BYTES, groups += GROUP_COUNTERS) {
    const inside = i8x16.lt_s(laneNumbers, i8x16.splat(i8(min(end - bases, VECTOR_BYTES))));
    const capitals = v128.andnot(v128.and(v128.load(bases), inside), i8x16.splat(LOWER_CASE_BIT));
    countLanes(groups, lanesOf(capitals, A));
    countLanes(groups + VECTOR_BYTES, lanesOf(capitals, C));
    countLanes(groups + 2 * VECTOR_BYTES, lanesOf(capitals, G));
    countLanes(groups + 3 * VECTOR_BYTES, v128.or(lanesOf(capitals, T), lanesOf(capitals, U)));
  }
}

function lanesOf(bytes: v128, symbol: u8): v128 {
  return i8x16.eq(bytes, i8x16.splat(symbol));
}

function countLanes(counters: usize, matches: v128): void {
  v128.store(counters, i8x16.sub(v128.load(counters), matches));
}
