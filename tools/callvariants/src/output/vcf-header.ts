import { selectionLine } from '@readsmith/alignments';
import type { Contig } from '@readsmith/core';
import { FILTERS, isUpperLimit } from '../model/filters.ts';
import type { Settings } from '../settings.ts';

type Definition = readonly [id: string, number: string, type: string, description: string];

const INFO: readonly Definition[] = [
  ['TYPE', 'A', 'String', 'snp, ins or del; for *, span'],
  ['DP', '1', 'Integer', 'Reads that tell the alleles apart, in all samples; overlapping mates count once'],
  ['AF', 'A', 'Float', 'Share of those reads that show the allele'],
  ['AC', 'A', 'Integer', 'Copies of the allele in the genotypes'],
  ['AN', '1', 'Integer', 'Copies of all alleles in the genotypes'],
  ['ADF', 'R', 'Integer', 'Reads of each allele on the forward strand'],
  ['ADR', 'R', 'Integer', 'Reads of each allele on the reverse strand'],
  ['ABQ', 'A', 'Float', "Mean base quality of the allele's reads"],
  ['AMQ', 'A', 'Float', "Mean mapping quality of the allele's reads"],
  ['AED', 'A', 'Float', 'Mean distance of the allele from the nearer end of its reads'],
  ['AFT', 'A', 'String', 'Filters that the allele fails, where another of the record passes'],
];

const FORMAT: readonly Definition[] = [
  ['GT', '1', 'String', 'Genotype'],
  ['DP', '1', 'Integer', 'Reads that tell the alleles apart; overlapping mates count once'],
  ['AD', 'R', 'Integer', 'Reads that show each allele'],
  ['AF', 'A', 'Float', 'Share of the reads that show the allele'],
  ['GQ', '1', 'Integer', 'Phred-scaled likelihood of the next best genotype, up to 99'],
  ['PL', 'G', 'Integer', 'Phred-scaled likelihoods of the genotypes'],
  ['FT', '1', 'String', "PASS, or the filters that the alleles of the sample's genotype fail"],
];

export const FORMAT_KEYS = FORMAT.map(([id]) => id).join(':');

/** It holds no date or path, so that a rerun gives the same bytes. */
export function* headerLines(
  contigs: readonly Contig[],
  samples: readonly string[],
  { ploidy, limits, options, placing }: Settings,
): Generator<string> {
  yield '##fileformat=VCFv4.2';
  yield '##source=readsmith-callvariants';
  yield `##ploidy=${ploidy}`;
  yield `##rarity=${options.rarity}`;
  yield selectionLine(placing, options.primers !== undefined);
  for (const { name, length } of contigs) yield `##contig=<ID=${name},length=${length}>`;
  yield '##FILTER=<ID=PASS,Description="All filters passed">';
  for (const filter of FILTERS) {
    const { name, subject, option } = filter;
    if (limits[option] !== undefined)
      yield `##FILTER=<ID=${name},Description="${subject} is ${isUpperLimit(filter) ? 'above' : 'below'} ${option}=${limits[option]}">`;
  }
  for (const [kind, definitions] of Object.entries({ INFO, FORMAT }))
    for (const [id, number, type, description] of definitions)
      yield `##${kind}=<ID=${id},Number=${number},Type=${type},Description="${description}">`;
  yield ['#CHROM', 'POS', 'ID', 'REF', 'ALT', 'QUAL', 'FILTER', 'INFO', 'FORMAT', ...samples].join('\t');
}
