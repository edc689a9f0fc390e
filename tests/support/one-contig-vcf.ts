import { vcfText } from './vcf-records.ts';

const DEFINITIONS = [
  'FILTER=<ID=low,Description="Low">',
  'FILTER=<ID=bias,Description="Bias">',
  'FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">',
  'FORMAT=<ID=DP,Number=1,Type=Integer,Description="Depth">',
];

/** A VCF on the contig c, from records of `POS REF ALT QUAL FILTER INFO [FORMAT sample…]` with spaces between. */
export function vcfOf(
  samples: readonly string[],
  records: readonly string[],
  contigLength = 1_000_000,
): string {
  const meta = [`contig=<ID=c,length=${contigLength}>`, ...DEFINITIONS];
  return vcfText(
    records.map((record) => `c ${record.replace(' ', ' . ')}`),
    { samples, meta },
  );
}
