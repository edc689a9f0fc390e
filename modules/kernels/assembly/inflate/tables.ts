// Lookup tables, indexed by the next bits of the input. Those of the fast loop hold what is common, and the
// rest is decoded without them. Each starts with one empty entry and is doubled once per bit, and after each
// doubling it takes in whatever is exactly that many bits wide.

import {
  DISTANCE_SYMBOLS,
  distanceBase,
  distanceExtraBits,
  END_OF_BLOCK,
  FIRST_LENGTH_SYMBOL,
  lengthBase,
  lengthExtraBits,
  LITLEN_SYMBOLS,
  MAX_LENGTH_EXTRA_BITS,
} from '../deflate-format';
import { asDecoded, bitsAt, decode, decodedLength, decodedSymbol, endRank, symbolAt } from './huffman-code';
import {
  CODE_LENGTH_CODE,
  CODE_LENGTH_TABLE,
  CODE_LENGTH_TABLE_BITS,
  CODE_LENGTHS,
  DISTANCE_CODE,
  DISTANCE_ENTRY_BYTES,
  DISTANCE_TABLE,
  DISTANCE_TABLE_BITS,
  LITLEN_CODE,
  LITLEN_ENTRY_BYTES,
  LITLEN_TABLE,
  LITLEN_TABLE_BITS,
  MATCH_ENTRIES,
  PHRASE_STARTS,
  PHRASES,
} from './state';

// A litlen entry describes a phrase: up to two literals, and then perhaps a match length with its extra bits.
// From the lowest bit it holds the phrase's width (6 bits), its count of literals (2), the match length or
// zero (8), and the literals (16). An empty entry is zero.
export const WIDTH_MASK: u32 = 63;
const LITERAL_COUNT_SHIFT: u32 = 6;
const MATCH_LENGTH_SHIFT: u32 = 8;
const LITERALS_SHIFT: u32 = 16;
const MAX_LITERALS: u32 = 2;
const MAX_TABLED_MATCH_LENGTH: u32 = 255;

// A distance entry has these fields. Its width includes the extra bits.
export const DISTANCE_WIDTH: u32 = 0;
export const DISTANCE_CODE_LENGTH: u32 = 1;
export const DISTANCE_EXTRA_MASK: u32 = 2;
export const DISTANCE_BASE: u32 = 4;
/** An empty entry has this base, which fails the check that every distance gets anyway. */
const BEYOND_ANY_HISTORY: u32 = 1 << 31;

// While the litlen table is built, its phrases are also listed by width, each as its entry and its bits.
const PHRASE_BYTES: u32 = 8;
const PHRASE_BITS: u32 = 4;

export function literalCount(entry: u32): u32 {
  return (entry >> LITERAL_COUNT_SHIFT) & 3;
}

export function matchLength(entry: u32): u32 {
  return (entry >> MATCH_LENGTH_SHIFT) & MAX_TABLED_MATCH_LENGTH;
}

export function literals(entry: u32): u32 {
  return entry >> LITERALS_SHIFT;
}

/** Gives the entry of a symbol that is too wide for the table. It is still empty for what no entry can describe. */
export function untabledEntry(state: usize, bits: u64): u32 {
  const decoded = decode(state + LITLEN_CODE, bits);
  const symbol = decodedSymbol(decoded);
  const codeLength = decodedLength(decoded);
  if (symbol < END_OF_BLOCK) return withLiteralFirst(0, symbol, codeLength);
  if (symbol === END_OF_BLOCK || symbol >= LITLEN_SYMBOLS) return 0;
  const extraBits = lengthExtraBits(symbol);
  const length = lengthBase(symbol) + (u32(bits >> codeLength) & ((1 << extraBits) - 1));
  return length > MAX_TABLED_MATCH_LENGTH ? 0 : (length << MATCH_LENGTH_SHIFT) | (codeLength + extraBits);
}

