import { type DataFormat, type InputPort, type OutputPort, optionsOf, type Workflow } from '@readsmith/cli';

/** Galaxy's FASTQ datatypes that state an encoding. The first encoding is the one that a tool is told. */
export const ENCODED_DATATYPES = {
  fastqsanger: ['sanger'],
  fastqillumina: ['illumina-1.3', 'illumina-1.5'],
  fastqsolexa: ['solexa'],
} as const;

/** Galaxy has no datatype for an FQI index. */
export const FIXED_DATATYPES = { fqi: 'binary', json: 'json', fasta: 'fasta', sam: 'sam', bam: 'bam', cram: 'cram', bai: 'bai', bed: 'bed', bedgraph: 'bedgraph', vcf: 'vcf', gff3: 'gff3', svg: 'svg', html: 'html', tsv: 'tabular', text: 'txt' } as const;

const ACCEPTED: Readonly<Record<DataFormat, readonly string[]>> = {
  fastq: [...Object.keys(ENCODED_DATATYPES), 'fastq'].flatMap((datatype) => [datatype, `${datatype}.gz`]),
  fqi: [FIXED_DATATYPES.fqi],
  json: [FIXED_DATATYPES.json],
  fasta: [FIXED_DATATYPES.fasta, `${FIXED_DATATYPES.fasta}.gz`],
  sam: [FIXED_DATATYPES.sam],
  // Galaxy's `bam` is sorted by coordinate, and it would sort the others to make them so.
  bam: [FIXED_DATATYPES.bam, 'unsorted.bam', 'qname_sorted.bam'],
  cram: [FIXED_DATATYPES.cram],
  bai: [FIXED_DATATYPES.bai],
  bed: [FIXED_DATATYPES.bed],
  bedgraph: [FIXED_DATATYPES.bedgraph],
  vcf: [FIXED_DATATYPES.vcf, 'vcf_bgzip'],
  gff3: [FIXED_DATATYPES.gff3],
  svg: [FIXED_DATATYPES.svg],
  html: [FIXED_DATATYPES.html],
  tsv: [FIXED_DATATYPES.tsv],
  text: [FIXED_DATATYPES.text, 'csv', 'tsv', FIXED_DATATYPES.tsv],
};

/** Indexes that Galaxy keeps with datasets of a datatype, under one of these keys of their metadata. */
const KEPT_INDEXES: Readonly<Partial<Record<DataFormat, KeptIndex>>> = {
  bai: { datatype: FIXED_DATATYPES.bam, keys: ['bam_index', 'bam_csi_index'] },
};

export interface KeptIndex {
  readonly datatype: string;
  readonly keys: readonly string[];
}

/** Set for a companion that a form need not ask for. */
export function keptIndex({ companion, formats }: InputPort): KeptIndex | undefined {
  return companion ? KEPT_INDEXES[formats[0]!] : undefined;
}

/** Whether an output other than reads is compressed. Of their datatypes, only tabular has such a form. */
export function isCompressedTable({ format, ending }: OutputPort): boolean {
  return format === 'tsv' && ending.endsWith('.gz');
}

/** Undefined for reads, whose datatype follows the input's. */
export function fixedDatatype(port: OutputPort): string | undefined {
  if (port.format === 'fastq') return undefined;
  return FIXED_DATATYPES[port.format] + (isCompressedTable(port) ? '.gz' : '');
}

export function acceptedDatatypes(formats: readonly DataFormat[]): string {
  return formats.flatMap((format) => ACCEPTED[format]).join(',');
}

export function datatypeOfEncoding(encoding: unknown): string | undefined {
  return Object.entries<readonly unknown[]>(ENCODED_DATATYPES).find(([, encodings]) =>
    encodings.includes(encoding),
  )?.[0];
}

/**
 * Reads are written with the datatype of the main input, unless a setting names an encoding.
 * These are the values of that setting that do, with the datatype that each gives.
 */
export function datatypesByChoice({ description }: Workflow, port: OutputPort): Map<string, string> {
  const spec = port.encodingOption === undefined ? undefined : optionsOf(description)[port.encodingOption];
  return new Map(
    Object.keys(spec?.type === 'choice' ? spec.choices : {}).flatMap((choice) => {
      const datatype = datatypeOfEncoding(choice);
      return datatype ? [[choice, `${datatype}.gz`] as const] : [];
    }),
  );
}
