// Builds a length-limited canonical Huffman code (RFC 1951 section 3.2.2) from an alphabet's counts.
import { reverseCode } from '../deflate-format';
import {
  clear,
  CODE_LENGTHS,
  CODES,
  CODES_PER_LENGTH,
  COUNTS,
  LEAVES,
  NEXT_CODES,
  NODES,
  UNSORTED_LEAVES,
  VECTOR_BYTES,
} from './scratch';
import { lowBits } from './symbols';

/** A leaf is a count above a symbol of this many bits, so no two leaves are equal. */
const SYMBOL_BITS: u32 = 9;
const HEAVIEST: u32 = i32.MAX_VALUE;

export function addCount(alphabet: usize, symbol: u32, count: u32): void {
  addTo(alphabet + COUNTS, symbol, count);
}

export function codeOf(alphabet: usize, symbol: u32): u32 {
  return load<u16>(alphabet + 2 * symbol, CODES);
}

export function codeLengthOf(alphabet: usize, symbol: u32): u32 {
  return load<u8>(alphabet + symbol, CODE_LENGTHS);
}

/** Sets the alphabet's codes and code lengths, and clears its counts for the next block. */
export function buildCode(scratch: usize, alphabet: usize, symbols: u32, maxLength: u32): void {
  const leafCount = listLeaves(scratch + UNSORTED_LEAVES, alphabet, symbols);
  sortLeaves(scratch + UNSORTED_LEAVES, leafCount, scratch + LEAVES);
  joinLightest(scratch + LEAVES, leafCount, scratch + NODES);
  countCodesPerLength(scratch + NODES, leafCount - 1, maxLength, scratch + CODES_PER_LENGTH);
  assignLengths(scratch, alphabet, symbols, maxLength);
  assignCodes(scratch, alphabet, symbols, maxLength);
  clear(alphabet + COUNTS, 4 * symbols);
}

function listLeaves(leaves: usize, alphabet: usize, symbols: u32): u32 {
  let leafCount: u32 = 0;
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const count = get(alphabet + COUNTS, symbol);
    set(leaves, leafCount, (count << SYMBOL_BITS) | symbol);
    leafCount += <u32>(count > 0);
  }
  // Some decoders refuse an incomplete code, and a complete one has at least two symbols.
  for (let symbol: u32 = 0; leafCount < 2; symbol++) {
    if (!get(alphabet + COUNTS, symbol)) set(leaves, leafCount++, symbol);
  }
  return leafCount;
}

/** Puts each leaf at its rank. For so few leaves, comparing all pairs without a branch is the fastest sort. */
function sortLeaves(leaves: usize, leafCount: u32, sorted: usize): void {
  const end = leaves + 4 * leafCount;
  v128.store(end, i32x4.splat(HEAVIEST));
  for (let index: u32 = 0; index < leafCount; index++) {
    const leaf = i32x4.splat(get(leaves, index));
    let lighter = i32x4.splat(0);
    for (let at = leaves; at < end; at += VECTOR_BYTES) {
      lighter = i32x4.sub(lighter, i32x4.lt_s(v128.load(at), leaf));
    }
    set(sorted, sumOfLanes(lighter), get(leaves, index));
  }
  set(sorted, leafCount, HEAVIEST);
}

function sumOfLanes(lanes: v128): u32 {
  const halves = i64x2.extract_lane(lanes, 0) + i64x2.extract_lane(lanes, 1);
  return <u32>halves + <u32>(halves >>> 32);
}

/**
 * Huffman's algorithm with two queues, as inner nodes arise in order of weight. A node holds its weight until it is
 * joined, and from then on the index of its parent.
 */
function joinLightest(leaves: usize, leafCount: u32, nodes: usize): void {
  let nextLeaf: u32 = 0;
  let nextNode: u32 = 0;
  for (let parent: u32 = 0; parent < leafCount - 1; parent++) {
    set(nodes, parent, HEAVIEST);
    let weight: u32 = 0;
    for (let child = 0; child < 2; child++) {
      const leafWeight = get(leaves, nextLeaf) >> SYMBOL_BITS;
      if (leafWeight <= get(nodes, nextNode)) {
        weight += leafWeight;
        nextLeaf++;
      } else {
        weight += get(nodes, nextNode);
        set(nodes, nextNode++, parent);
      }
    }
    set(nodes, parent, weight);
  }
}

/**
 * From the root down, each inner node turns one code into two that are a bit longer. A node that lies too deep
 * splits the longest code that has room instead, so the code stays complete. Nodes are left holding their depths.
 */
function countCodesPerLength(nodes: usize, nodeCount: u32, maxLength: u32, codesPerLength: usize): void {
  clear(codesPerLength, 4 * (maxLength + 1));
  set(nodes, nodeCount - 1, 0);
  set(codesPerLength, 1, 2);
  for (let node = <i32>nodeCount - 2; node >= 0; node--) {
    const depth = get(nodes, get(nodes, node)) + 1;
    set(nodes, node, depth);
    let length = min(depth, maxLength - 1);
    while (!get(codesPerLength, length)) length--;
    addTo(codesPerLength, length, -1);
    addTo(codesPerLength, length + 1, 2);
  }
}

function assignLengths(scratch: usize, alphabet: usize, symbols: u32, maxLength: u32): void {
  clear(alphabet + CODE_LENGTHS, symbols);
  let leaf: u32 = 0;
  for (let length = maxLength; length > 0; length--) {
    for (let left = get(scratch + CODES_PER_LENGTH, length); left > 0; left--) {
      store<u8>(alphabet + lowBits(get(scratch + LEAVES, leaf++), SYMBOL_BITS), length, CODE_LENGTHS);
    }
  }
}

/** Codes are kept reversed, as they are sent from their top bit and all else from its lowest. */
function assignCodes(scratch: usize, alphabet: usize, symbols: u32, maxLength: u32): void {
  const nextCodes = scratch + NEXT_CODES;
  for (let length: u32 = 1, code: u32 = 0; length <= maxLength; length++) {
    set(nextCodes, length, code);
    code = (code + get(scratch + CODES_PER_LENGTH, length)) << 1;
  }
  for (let symbol: u32 = 0; symbol < symbols; symbol++) {
    const length = codeLengthOf(alphabet, symbol);
    if (!length) continue;
    store<u16>(alphabet + 2 * symbol, reverseCode(get(nextCodes, length), length), CODES);
    addTo(nextCodes, length, 1);
  }
}

function get(array: usize, index: u32): u32 {
  return load<u32>(array + 4 * index);
}

function set(array: usize, index: u32, value: u32): void {
  store<u32>(array + 4 * index, value);
}

function addTo(array: usize, index: u32, amount: u32): void {
  set(array, index, get(array, index) + amount);
}
