import { ENTRY, ENTRY_WORDS } from '../alignments/block.ts';
import {
  CIGAR,
  CIGAR_LETTERS,
  FLAG,
  kindOf,
  lengthOf,
  takesRead,
  takesReference,
} from '../alignments/codes.ts';
import { formatCount, plural } from '../errors.ts';
import { heap, type Span } from '../heap.ts';
import { MAX_RECORD_BYTES } from '../records/reader.ts';
import { afterTag, ARRAY_HEAD_BYTES, RECORD, SIZE_BYTES } from './layout.ts';

const SMALLEST_RECORD_BYTES = RECORD.NAME + 1;
const LARGEST_END = 2 ** 32 - 1;

export interface Listing {
  /** Allocated here, and freed by the caller. */
  readonly table: number;
  readonly count: number;
  /** How many bytes those records take. */
  readonly length: number;
  /** What is wrong with the record after them, unless it is merely not whole yet. */
  readonly problem?: string;
}

/** Checks records in BAM's encoding so far that any field can be read safely, and lists them in a table. */
export class RecordLister {
  readonly #bytes = heap().bytes;
  readonly #words = heap().words;
  readonly #view = new DataView(heap().bytes.buffer);
  readonly #contigCount: number;

  constructor(contigCount: number) {
    this.#contigCount = contigCount;
  }

  list(records: Span): Listing {
    const table = heap().allocate(4 * ENTRY_WORDS * Math.ceil(records.length / SMALLEST_RECORD_BYTES)).at;
    const end = records.at + records.length;
    let at = records.at;
    let count = 0;
    let problem: string | undefined;
    while (at + SIZE_BYTES <= end) {
      const size = SIZE_BYTES + this.#view.getUint32(at, true);
      if (size < SMALLEST_RECORD_BYTES || size > MAX_RECORD_BYTES)
        problem = `expected a record of ${SMALLEST_RECORD_BYTES} bytes to ${MAX_RECORD_BYTES >> 20} MiB, found one of ${plural(size, 'byte')}`;
      else if (at + size > end) break;
      problem ??=
        this.#checkFields(at, size) ?? this.#listCigar(at, size, (table >>> 2) + count * ENTRY_WORDS);
      if (problem) break;
      at += size;
      count++;
    }
    return { table, count, length: at - records.at, problem };
  }

  #checkFields(at: number, size: number): string | undefined {
    const view = this.#view;
    const nameBytes = this.#bytes[at + RECORD.NAME_BYTES]!;
    const fieldBytes = this.#tagsOffset(at);
    if (fieldBytes > size)
      return `expected fields that fit the record's ${plural(size, 'byte')}, found ${plural(fieldBytes, 'byte')} of them`;
    if (nameBytes === 0 || this.#bytes[at + RECORD.NAME + nameBytes - 1] !== 0)
      return 'expected a name that ends in a zero byte, found none';
    return (
      this.#checkPlace(view.getInt32(at + RECORD.CONTIG, true), view.getInt32(at + RECORD.START, true)) ??
      this.#checkPlace(
        view.getInt32(at + RECORD.MATE_CONTIG, true),
        view.getInt32(at + RECORD.MATE_START, true),
      )
    );
  }

  #checkPlace(contig: number, start: number): string | undefined {
    if (contig < -1 || contig >= this.#contigCount)
      return `expected one of the header's ${plural(this.#contigCount, 'contig')}, found number ${contig + 1}`;
    return start < -1 ? `expected a position that is not negative, found ${start + 1}` : undefined;
  }

  #tagsOffset(at: number): number {
    const readLength = this.#view.getUint32(at + RECORD.READ_LENGTH, true);
    const cigarBytes = 4 * this.#view.getUint16(at + RECORD.CIGAR_COUNT, true);
    return (
      RECORD.NAME + this.#bytes[at + RECORD.NAME_BYTES]! + cigarBytes + ((readLength + 1) >>> 1) + readLength
    );
  }

  #listCigar(at: number, size: number, entry: number): string | undefined {
    const view = this.#view;
    const readLength = view.getInt32(at + RECORD.READ_LENGTH, true);
    let cigarAt = at + RECORD.NAME + this.#bytes[at + RECORD.NAME_BYTES]!;
    let count = view.getUint16(at + RECORD.CIGAR_COUNT, true);
    // SAM specification, 4.2.2: a clip of the whole read stands for the CIGAR in the CG tag.
    if (count > 0 && view.getUint32(cigarAt, true) === 16 * readLength + CIGAR.SOFT_CLIP) {
      const tag = this.#findLongCigar(at + this.#tagsOffset(at), at + size);
      if (tag === Infinity)
        return 'expected whole tags, one of which may hold the CIGAR, found a damaged one';
      if (tag) [cigarAt, count] = [tag + ARRAY_HEAD_BYTES, view.getUint32(tag + 4, true)];
    }
    let end = view.getInt32(at + RECORD.START, true);
    let bases = 0;
    let kinds = 0;
    for (let index = 0; index < count; index++) {
      const operation = view.getUint32(cigarAt + 4 * index, true);
      const kind = kindOf(operation);
      if (takesRead(kind)) bases += lengthOf(operation);
      if (takesReference(kind)) end += lengthOf(operation);
      kinds |= 1 << kind;
    }
    this.#words[entry + ENTRY.RECORD] = at;
    this.#words[entry + ENTRY.CIGAR] = cigarAt;
    this.#words[entry + ENTRY.CIGAR_COUNT] = count;
    this.#words[entry + ENTRY.END] = Math.max(0, Math.min(end, LARGEST_END));
    if (kinds >> CIGAR_LETTERS.length)
      return `expected CIGAR operations among ${CIGAR_LETTERS}, found another`;
    // The CIGAR of an unmapped read means nothing (1.4, FLAG).
    if (count === 0 || view.getUint16(at + RECORD.FLAG, true) & FLAG.UNMAP) return undefined;
    if (readLength > 0 && bases !== readLength)
      return `expected a CIGAR for the read's ${plural(readLength, 'base')}, found one for ${formatCount(bases)}`;
    const hasClips = (kinds >> CIGAR.SOFT_CLIP) & 0b11;
    return hasClips && count > 2 && this.#hasInnerClip(cigarAt, count)
      ? 'expected clips at the ends of the CIGAR alone, found one within it'
      : undefined;
  }

  /** The address of the tag, 0 if there is none, or Infinity if the tags are damaged. */
  #findLongCigar(tagsAt: number, end: number): number {
    for (let at = tagsAt; at < end;) {
      const after = afterTag(this.#bytes, at, end);
      if (after === Infinity) return after;
      if (/^CGB[Ii]$/.test(this.#bytes.toString('latin1', at, at + 4))) return at;
      at = after;
    }
    return 0;
  }

  #hasInnerClip(cigarAt: number, count: number): boolean {
    let stretches = 0;
    for (let index = 0, wasClip = true; index < count; index++) {
      const kind = kindOf(this.#view.getUint32(cigarAt + 4 * index, true));
      const isClip = kind === CIGAR.SOFT_CLIP || kind === CIGAR.HARD_CLIP;
      if (wasClip && !isClip) stretches++;
      wasClip = isClip;
    }
    return stretches > 1;
  }
}
