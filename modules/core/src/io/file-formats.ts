import { UsageError } from '../errors.ts';

export type SequenceFormat = 'FASTQ' | 'FASTA' | 'SAM' | 'BAM' | 'CRAM';

const ENDINGS: readonly (readonly [RegExp, SequenceFormat])[] = [
  [/\.(fastq|fq)$/i, 'FASTQ'],
  [/\.(fasta|fa|fna|fas|faa)$/i, 'FASTA'],
  [/\.sam$/i, 'SAM'],
  [/\.bam$/i, 'BAM'],
  [/\.cram$/i, 'CRAM'],
];

/** An output must not pass for what it is not. A name that promises no format, such as `.dat`, takes any. */
export function refuseOtherFormat(path: string, written: SequenceFormat | 'an index'): void {
  const name = path.replace(/\.(gz|gzip|bgz|bgzf|zst|zstd)$/i, '');
  const promised = ENDINGS.find(([ending]) => ending.test(name))?.[1] ?? written;
  if (promised !== written)
    throw new UsageError(`${path}: the name says ${promised}, but the output is ${written}`);
}
