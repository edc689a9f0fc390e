// SAM specification, 4.2: the offsets of a record's fixed fields.
export const RECORD = {
  SIZE: 0,
  CONTIG: 4,
  START: 8,
  NAME_BYTES: 12,
  MAPQ: 13,
  BIN: 14,
  CIGAR_COUNT: 16,
  FLAG: 18,
  READ_LENGTH: 20,
  MATE_CONTIG: 24,
  MATE_START: 28,
  TEMPLATE_LENGTH: 32,
  NAME: 36,
} as const;

/** A record's size does not count the field that holds it. */
export const SIZE_BYTES = 4;
export const BAM_MAGIC = 'BAM\x01';
/** A longer CIGAR goes into the CG tag (4.2.2). */
export const MOST_CIGAR_OPERATIONS = 0xffff;

/** The size of a tag's value or of an array's item, by its type. */
export const TAG_VALUE_BYTES: Readonly<Record<string, number>> = {
  A: 1,
  c: 1,
  C: 1,
  s: 2,
  S: 2,
  i: 4,
  I: 4,
  f: 4,
  d: 8,
};
/** A tag's two letters and its type. */
export const TAG_HEAD_BYTES = 3;
/** Those, the type of the items and their number. */
export const ARRAY_HEAD_BYTES = 8;

/** The address after the tag at `at`. Infinity if it is of no known type or does not end before `end`. */
export function afterTag(bytes: Buffer, at: number, end: number): number {
  const type = String.fromCharCode(bytes[at + 2]!);
  let after = at + TAG_HEAD_BYTES + (TAG_VALUE_BYTES[type] ?? Infinity);
  if (type === 'Z' || type === 'H') {
    for (after = at + TAG_HEAD_BYTES; after < end && bytes[after] !== 0;) after++;
    after++;
  } else if (type === 'B') {
    const itemBytes = TAG_VALUE_BYTES[String.fromCharCode(bytes[at + TAG_HEAD_BYTES]!)] ?? NaN;
    after = at + ARRAY_HEAD_BYTES + itemBytes * bytes.readUInt32LE(at + 4);
  }
  return after <= end ? after : Infinity;
}
