const DEFINITIONS = [
  'FILTER=<ID=low,Description="Low">',
  'FILTER=<ID=bias,Description="Bias">',
  'FORMAT=<ID=GT,Number=1,Type=String,Description="Genotype">',
  'FORMAT=<ID=DP,Number=1,Type=Integer,Description="Depth">',
];

/** A VCF on the contig c, from records of `POS REF ALT QUAL FILTER INFO [FORMAT sample…]` with spaces between. */
export function vcfText(
  samples: readonly string[],
  records: readonly string[],
  contigLength = 1_000_000,
): string {
  const columns = 'CHROM POS ID REF ALT QUAL FILTER INFO'.split(' ');
  const lines = [
    ...['fileformat=VCFv4.2', `contig=<ID=c,length=${contigLength}>`, ...DEFINITIONS].map(
      (line) => `##${line}`,
    ),
    `#${[...columns, ...(samples.length > 0 ? ['FORMAT', ...samples] : [])].join('\t')}`,
    ...records.map((record) => `c ${record.replace(' ', ' . ')}`.replaceAll(' ', '\t')),
  ];
  return `${lines.join('\n')}\n`;
}
