import {
  INFLATE_FOUND,
  INFLATE_INPUT,
  INFLATE_INPUT_BIT,
  INFLATE_MARKS,
  INFLATE_NEEDS_INPUT,
  INFLATE_WINDOW_BYTES,
} from '../../src/constants/inflate';

/** Decoding goes on after a step with this status. */
export const PROCEED = 0;

// These are the values of INFLATE_BLOCK_KIND.
export const BETWEEN_BLOCKS: u32 = 0;
export const IN_STORED_BLOCK: u32 = 1;
export const IN_HUFFMAN_BLOCK: u32 = 2;

export const LITLEN_TABLE_BITS: u32 = 11;
export const DISTANCE_TABLE_BITS: u32 = 9;
/** No code of a code length is longer (RFC 1951, 3.2.7). */
export const CODE_LENGTH_TABLE_BITS: u32 = 7;
export const LITLEN_ENTRY_BYTES: u32 = 4;
export const DISTANCE_ENTRY_BYTES: u32 = 8;
const CODE_BYTES: u32 = 1280;

// The private part of the state lies at these offsets from its start.
export const IS_FINAL_BLOCK: u32 = 28;
export const STORED_BYTES_LEFT: u32 = 32;
export const PAIR_OUTPUT_LIMIT: u32 = 36;
export const PAIR_INPUT_LIMIT: u32 = 40;
export const PAIR_POSITION: u32 = 48;
/** It counts the entries of the litlen table that end in a match. */
export const MATCH_ENTRIES: u32 = 56;
export const CODE_LENGTHS: u32 = 64;
export const LITLEN_CODE: u32 = 512;
export const DISTANCE_CODE: u32 = LITLEN_CODE + CODE_BYTES;
export const CODE_LENGTH_CODE: u32 = DISTANCE_CODE + CODE_BYTES;
export const CODE_LENGTH_TABLE: u32 = CODE_LENGTH_CODE + CODE_BYTES;
export const PHRASE_STARTS: u32 = CODE_LENGTH_TABLE + (sizeof<u16>() << CODE_LENGTH_TABLE_BITS);
export const LITLEN_TABLE: u32 = PHRASE_STARTS + 64;
export const DISTANCE_TABLE: u32 = LITLEN_TABLE + (LITLEN_ENTRY_BYTES << LITLEN_TABLE_BITS);
/** This is room for three 8-byte phrases per entry of the litlen table. */
export const PHRASES: u32 = DISTANCE_TABLE + (DISTANCE_ENTRY_BYTES << DISTANCE_TABLE_BITS);

// A position in the input is an address in bits. No bit buffer outlives a step, so a step that runs out of input
// leaves the position alone and is taken again later.

export function inputPosition(state: usize): u64 {
  return bitAddress(load<u32>(state, INFLATE_INPUT)) + load<u32>(state, INFLATE_INPUT_BIT);
}

export function setInputPosition(state: usize, position: u64): void {
  store<u32>(state, u32(position >> 3), INFLATE_INPUT);
  store<u32>(state, u32(position) & 7, INFLATE_INPUT_BIT);
}

export function bitAddress(address: usize): u64 {
  return u64(address) << 3;
}

/** Gives at least the next 57 bits. Those past the end of the input are arbitrary. */
export function peek(position: u64): u64 {
  return load<u64>(usize(position >> 3)) >> (position & 7);
}

export function peekBits(position: u64, count: u32): u32 {
  return u32(peek(position)) & ((1 << count) - 1);
}

/** Marks the bytes that a match refers to, from this offset of the history. Only those of the window matter. */
export function markUse(state: usize, offset: u32, length: u32): void {
  const marks = load<usize>(state, INFLATE_MARKS);
  for (const end = min(offset + length, INFLATE_WINDOW_BYTES); offset < end; offset++)
    store<u8>(marks + offset, 1);
}

/** Reports a fault in the bits before `position`, unless some of them have yet to arrive. */
export function fault(state: usize, status: i32, found: u32, position: u64, end: u64): i32 {
  store<u32>(state, found, INFLATE_FOUND);
  return position > end ? INFLATE_NEEDS_INPUT : status;
}
