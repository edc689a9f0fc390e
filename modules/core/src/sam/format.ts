import { BAM_ARRAY_HEAD_BYTES, BAM_TAG_HEAD_BYTES } from '@readsmith/kernels';
import { Alignment, type AlignmentBlock } from '../alignments/block.ts';
import { BASE_LETTERS, CIGAR_LETTERS, kindOf, lengthOf } from '../alignments/codes.ts';
import { afterTag, isTagNamed } from '../bam/tags.ts';
import type { Contig } from '../contigs.ts';
import { heap } from '../heap.ts';
import { TextBuilder } from '../io/text-builder.ts';

const SCORE_OFFSET = 33;
const HIGHEST_SCORE = 93;

/** Gives alignments as the lines of SAM. */
export class SamFormatter {
  readonly #contigs: readonly Contig[];
  readonly #read = new Alignment();
  readonly #text = new TextBuilder();

  constructor(contigs: readonly Contig[]) {
    this.#contigs = contigs;
  }

  /** Valid until the next call, and until the block is freed. Lines that came as SAM are unchanged. */
  format(block: AlignmentBlock): Buffer {
    if (block.lines) return heap().view(block.lines.text);
    for (let index = 0; index < block.count; index++) {
      this.#read.moveTo(block, index);
      this.#addPlaces();
      this.#addRead();
      this.#addTags();
      this.#text.endLine();
    }
    return this.#text.take();
  }

  #addPlaces(): void {
    const read = this.#read;
    const text = this.#text;
    const nameOf = (contig: number): string => (contig < 0 ? '*' : this.#contigs[contig]!.name);
    this.#addText(read.nameAt, read.nameAt + read.nameLength);
    text.tab().integer(read.flag).tab().text(nameOf(read.contig));
    text
      .tab()
      .integer(read.start + 1)
      .tab()
      .integer(read.mapq)
      .tab();
    if (read.cigarCount === 0) text.text('*');
    for (let index = 0; index < read.cigarCount; index++) {
      const operation = read.operation(index);
      text.integer(lengthOf(operation)).byte(CIGAR_LETTERS.charCodeAt(kindOf(operation)));
    }
    text.tab().text(read.mateContig === read.contig && read.contig >= 0 ? '=' : nameOf(read.mateContig));
    text
      .tab()
      .integer(read.mateStart + 1)
      .tab()
      .integer(read.templateLength)
      .tab();
  }

  #addRead(): void {
    const { bytes, basesAt, scoresAt, readLength, hasScores } = this.#read;
    const text = this.#text;
    if (readLength === 0) text.text('*');
    for (let index = 0; index < readLength; index++)
      text.byte(BASE_LETTERS.charCodeAt((bytes[basesAt + (index >> 1)]! >> (index & 1 ? 0 : 4)) & 15));
    text.text(hasScores ? '\t' : '\t*');
    for (let at = scoresAt; hasScores && at < scoresAt + readLength; at++) {
      const score = bytes[at]!;
      if (score > HIGHEST_SCORE)
        throw this.#read.error(`expected scores up to ${HIGHEST_SCORE}, as SAM holds, found ${score}`);
      text.byte(score + SCORE_OFFSET);
    }
  }

  #addTags(): void {
    const { span, tagsAt, hasLongCigar } = this.#read;
    const end = span.at + span.length;
    for (let at = tagsAt, after; at < end; at = after) {
      after = afterTag(this.#read, at, end);
      if (!hasLongCigar || !isTagNamed(this.#read, at, 'CG')) this.#addTag(at, after);
    }
  }

  #addTag(at: number, after: number): void {
    const { bytes } = this.#read;
    const type = String.fromCharCode(bytes[at + 2]!);
    const valueAt = at + BAM_TAG_HEAD_BYTES;
    this.#text.tab();
    this.#addText(at, at + 2);
    this.#text
      .text(':')
      .text('cCsSI'.includes(type) ? 'i' : type)
      .text(':');
    if (type === 'A' || type === 'Z' || type === 'H')
      return this.#addText(valueAt, type === 'A' ? after : after - 1);
    if (type !== 'B') return this.#addNumber(type, valueAt);
    const itemType = String.fromCharCode(bytes[valueAt]!);
    this.#text.text(itemType);
    for (let item = at + BAM_ARRAY_HEAD_BYTES; item < after; item += valueBytes(itemType)) {
      this.#text.text(',');
      this.#addNumber(itemType, item);
    }
  }

  #addNumber(type: string, at: number): void {
    const { bytes } = this.#read;
    if (type === 'f') this.#text.text(shortestFloat(bytes.readFloatLE(at)));
    else if (type === 'd') this.#text.text(String(bytes.readDoubleLE(at)));
    else this.#text.integer(bytes['csi'.includes(type) ? 'readIntLE' : 'readUIntLE'](at, valueBytes(type)));
  }

  /** BAM can hold what would start a field or a line of its own in SAM. */
  #addText(start: number, end: number): void {
    const { bytes } = this.#read;
    for (let at = start; at < end; at++) {
      if (bytes[at]! < 0x20)
        throw this.#read.error('expected text that SAM can hold, found a control character');
      this.#text.byte(bytes[at]!);
    }
  }
}

function valueBytes(type: string): number {
  return heap().kernels.tagValueBytes(type.charCodeAt(0));
}

/** The fewest digits that give the same 32-bit number again. */
function shortestFloat(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'nan' : value > 0 ? 'inf' : '-inf';
  if (Object.is(value, -0)) return '-0';
  for (let digits = 6; ; digits++) {
    const rounded = Number(value.toPrecision(digits));
    if (Math.fround(rounded) === value) return String(rounded);
  }
}
