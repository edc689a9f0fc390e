// Passes over the quality characters of the records in a table.
import { ENTRY_BYTES, ENTRY_RECORD, ENTRY_SEQUENCE, RECORD_FRAME_BYTES } from '../../src/constants/fastq';
import { VECTOR_BYTES } from './copy-runs';

/**
 * Writes two bytes for each record: its lowest and its highest character (255 and 0 for an empty read). Two more
 * follow for all records together.
 */
export function measureScores(table: usize, count: u32, ranges: usize): void {
  let lowestOfAll = i8x16.splat(-1);
  let highestOfAll = i8x16.splat(0);
  for (let index: u32 = 0; index < count; index++) {
    const entry = table + index * ENTRY_BYTES;
    const end = scoresEnd(entry);
    let lowest = i8x16.splat(-1);
    let highest = i8x16.splat(0);
    let at = scoresStart(entry);
    for (; at + VECTOR_BYTES <= end; at += VECTOR_BYTES) {
      lowest = i8x16.min_u(lowest, v128.load(at));
      highest = i8x16.max_u(highest, v128.load(at));
    }
    const inside = firstLanes(end - at);
    lowest = i8x16.min_u(lowest, v128.or(v128.load(at), v128.not(inside)));
    highest = i8x16.max_u(highest, v128.and(v128.load(at), inside));
    storeRange(ranges + 2 * index, lowest, highest);
    lowestOfAll = i8x16.min_u(lowestOfAll, lowest);
    highestOfAll = i8x16.max_u(highestOfAll, highest);
  }
  storeRange(ranges + 2 * count, lowestOfAll, highestOfAll);
}

function storeRange(at: usize, lowest: v128, highest: v128): void {
  store<u8>(at, ~highestLane(v128.not(lowest)));
  store<u8>(at, highestLane(highest), 1);
}

/** Counts the scores of all records, which is their number of bases. */
export function countAllScores(table: usize, count: u32): u32 {
  let total: usize = 0;
  for (let entry = table; entry < table + count * ENTRY_BYTES; entry += ENTRY_BYTES)
    total += scoresEnd(entry) - scoresStart(entry);
  return u32(total);
}

/** Counts the characters from `lowest` to `highest`, both included. */
export function countScores(table: usize, count: u32, lowest: u8, highest: u8): u32 {
  let total: u32 = 0;
  for (let entry = table; entry < table + count * ENTRY_BYTES; entry += ENTRY_BYTES) {
    const end = scoresEnd(entry);
    for (let at = scoresStart(entry); at < end; at += VECTOR_BYTES) {
      const matches = i8x16.le_u(
        i8x16.sub(v128.load(at), i8x16.splat(lowest)),
        i8x16.splat(highest - lowest),
      );
      total += popcnt(i8x16.bitmask(v128.and(matches, firstLanes(end - at))));
    }
  }
  return total;
}

/**
 * Replaces each character c by min(c + shift + correction, cap). The vector at `corrections` holds those of the
 * sixteen characters from `floor` up; all higher ones have none.
 */
export function mapScores(table: usize, count: u32, floor: u8, corrections: usize, shift: i8, cap: u8): void {
  const floors = i8x16.splat(floor);
  const correctionTable = v128.load(corrections);
  const shifts = i8x16.splat(shift);
  const caps = i8x16.splat(cap);
  for (let entry = table; entry < table + count * ENTRY_BYTES; entry += ENTRY_BYTES) {
    const end = scoresEnd(entry);
    let at = scoresStart(entry);
    for (; at + VECTOR_BYTES <= end; at += VECTOR_BYTES) {
      v128.store(at, mapVector(v128.load(at), floors, correctionTable, shifts, caps));
    }
    const tail = v128.load(at);
    const mapped = mapVector(tail, floors, correctionTable, shifts, caps);
    v128.store(at, v128.bitselect(mapped, tail, firstLanes(end - at)));
  }
}

function mapVector(characters: v128, floors: v128, correctionTable: v128, shifts: v128, caps: v128): v128 {
  const corrections = i8x16.swizzle(correctionTable, i8x16.sub(characters, floors));
  return i8x16.min_u(i8x16.add(i8x16.add(characters, shifts), corrections), caps);
}

function scoresStart(entry: usize): usize {
  const nextRecord = load<u32>(entry, ENTRY_BYTES + ENTRY_RECORD);
  const readLength = (nextRecord - load<u32>(entry, ENTRY_SEQUENCE) - RECORD_FRAME_BYTES) >> 1;
  return scoresEnd(entry) - readLength;
}

function scoresEnd(entry: usize): usize {
  return load<u32>(entry, ENTRY_BYTES + ENTRY_RECORD) - 1;
}

/** Gives a mask of the first `count` lanes, or of all. */
export function firstLanes(count: usize): v128 {
  const laneNumbers = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  return i8x16.lt_s(laneNumbers, i8x16.splat(i8(min(count, VECTOR_BYTES))));
}

export function highestLane(lanes: v128): u8 {
  lanes = i8x16.max_u(lanes, i64x2.shuffle(lanes, lanes, 1, 0));
  lanes = i8x16.max_u(lanes, i64x2.shr_u(lanes, 32));
  lanes = i8x16.max_u(lanes, i64x2.shr_u(lanes, 16));
  lanes = i8x16.max_u(lanes, i64x2.shr_u(lanes, 8));
  return i8x16.extract_lane_u(lanes, 0);
}
