import {
  ENTRY_BYTES,
  ENTRY_LINE,
  ENTRY_RECORD,
  ENTRY_SEQUENCE,
  ENTRY_SOURCE,
  RECORD_FRAME_BYTES,
  SEPARATOR_BYTES,
} from '@readsmith/kernels';
import { FileError, formatCount, quote } from '../errors.ts';
import { heap, type Span } from '../heap.ts';

/** How much of a file comes before some point in it. */
export interface FastqPlace {
  readonly records: number;
  readonly lines: number;
}

export interface FastqPosition extends FastqPlace {
  /** From where the reader began. */
  readonly bytes: number;
}

/** Checked records in the heap, each as four LF-ended lines with a bare `+`. Plain data, fit for a job. */
export interface FastqBlock {
  readonly file: string;
  readonly start: FastqPosition;
  readonly count: number;
  readonly text: Span;
  /** The address of the record table, which the kernels' constants describe. */
  readonly table: number;
}

/** Frees all but the text, which the caller then owns. */
export function takeText(block: FastqBlock): Span {
  heap().free({ at: block.table, length: 0 });
  return block.text;
}

export function freeBlock(block: FastqBlock): void {
  heap().free(takeText(block));
}

/** The first `count` records, in the same allocations. */
export function firstRecords(block: FastqBlock, count: number): FastqBlock {
  const { at } = block.text;
  return { ...block, count, text: { at, length: field(block, count, ENTRY_RECORD) - at } };
}

/** Where a record stood in the file. `index` may be the block's count, for what follows the block. */
export function positionOf(block: FastqBlock, index: number): FastqPosition {
  return {
    records: block.start.records + index,
    lines: block.start.lines + field(block, index, ENTRY_LINE),
    bytes: block.start.bytes + field(block, index, ENTRY_SOURCE),
  };
}

export function readLength(block: FastqBlock, index: number): number {
  return (
    (field(block, index + 1, ENTRY_RECORD) - field(block, index, ENTRY_SEQUENCE) - RECORD_FRAME_BYTES) / 2
  );
}

export function countBases(block: FastqBlock): number {
  let bases = 0;
  for (let index = 0; index < block.count; index++) bases += readLength(block, index);
  return bases;
}

/** The address of the header line's text, which ends at a line feed. */
export function titleAt(block: FastqBlock, index: number): number {
  return field(block, index, ENTRY_RECORD) + 1;
}

/** The header line without its `@`. This and the next two make an object, so they are not for hot paths. */
export function titleOf(block: FastqBlock, index: number): Buffer {
  return heap().bytes.subarray(
    field(block, index, ENTRY_RECORD) + 1,
    field(block, index, ENTRY_SEQUENCE) - 1,
  );
}

export function sequenceOf(block: FastqBlock, index: number): Buffer {
  return heap().view({ at: field(block, index, ENTRY_SEQUENCE), length: readLength(block, index) });
}

export function scoresOf(block: FastqBlock, index: number): Buffer {
  const length = readLength(block, index);
  return heap().view({ at: field(block, index, ENTRY_SEQUENCE) + length + SEPARATOR_BYTES, length });
}

/** As messages name a record: "record 3 ('r3'), line 9". */
export function describeRecord(block: FastqBlock, index: number): string {
  return describePlace(positionOf(block, index), titleOf(block, index));
}

export function describePlace(before: FastqPlace, title: Uint8Array | undefined): string {
  const name = title ? ` (${quote(title)})` : '';
  return `record ${formatCount(before.records + 1)}${name}, line ${formatCount(before.lines + 1)}`;
}

export function recordError(block: FastqBlock, index: number, problem: string): FileError {
  return new FileError(block.file, `${describeRecord(block, index)}: ${problem}`);
}

function field(block: FastqBlock, index: number, offset: number): number {
  return heap().words[(block.table + index * ENTRY_BYTES + offset) >>> 2] as number;
}
