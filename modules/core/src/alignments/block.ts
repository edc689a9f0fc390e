import { RECORD, SIZE_BYTES } from '../bam/layout.ts';
import { FileError, formatCount, quote } from '../errors.ts';
import { heap, type Span } from '../heap.ts';
import { describeRecord, freeBlock, type RecordBlock } from '../records/block.ts';
import { CIGAR, FLAG, kindOf, lengthOf, NO_SCORE } from './codes.ts';

/** Checked records in the heap, in BAM's encoding whatever the file's. Plain data, fit for a job. */
export interface AlignmentBlock {
  readonly file: string;
  /** How many records came before. */
  readonly first: number;
  readonly count: number;
  readonly records: Span;
  /** The address of a table with an ENTRY for each record. */
  readonly table: number;
  /** The text that a block of SAM was made from. Its tags are there alone. */
  readonly lines?: RecordBlock;
}

/** The 32-bit fields of the table. The CIGAR is listed, as a long one lies among the tags. */
export const ENTRY = { RECORD: 0, CIGAR: 1, CIGAR_COUNT: 2, END: 3 } as const;
export const ENTRY_WORDS = 4;

export function freeAlignments(block: AlignmentBlock): void {
  heap().free(block.records);
  heap().free({ at: block.table, length: 0 });
  if (block.lines) freeBlock(block.lines);
}

/** A view of one record at a time, so that no record needs an object. */
export class Alignment {
  /** The heap, in which the addresses lie. */
  readonly bytes = heap().bytes;
  readonly #words = heap().words;
  readonly #view = new DataView(heap().bytes.buffer);
  #block: AlignmentBlock | undefined;
  #index = 0;
  #at = 0;
  #cigarAt = 0;
  cigarCount = 0;
  /** One past the last base of the reference that the CIGAR takes. */
  end = 0;

  moveTo(block: AlignmentBlock, index: number): this {
    const entry = (block.table >>> 2) + index * ENTRY_WORDS;
    this.#block = block;
    this.#index = index;
    this.#at = this.#words[entry + ENTRY.RECORD]!;
    this.#cigarAt = this.#words[entry + ENTRY.CIGAR]!;
    this.cigarCount = this.#words[entry + ENTRY.CIGAR_COUNT]!;
    this.end = this.#words[entry + ENTRY.END]!;
    return this;
  }

  /** Its place in the header, or -1. */
  get contig(): number {
    return this.#view.getInt32(this.#at + RECORD.CONTIG, true);
  }

  get start(): number {
    return this.#view.getInt32(this.#at + RECORD.START, true);
  }

  get flag(): number {
    return this.#view.getUint16(this.#at + RECORD.FLAG, true);
  }

  get mapq(): number {
    return this.bytes[this.#at + RECORD.MAPQ]!;
  }

  get mateContig(): number {
    return this.#view.getInt32(this.#at + RECORD.MATE_CONTIG, true);
  }

  get mateStart(): number {
    return this.#view.getInt32(this.#at + RECORD.MATE_START, true);
  }

  get templateLength(): number {
    return this.#view.getInt32(this.#at + RECORD.TEMPLATE_LENGTH, true);
  }

  /** 0 if the record holds no bases. */
  get readLength(): number {
    return this.#view.getInt32(this.#at + RECORD.READ_LENGTH, true);
  }

  /** A record without a place is unmapped, whatever its flag says. */
  get isMapped(): boolean {
    return (this.flag & FLAG.UNMAP) === 0 && this.contig >= 0 && this.start >= 0;
  }

  get hasMateOnContig(): boolean {
    return (this.flag & (FLAG.PAIRED | FLAG.MUNMAP)) === FLAG.PAIRED && this.mateContig === this.contig;
  }

  get nameAt(): number {
    return this.#at + RECORD.NAME;
  }

  get nameLength(): number {
    return this.bytes[this.#at + RECORD.NAME_BYTES]! - 1;
  }

  /** A character for each byte. It makes a string, so it is not for every record of a hot path. */
  get name(): string {
    return this.bytes.toString('latin1', this.nameAt, this.nameAt + this.nameLength);
  }

  /** Two bases a byte, the first in its high half. */
  get basesAt(): number {
    return this.nameAt + this.nameLength + 1 + 4 * this.#view.getUint16(this.#at + RECORD.CIGAR_COUNT, true);
  }

  get scoresAt(): number {
    return this.basesAt + ((this.readLength + 1) >> 1);
  }

  get hasScores(): boolean {
    return this.readLength > 0 && this.bytes[this.scoresAt] !== NO_SCORE;
  }

  get tagsAt(): number {
    return this.scoresAt + this.readLength;
  }

  /** The record as BAM stores it. */
  get span(): Span {
    return { at: this.#at, length: SIZE_BYTES + this.#view.getInt32(this.#at + RECORD.SIZE, true) };
  }

  /** Whether the CIGAR is the CG tag's. */
  get hasLongCigar(): boolean {
    return this.#cigarAt >= this.tagsAt && this.cigarCount > 0;
  }

  operation(index: number): number {
    return this.#view.getUint32(this.#cigarAt + 4 * index, true);
  }

  /** In bases. */
  get leftSoftClip(): number {
    return this.#softClip(0, 1);
  }

  get rightSoftClip(): number {
    return this.#softClip(this.cigarCount - 1, -1);
  }

  error(problem: string): FileError {
    const { file, first, lines } = this.#block!;
    const place = lines
      ? describeRecord(lines, this.#index)
      : `record ${formatCount(first + this.#index + 1)} (${quote(this.name)})`;
    return new FileError(file, `${place}: ${problem}`);
  }

  #softClip(from: number, step: number): number {
    let clipped = 0;
    for (let index = from; index >= 0 && index < this.cigarCount; index += step) {
      const operation = this.operation(index);
      if (kindOf(operation) === CIGAR.SOFT_CLIP) clipped += lengthOf(operation);
      else if (kindOf(operation) !== CIGAR.HARD_CLIP) return clipped;
    }
    // A read that is all clip has it on the left.
    return step > 0 ? clipped : 0;
  }
}
