// These are the numbers of RFC 1951. "Litlen" is its alphabet of literals, lengths and the end of a block.

export const STORED_BLOCK: u32 = 0;
export const FIXED_BLOCK: u32 = 1;
export const DYNAMIC_BLOCK: u32 = 2;

export const END_OF_BLOCK: u32 = 256;
export const FIRST_LENGTH_SYMBOL: u32 = 257;
export const LITLEN_SYMBOLS: u32 = 286;
export const DISTANCE_SYMBOLS: u32 = 30;
export const MAX_CODE_LENGTH: u32 = 15;
export const MIN_MATCH_LENGTH: u32 = 3;
export const MAX_MATCH_LENGTH: u32 = 258;

// Section 3.2.6: the fixed codes also give codes to two symbols of each alphabet that must not occur.
export const FIXED_LITLEN_SYMBOLS: u32 = 288;
export const FIXED_DISTANCE_SYMBOLS: u32 = 32;
export const FIXED_DISTANCE_CODE_LENGTH: u32 = 5;

// A dynamic block lists its code lengths in this alphabet (section 3.2.7).
export const CODE_LENGTH_SYMBOLS: u32 = 19;
export const MIN_CODE_LENGTH_SYMBOLS: u32 = 4;
export const REPEAT_PREVIOUS: u32 = 16;
export const REPEAT_ZERO: u32 = 17;
export const REPEAT_ZERO_LONG: u32 = 18;
const CODE_LENGTH_ORDER = memory.data<u8>([16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15]);

export function codeLengthSymbolAt(place: u32): u32 {
  return load<u8>(CODE_LENGTH_ORDER + place);
}

export function repeatExtraBits(symbol: u32): u32 {
  return symbol === REPEAT_PREVIOUS ? 2 : symbol === REPEAT_ZERO ? 3 : 7;
}

export function repeatBase(symbol: u32): u32 {
  return symbol === REPEAT_ZERO_LONG ? 11 : 3;
}

export function fixedLitlenCodeLength(symbol: u32): u32 {
  return symbol < 144 ? 8 : symbol < 256 ? 9 : symbol < 280 ? 7 : 8;
}

// Section 3.2.5: after the first few, every four length symbols and every two distance symbols take one more bit.

export const MAX_LENGTH_EXTRA_BITS: u32 = 5;

export function lengthExtraBits(symbol: u32): u32 {
  const rank = symbol - FIRST_LENGTH_SYMBOL;
  return rank < 4 || symbol === LITLEN_SYMBOLS - 1 ? 0 : (rank >> 2) - 1;
}

export function lengthBase(symbol: u32): u32 {
  if (symbol === LITLEN_SYMBOLS - 1) return MAX_MATCH_LENGTH;
  const rank = symbol - FIRST_LENGTH_SYMBOL;
  return MIN_MATCH_LENGTH + (rank < 4 ? rank : (4 + (rank & 3)) << ((rank >> 2) - 1));
}

export function distanceExtraBits(symbol: u32): u32 {
  return symbol < 2 ? 0 : (symbol >> 1) - 1;
}

export function distanceBase(symbol: u32): u32 {
  return 1 + (symbol < 2 ? symbol : (2 + (symbol & 1)) << ((symbol >> 1) - 1));
}

/** Section 3.1.1: Huffman codes are packed from their most significant bit, unlike everything else. */
export function reverseCode(code: u32, length: u32): u32 {
  code = ((code & 0x5555) << 1) | ((code >> 1) & 0x5555);
  code = ((code & 0x3333) << 2) | ((code >> 2) & 0x3333);
  code = ((code & 0x0f0f) << 4) | ((code >> 4) & 0x0f0f);
  return (((code & 0xff) << 8) | (code >> 8)) >> (16 - length);
}