export function buildLitlenTable(state: usize): void {
  store<u32>(state, 0, LITLEN_TABLE);
  let listEnd = state + PHRASES;
  for (let width: u32 = 1; width <= LITLEN_TABLE_BITS; width++) {
    doubleTable(state + LITLEN_TABLE, LITLEN_ENTRY_BYTES << (width - 1));
    store<u32>(state + 4 * width, listEnd, PHRASE_STARTS);
    listEnd = addLiterals(state, width, listEnd);
    listEnd = addLengthSymbols(state, width, listEnd);
    listEnd = addLongerPhrases(state, width, listEnd);
  }
  store<u32>(state, (1 << LITLEN_TABLE_BITS) - countLiteralEntries(state), MATCH_ENTRIES);
}

/** Tells whether so many thirds of a block's phrases end in a match. Each entry is about as likely as any other. */
export function hasThirdsOfMatches(state: usize, thirds: u32): bool {
  return load<u32>(state, MATCH_ENTRIES) * 3 >= thirds << LITLEN_TABLE_BITS;
}

function countLiteralEntries(state: usize): u32 {
  const lengthMask = i32x4.splat(MAX_TABLED_MATCH_LENGTH << MATCH_LENGTH_SHIFT);
  let counts = i32x4.splat(0);
  for (let at = state; at < state + (LITLEN_ENTRY_BYTES << LITLEN_TABLE_BITS); at += sizeof<v128>())
    counts = i32x4.sub(counts, i32x4.eq(v128.and(v128.load(at, LITLEN_TABLE), lengthMask), i32x4.splat(0)));
  return (
    i32x4.extract_lane(counts, 0) +
    i32x4.extract_lane(counts, 1) +
    i32x4.extract_lane(counts, 2) +
    i32x4.extract_lane(counts, 3)
  );
}

function addLiterals(state: usize, width: u32, listEnd: usize): usize {
  const code = state + LITLEN_CODE;
  for (let rank = endRank(code, width - 1), end = endRank(code, width); rank < end; rank++) {
    const symbol = symbolAt(code, rank);
    if (symbol >= END_OF_BLOCK) break;
    listEnd = addPhrase(state, listEnd, withLiteralFirst(0, symbol, width), bitsAt(code, rank));
  }
  return listEnd;
}

/** Adds the length symbols that their extra bits bring to this width. They are the last among the codes of a length. */
function addLengthSymbols(state: usize, width: u32, listEnd: usize): usize {
  const code = state + LITLEN_CODE;
  for (let extraBits: u32 = 0; extraBits <= MAX_LENGTH_EXTRA_BITS && extraBits < width; extraBits++) {
    const first = endRank(code, width - extraBits - 1);
    for (let rank = endRank(code, width - extraBits); rank-- > first;) {
      const symbol = symbolAt(code, rank);
      if (symbol < FIRST_LENGTH_SYMBOL) break;
      if (symbol < LITLEN_SYMBOLS && extraBits === lengthExtraBits(symbol))
        listEnd = addMatchLengths(state, listEnd, symbol, bitsAt(code, rank), width);
    }
  }
  return listEnd;
}

function addMatchLengths(state: usize, listEnd: usize, symbol: u32, bits: u32, width: u32): usize {
  const base = lengthBase(symbol);
  const extraBits = lengthExtraBits(symbol);
  for (let extra: u32 = 0; extra >> extraBits === 0 && base + extra <= MAX_TABLED_MATCH_LENGTH; extra++) {
    const entry = ((base + extra) << MATCH_LENGTH_SHIFT) | width;
    listEnd = addPhrase(state, listEnd, entry, bits | (extra << (width - extraBits)));
  }
  return listEnd;
}

