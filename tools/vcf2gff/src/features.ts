import {
  Allele,
  ALLELE_KIND,
  formatCount,
  heap,
  quote,
  TextBuilder,
  VCF_COLUMN,
  type VcfBlock,
  VcfRecord,
} from '@readsmith/core';
import { type Counts, noCounts } from './counts.ts';
import { addEscaped, escaped, IN_ATTRIBUTE, IN_COLUMN, IN_SEQID } from './escape.ts';
import { InfoWriter } from './info.ts';
import type { Plan } from './plan.ts';
import { NO_VARIANT, REFERENCE_BLOCK, type Term, termOfKind, termOfSymbol, TERMS } from './terms.ts';

const { CHROM, ID, QUAL, FILTER } = VCF_COLUMN;
const COMMA = 0x2c;
const DASH = 0x2d;
const DOT = 0x2e;
const ZERO = 0x30;
const NINE = 0x39;
const SEMICOLON = 0x3b;
const tag = (name: string): Buffer => Buffer.from(`;${name}=`);
const [NAME, ALIAS, REF, ALT, FILTERS] = [tag('Name'), tag('Alias'), tag('ref'), tag('alt'), tag('filter')];
const BBTOOLS_TYPE = 'sequence_variant_obs';

/** Turns VCF lines into GFF3 lines. */
export class FeatureWriter {
  readonly text = new TextBuilder();
  readonly info: InfoWriter;
  readonly #plan: Plan;
  readonly #lengths: Map<string, number>;
  readonly #record = new VcfRecord();
  readonly #allele = new Allele();
  readonly #bytes = heap().bytes;
  /** By term: the text between the seqid and the start, and the attribute that names the term. */
  readonly #sourceAndType: Buffer[];
  readonly #variantType: Buffer[];
  readonly #afterScore: Buffer;
  #contig = { name: Buffer.alloc(0), seqid: Buffer.alloc(0), length: Infinity };
  #counts = noCounts();

