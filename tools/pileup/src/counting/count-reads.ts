import { MateList } from '@readsmith/alignments';
import {
  Alignment,
  type AlignmentBatch,
  type AlignmentBlock,
  type BatchMemory,
  batchReader,
  CIGAR,
  type Contig,
  copyBytes,
  FileError,
  FLAG,
  heap,
  type Primers,
  SamFormatter,
  type Span,
  type Stage,
} from '@readsmith/core';
import { type Coverage, CoverageBuilder } from './coverage.ts';
import { Footprint } from './footprint.ts';
import { type Order, OrderNotes } from './order.ts';
import { mayOverlapMate, OVERLAPS } from './overlaps.ts';
import { passesFilters, type Rules } from './rules.ts';

/** A part that leaves more than this, as one that is compressed a hundredfold may, is read again in blocks. */
const MAX_RESULT_BYTES = 8 << 20;
/** Each stretch may take a new page of the depth track, before a finished contig can give its pages back. */
const MAX_STRETCH_BYTES = 2 << 20;

export interface CountSettings {
  readonly rules: Rules;
  /** It lies in shared memory, as there may be millions of contigs. */
  readonly contigLengths: Int32Array;
  readonly named: readonly Contig[];
  readonly primers: ReadonlyMap<number, Primers> | undefined;
  readonly copiesSam: boolean;
}

/** This is what a batch adds, but for what depends on the mates of its reads. */
export interface CountedBatch {
  readonly recordCount: number;
  readonly coverage: Coverage;
  readonly order: Order;
  /** These are the rows of the reads whose mates matter. */
  readonly mates: Span;
  /** A message can name a record of this block. A part of a BAM leaves none. */
  readonly block: AlignmentBlock | undefined;
  readonly sam: Span | undefined;
}

export const COUNT_READS: Stage<CountSettings, AlignmentBatch, CountedBatch> = {
  name: 'count-reads',
  create(settings) {
    const blocksOf = batchReader(settings.named);
    const footprint = new Footprint(settings.rules);
    const formatter = settings.copiesSam ? new SamFormatter(settings.named) : undefined;
    return (batch, memory) => {
      const counter = new CoverageCounter(settings, footprint, memory);
      let sam: Span | undefined;
      let kept: AlignmentBlock | undefined;
      for (const block of blocksOf(batch, memory)) {
        if (formatter) sam = block.lines?.text ?? copyInto(memory, formatter.format(block));
        counter.addBlock(block);
        if (batch.kind !== 'part') kept = block;
        else if (counter.isTooLarge) throw new FileError(block.file, 'a part is too large');
      }
      return { ...counter.finish(), block: kept, sam };
    };
  },
};

function copyInto(memory: BatchMemory, bytes: Uint8Array): Span {
  const span = memory.allocate(bytes.length);
  copyBytes(bytes, heap().view(span));
  return span;
}

class CoverageCounter {
  readonly #settings: CountSettings;
  readonly #read = new Alignment();
  readonly #footprint: Footprint;
  readonly #coverage: CoverageBuilder;
  readonly #mates: MateList;
  readonly #order = new OrderNotes();

  constructor(settings: CountSettings, footprint: Footprint, memory: BatchMemory) {
    this.#settings = settings;
    this.#footprint = footprint;
    this.#coverage = new CoverageBuilder(settings.rules, memory);
    this.#mates = new MateList(memory);
  }

  get isTooLarge(): boolean {
    const { length } = this.#coverage.stretches;
    return length > MAX_STRETCH_BYTES || length + this.#mates.span.length > MAX_RESULT_BYTES;
  }

  addBlock(block: AlignmentBlock): void {
    const { totals } = this.#coverage;
    for (let index = 0; index < block.count;) {
      const read = this.#read.moveTo(block, index);
      if (read.isMapped && passesFilters(read, this.#settings.rules)) {
        this.#order.note(read, totals.records + index);
        this.#coverage.moveTo(read.contig);
      }
      index = this.#addRun(block, index);
    }
    totals.records += block.count;
  }

  finish(): Omit<CountedBatch, 'block' | 'sam'> {
    const coverage = this.#coverage.finish();
    return { recordCount: coverage.totals.records, coverage, order: this.#order, mates: this.#mates.span };
  }

  /** Adds records for as long as those that count go on in order on one contig, and gives the index of the next. */
  #addRun(block: AlignmentBlock, from: number): number {
    const { rules, contigLengths, primers } = this.#settings;
    const { totals, contig } = this.#coverage;
    const { last } = this.#order;
    const length = contig < 0 ? 0 : contigLengths[contig]!;
    const contigPrimers = primers?.get(contig);
    let index = from;
    for (; index < block.count; index++) {
      const read = this.#read.moveTo(block, index);
      if (!read.isMapped) continue;
      if (!passesFilters(read, rules)) {
        totals.filtered++;
        continue;
      }
      if (read.contig !== contig || read.start < last.start) break;
      last.start = read.start;
      this.#footprint.measure(read, length, contigPrimers);
      if (read.start >= length) totals.pastContigEnd++;
      this.#add(read, totals.records + index);
    }
    return index;
  }

  #add(read: Alignment, record: number): void {
    const { rules } = this.#settings;
    const { flag } = read;
    const coverage = this.#coverage;
    const footprint = this.#footprint;
    coverage.totals.readBases += read.readLength;
    if (read.has(CIGAR.INTRON)) coverage.totals.spliced++;
    if (rules.countsGc) coverage.addComposition(read);
    if (rules.fragments && isProperMate(read)) return this.#mates.add(read, record, footprint);
    coverage.count(flag, footprint, flag & FLAG.PAIRED ? 1 : 2);
    if (rules.overlaps !== 'twice' && mayOverlapMate(read, OVERLAPS[rules.overlaps]))
      this.#mates.add(read, record, footprint);
  }
}

function isProperMate(read: Alignment): boolean {
  const kind = read.flag & (FLAG.PROPER_PAIR | FLAG.SECONDARY | FLAG.SUPPLEMENTARY);
  return kind === FLAG.PROPER_PAIR && read.hasMateOnContig;
}