/** Puts each literal in front of the listed phrases that bring it to this width. */
function addLongerPhrases(state: usize, width: u32, listEnd: usize): usize {
  const code = state + LITLEN_CODE;
  for (let rank: u32 = 0, end = endRank(code, width - 1); rank < end; rank++) {
    const literal = symbolAt(code, rank);
    if (literal >= END_OF_BLOCK) continue;
    const length: u32 = load<u8>(state + literal, CODE_LENGTHS);
    const bits = bitsAt(code, rank);
    const restEnd = firstPhrase(state, width - length + 1);
    // The later literals are no shorter, so no phrase is short enough for them either.
    if (restEnd === state + PHRASES) break;
    for (let rest = firstPhrase(state, width - length); rest < restEnd; rest += PHRASE_BYTES) {
      if (literalCount(load<u32>(rest)) === MAX_LITERALS) continue;
      const entry = withLiteralFirst(load<u32>(rest), literal, length);
      listEnd = addPhrase(state, listEnd, entry, bits | (load<u32>(rest, PHRASE_BITS) << length));
    }
  }
  return listEnd;
}

function firstPhrase(state: usize, width: u32): usize {
  return load<u32>(state + 4 * width, PHRASE_STARTS);
}

function withLiteralFirst(entry: u32, literal: u32, codeLength: u32): u32 {
  const counts = (entry & ((1 << LITERALS_SHIFT) - 1)) + (1 << LITERAL_COUNT_SHIFT) + codeLength;
  return (((literals(entry) << 8) | literal) << LITERALS_SHIFT) | counts;
}

function addPhrase(state: usize, listEnd: usize, entry: u32, bits: u32): usize {
  store<u32>(state + bits * LITLEN_ENTRY_BYTES, entry, LITLEN_TABLE);
  store<u32>(listEnd, entry);
  store<u32>(listEnd, bits, PHRASE_BITS);
  return listEnd + PHRASE_BYTES;
}

export function buildDistanceTable(state: usize): void {
  const code = state + DISTANCE_CODE;
  const table = state + DISTANCE_TABLE;
  setDistanceEntry(table, 0, 0, BEYOND_ANY_HISTORY);
  for (let length: u32 = 1, rank: u32 = 0; length <= DISTANCE_TABLE_BITS; length++) {
    doubleTable(table, DISTANCE_ENTRY_BYTES << (length - 1));
    for (; rank < endRank(code, length); rank++) {
      const symbol = symbolAt(code, rank);
      if (symbol >= DISTANCE_SYMBOLS) continue;
      const entry = table + bitsAt(code, rank) * DISTANCE_ENTRY_BYTES;
      setDistanceEntry(entry, length, distanceExtraBits(symbol), distanceBase(symbol));
    }
  }
}

function setDistanceEntry(entry: usize, codeLength: u32, extraBits: u32, base: u32): void {
  store<u8>(entry, codeLength + extraBits, DISTANCE_WIDTH);
  store<u8>(entry, codeLength, DISTANCE_CODE_LENGTH);
  store<u16>(entry, (u32(1) << extraBits) - 1, DISTANCE_EXTRA_MASK);
  store<u32>(entry, base, DISTANCE_BASE);
}

/** The code of a header's code lengths is complete and short, so this table holds all of it. */
export function buildCodeLengthTable(state: usize): void {
  const code = state + CODE_LENGTH_CODE;
  const table = state + CODE_LENGTH_TABLE;
  for (let length: u32 = 1, rank: u32 = 0; length <= CODE_LENGTH_TABLE_BITS; length++) {
    doubleTable(table, sizeof<u16>() << (length - 1));
    for (; rank < endRank(code, length); rank++) {
      store<u16>(table + bitsAt(code, rank) * sizeof<u16>(), asDecoded(symbolAt(code, rank), length));
    }
  }
}

/** Does what `decode` does, by table. */
export function decodeCodeLength(state: usize, bits: u64): u32 {
  const index = u32(bits) & ((1 << CODE_LENGTH_TABLE_BITS) - 1);
  return load<u16>(state + index * sizeof<u16>(), CODE_LENGTH_TABLE);
}

function doubleTable(table: usize, bytes: u32): void {
  for (let at = table; at < table + bytes; at += sizeof<v128>()) v128.store(at + bytes, v128.load(at));
}