  constructor(plan: Plan) {
    this.#plan = plan;
    this.info = new InfoWriter(plan, this.text);
    this.#lengths = new Map(plan.contigLengths);
    const isOwnType = (term: Term): boolean => plan.types === 'so' || term === REFERENCE_BLOCK;
    const source = escaped(plan.source, IN_COLUMN);
    this.#sourceAndType = TERMS.map((name, term) =>
      Buffer.from(`\t${source}\t${isOwnType(term) ? name : BBTOOLS_TYPE}\t`),
    );
    this.#variantType = TERMS.map((name, term) =>
      Buffer.from(isOwnType(term) ? '' : `;variant_type=${name}`),
    );
    this.#afterScore = Buffer.from(`\t+\t.\tID=${escaped(plan.idPrefix, IN_ATTRIBUTE)}`);
  }

  /** Replaces `text` by the block's features. */
  convert(block: VcfBlock): Counts {
    this.text.length = 0;
    this.#counts = { ...noCounts(), records: block.count };
    for (let index = 0; index < block.count; index++) {
      this.#record.moveTo(block, index);
      if (!this.#record.fields.equals(CHROM, this.#contig.name)) this.#enterContig();
      this.#convertRecord();
    }
    return this.#counts;
  }

  #enterContig(): void {
    const name = Buffer.from(this.#record.fields.view(CHROM));
    const seqid = Buffer.from(escaped(name, IN_SEQID));
    this.#contig = { name, seqid, length: this.#lengths.get(name.toString()) ?? Infinity };
  }

  #convertRecord(): void {
    const record = this.#record;
    let isReference = true;
    let referenceEnd = 0;
    for (let allele = 1; allele === 1 || allele < record.alleleCount; allele++) {
      const kind = this.#allele.classify(record, allele);
      const term = kind === ALLELE_KIND.SYMBOLIC ? termOfSymbol(record.alleleText(allele)) : termOfKind(kind);
      if (term === NO_VARIANT) this.#counts.skipped[kind]!++;
      else this.#writeVariant(allele, term);
      isReference &&= term === NO_VARIANT && kind !== ALLELE_KIND.OVERLAPPED;
      referenceEnd = Math.max(referenceEnd, this.#allele.end);
    }
    if (!isReference || !this.#plan.referenceBlocks) return;
    this.#writeStart(REFERENCE_BLOCK, record.start, referenceEnd);
    this.#writeNames();
    this.#writeEnd(record.start, referenceEnd, undefined);
  }

  #writeVariant(index: number, term: Term): void {
    const { text } = this;
    const allele = this.#allele;
    this.#writeStart(term, allele.start, allele.end);
    if (this.#record.alleleCount > 2) text.byte(DOT).integer(index);
    this.#writeNames();
    text.copy(this.#variantType[term]!);
    // A symbolic allele's REF is only its anchor.
    if (allele.kind !== ALLELE_KIND.SYMBOLIC) this.#writeAllele(REF, allele.refStart, allele.refEnd);
    this.#writeAllele(ALT, allele.altStart, allele.altEnd);
    if (!allele.hasExtent) {
      text.text(';extent=unknown');
      this.#counts.withoutExtent++;
    }
    this.#writeEnd(allele.start, allele.end, index);
  }

  /** As far as the record's number in the ID. */
  #writeStart(term: Term, start: number, end: number): void {
    const { text } = this;
    const record = this.#record;
    const { seqid, length } = this.#contig;
    // A site between two bases is given as the base before it (GFF3, columns 4 and 5).
    const first = Math.max(1, Math.min(start + 1, end));
    const last = Math.max(1, end);
    const isTelomere = this.#isAfterContig(end);
    if (last > length && !isTelomere && this.#plan.sequenceRegions) throw this.#beyondContig(last);
    text.copy(seqid).copy(this.#sourceAndType[term]!);
    text
      .integer(isTelomere ? length : first)
      .tab()
      .integer(isTelomere ? length : last)
      .tab();
    this.#writeScore();
    text.copy(this.#afterScore).integer(record.block.start.records + record.index + 1);
    this.#counts.features[term]!++;
  }

  #writeEnd(start: number, end: number, allele: number | undefined): void {
    const { text } = this;
    const { fields, quality } = this.#record;
    const isBefore = start < 0 || end <= 0;
    if (isBefore || this.#isAfterContig(end)) {
      text.text(isBefore ? ';outside=before' : ';outside=after');
      this.#counts.outside++;
    }
    if (quality === Infinity) text.text(';qual=Inf');
    if (!fields.isOnly(FILTER, DOT)) this.#writeList(FILTERS, fields.start(FILTER), fields.end(FILTER));
    this.info.write(this.#record, allele);
    text.endLine();
  }

  /** VCF puts a telomere at POS N+1 of a contig of N bases. */
  #isAfterContig(end: number): boolean {
    return this.#record.start === this.#contig.length && end <= this.#contig.length + 1;
  }

  #writeScore(): void {
    const { fields, quality } = this.#record;
    const [start, end] = [fields.start(QUAL), fields.end(QUAL)];
    let at = start;
    for (let byte; (byte = this.#bytes[at]!) === DOT || (byte >= ZERO && byte <= NINE);) at++;
    if (!Number.isFinite(quality)) this.text.byte(DOT);
    else if (at === end) this.text.copy(this.#bytes, start, end);
    else this.text.text(String(quality));
  }

  /** GFF3 allows one Name, so further IDs are aliases. */
  #writeNames(): void {
    const { fields } = this.#record;
    if (fields.isOnly(ID, DOT)) return;
    const end = fields.end(ID);
    let firstEnd = fields.start(ID);
    while (firstEnd < end && this.#bytes[firstEnd] !== SEMICOLON) firstEnd++;
    this.#writeList(NAME, fields.start(ID), firstEnd);
    this.#writeList(ALIAS, firstEnd + 1, end);
  }

  /** VCF parts these lists with semicolons. An empty one gives no attribute. */
  #writeList(lead: Buffer, start: number, end: number): void {
    let isFirst = true;
    for (let from = start, to; from < end; from = to + 1) {
      for (to = from; to < end && this.#bytes[to] !== SEMICOLON;) to++;
      if (to === from) continue;
      addEscaped(isFirst ? this.text.copy(lead) : this.text.byte(COMMA), this.#bytes, from, to, IN_ATTRIBUTE);
      isFirst = false;
    }
  }

  #writeAllele(lead: Buffer, start: number, end: number): void {
    this.text.copy(lead);
    if (start === end) this.text.byte(DASH);
    else addEscaped(this.text, this.#bytes, start, end, IN_ATTRIBUTE);
  }

  #beyondContig(last: number): Error {
    const { name, length } = this.#contig;
    return this.#record.error(
      `expected a variant within the ${formatCount(length)} bp that the header gives ${quote(name)}, found one ` +
        `that reaches ${formatCount(last)} (if the contig is circular, give sequence-regions=f)`,
    );
  }
}
