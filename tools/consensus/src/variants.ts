import type { Log } from '@readsmith/cli';
import {
  Allele,
  ALLELE_KIND,
  FileError,
  firstWord,
  formatCount,
  freeBlock,
  Genotype,
  GENOTYPE_KEY,
  type Input,
  openVcf,
  plural,
  positionOf,
  quote,
  UsageError,
  VCF_COLUMN,
  VcfRecord,
} from '@readsmith/core';
import type { Options } from './description.ts';

/** The bases from `start` up to `end` become `alt`. */
export interface Variant {
  readonly start: number;
  readonly end: number;
  /** As the VCF has it, which for <DEL> is the first base alone. */
  readonly ref: string;
  readonly alt: string;
  readonly line: number;
}

export interface Variants {
  readonly name: string;
  /** Each list is in order of position, and then as in the file. */
  readonly byContig: ReadonlyMap<string, readonly Variant[]>;
  /** Of the sample's variants, by the reason. */
  readonly leftOut: { filtered: number; length: number; symbolic: number };
}

const SPELLS_NO_CHANGE: readonly number[] = [
  ALLELE_KIND.OVERLAPPED,
  ALLELE_KIND.UNSPECIFIED,
  ALLELE_KIND.MISSING,
  ALLELE_KIND.UNCHANGED,
];
const NO_SAMPLE = -1;

export async function readVariants(
  input: Input,
  lengths: ReadonlyMap<string, number>,
  options: Options,
  log: Log,
): Promise<Variants> {
  const { name, header, blocks } = await openVcf(await input.open(), {
    warn: (message) => log.warn(message),
  });
  if (header.version === undefined) log.warn(`${name}: it is empty, without even a header`);
  const sample = chooseSample(name, header.samples, options.sample);
  const [record, allele, genotype] = [new VcfRecord(), new Allele(), new Genotype()];
  const byContig = new Map<string, Variant[]>([...lengths.keys()].map((contig) => [contig, []]));
  const leftOut = { filtered: 0, length: 0, symbolic: 0 };
  let filtered = 0;
  let unassigned = 0;
  for await (const block of blocks) {
    for (let index = 0; index < block.count; index++) {
      record.moveTo(block, index);
      const contig = firstWord(record.fields.text(VCF_COLUMN.CHROM));
      const variants = byContig.get(contig);
      if (!variants)
        throw record.error(
          `expected a contig of the reference, such as ${quote([...lengths.keys()][0]!)}, found ${quote(contig)}`,
        );
      if (header.samples.length > 1 && record.formatIndex(GENOTYPE_KEY) < 0) {
        unassigned += Number(record.alleleCount > 1);
        continue;
      }
      const number = chosenAllele(record, sample, genotype);
      if (number === undefined || SPELLS_NO_CHANGE.includes(allele.classify(record, number))) continue;
      const variant = variantOf(record, number, allele);
      if (variant && (variant.start < 0 || variant.end > lengths.get(contig)!))
        throw record.error(
          `expected a variant within the ${formatCount(lengths.get(contig)!)} bases of ${quote(contig)}, found one beyond`,
        );
      if (record.isFiltered && options.passOnly) leftOut.filtered++;
      else if (!variant) leftOut.symbolic++;
      else if (!hasWantedLength(variant, options)) leftOut.length++;
      else {
        variants.push(variant);
        filtered += Number(record.isFiltered);
      }
    }
    freeBlock(block);
  }
  if (filtered > 0)
    log.warn(
      `${name}: the sample's variants include ${plural(filtered, 'record')} that failed a filter; --pass-only leaves those out`,
    );
  if (unassigned > 0)
    log.warn(
      `${name}: left out ${plural(unassigned, 'record')} without GT, as nothing says which of the samples has the variant`,
    );
  if (leftOut.symbolic > 0)
    log.warn(
      `${name}: left out ${plural(leftOut.symbolic, 'breakend or symbolic allele')}, whose bases are not given`,
    );
  for (const variants of byContig.values()) variants.sort((a, b) => a.start - b.start);
  return { name, byContig, leftOut };
}

function chooseSample(file: string, samples: readonly string[], wanted: string | undefined): number {
  const some = samples.slice(0, 3).map(quote).join(', ') + (samples.length > 3 ? ', …' : '');
  if (wanted === undefined && samples.length > 1)
    throw new UsageError(
      `${file} has ${plural(samples.length, 'sample')} (${some}): choose one with --sample`,
    );
  if (wanted === undefined) return samples.length === 1 ? 0 : NO_SAMPLE;
  if (!samples.includes(wanted))
    throw new FileError(file, `expected the sample ${quote(wanted)}, found ${some || 'none'}`);
  return samples.indexOf(wanted);
}

/** Some callers name their one sample and give it no genotype, which is as good as a list of sites. */
function chosenAllele(record: VcfRecord, sample: number, genotype: Genotype): number | undefined {
  const place = sample === NO_SAMPLE ? -1 : record.formatIndex(GENOTYPE_KEY);
  if (place < 0) return record.alleleCount > 1 ? 1 : undefined;
  const ploidy = genotype.read(record, sample, place);
  return genotype.alleles.slice(0, ploidy).findLast((number) => number > 0);
}

/** Undefined if the record does not spell the change. */
function variantOf(record: VcfRecord, number: number, allele: Allele): Variant | undefined {
  const { start, end, block, index } = record;
  const [ref, alt, line] = [
    record.alleleText(0),
    record.alleleText(number),
    positionOf(block, index).lines + 1,
  ];
  if (allele.kind <= ALLELE_KIND.COMPLEX) return { start, end, ref, alt, line };
  return alt === '<DEL>' && allele.hasExtent
    ? { start, end: allele.end, ref, alt: ref[0]!, line }
    : undefined;
}

function hasWantedLength(
  { start, end, alt }: Variant,
  { maxindel = Infinity, noframeshifts }: Options,
): boolean {
  const change = Math.abs(alt.length - (end - start));
  return change <= maxindel && !(noframeshifts && change % 3 !== 0);
}
