// The fast loops look up their tables in these ways.
import { MAX_CODE_LENGTH, MAX_LENGTH_EXTRA_BITS } from '../deflate-format';
import {
  DISTANCE_ENTRY_BYTES,
  DISTANCE_TABLE,
  DISTANCE_TABLE_BITS,
  LITLEN_ENTRY_BYTES,
  LITLEN_TABLE,
  LITLEN_TABLE_BITS,
} from './state';
import { DISTANCE_BASE, DISTANCE_CODE_LENGTH, DISTANCE_EXTRA_MASK, DISTANCE_WIDTH } from './tables';

/** A turn consumes no more than this: a longest code with its extra bits, and a distance code with 13. */
export const MAX_TURN_BITS: u64 = MAX_CODE_LENGTH + MAX_LENGTH_EXTRA_BITS + DISTANCE_TABLE_BITS + 13;

export function litlenEntry(state: usize, bits: u32): u32 {
  return load<u32>(state + (bits & ((1 << LITLEN_TABLE_BITS) - 1)) * LITLEN_ENTRY_BYTES, LITLEN_TABLE);
}

export function distanceSlot(state: usize, bits: u32): usize {
  return state + (bits & ((1 << DISTANCE_TABLE_BITS) - 1)) * DISTANCE_ENTRY_BYTES;
}

export function distanceWidthOf(slot: usize): u32 {
  return load<u8>(slot, DISTANCE_TABLE + DISTANCE_WIDTH);
}

export function distanceOf(slot: usize, bits: u32): u32 {
  const extra = bits >> load<u8>(slot, DISTANCE_TABLE + DISTANCE_CODE_LENGTH);
  return (
    load<u32>(slot, DISTANCE_TABLE + DISTANCE_BASE) +
    (extra & load<u16>(slot, DISTANCE_TABLE + DISTANCE_EXTRA_MASK))
  );
}
