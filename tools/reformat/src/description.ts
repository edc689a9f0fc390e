import { describeTool, type OptionValues, OUTPUT_OPTIONS } from '@readsmith/cli';
import { ALIGNMENT_DIFFERENCES } from './alignments/differences.ts';
import { ALIGNMENT_OPTIONS } from './alignments/options.ts';
import { DIFFERENCES, IGNORED, REFUSED } from './differences.ts';
import { BASE_OPTIONS, NAME_OPTIONS, SCORE_OPTIONS } from './options/edits.ts';
import { FILE_OPTIONS, FORMAT_OPTIONS } from './options/files.ts';
import { FILTER_OPTIONS, SAMPLING_OPTIONS, TRIM_OPTIONS } from './options/selection.ts';
import { STATISTICS_DIFFERENCES } from './statistics/differences.ts';
import { STATISTICS_OPTIONS } from './statistics/options.ts';

export const description = describeTool({
  name: 'reformat',
  summary: 'Convert, trim, filter and sample reads',
  about: [
    'Converts between FASTQ, FASTA, FASTA with QUAL, SCARF, one-line, CSV, TSV, SAM and BAM, and between twin ' +
      'files and interleaved pairs. Input is recognised by its content, and output follows its name. Without ' +
      'further options no name, base or score is changed.',
    'On the way it can clean up names and bases, trim by quality or position, filter, and take a seeded sample. ' +
      'Mates stay together, and the summary counts what each step removed.',
  ],
  replaces: ["BBTools' reformat.sh"],
  options: {
    ...FILE_OPTIONS,
    ...FORMAT_OPTIONS,
    ...TRIM_OPTIONS,
    ...FILTER_OPTIONS,
    ...SAMPLING_OPTIONS,
    ...NAME_OPTIONS,
    ...BASE_OPTIONS,
    ...SCORE_OPTIONS,
    ...STATISTICS_OPTIONS,
    ...ALIGNMENT_OPTIONS,
    ...OUTPUT_OPTIONS,
  },
  positionals: ['in', 'out'],
  ignored: [...IGNORED],
  refused: [...REFUSED],
  differences: [...DIFFERENCES, ...STATISTICS_DIFFERENCES, ...ALIGNMENT_DIFFERENCES],
  examples: [
    { purpose: 'Convert FASTQ to FASTA', args: '--in reads.fq.gz --out reads.fa' },
    {
      purpose: "Trim pairs by quality, and keep reads that lose their mate, in BBTools' style",
      args: 'in=r#.fq.gz out=trimmed#.fq.gz outs=single.fq.gz qtrim=rl trimq=10 minlength=50',
    },
    {
      purpose: 'Interleave twin files, checking their names',
      args: 'in=r1.fq in2=r2.fq out=pairs.fq.gz vpair',
    },
    {
      purpose: 'Take exactly 10,000 reads',
      args: '--in reads.fq.gz --out some.fq --sample-reads-target 10k',
    },
    {
      purpose: 'Write histograms, and estimate the number of distinct 31-mers',
      args: 'in=r#.fq.gz bhist=bhist.txt qhist=qhist.txt gchist=gchist.txt cardinality',
    },
    {
      purpose: 'Keep well-matched alignments, and count errors by position',
      args: 'in=aligned.bam out=good.bam mappedonly idfilter=0.97 mhist=mhist.txt',
    },
    { purpose: 'Get the pairs back from a BAM', args: 'in=aligned.bam out=r#.fq.gz outs=single.fq.gz' },
    {
      purpose: 'Trim nanopore reads, and keep their methylation calls in the titles',
      args: 'in=calls.bam out=reads.fq.gz qtrim=rl trimq=10 keeptags=MM,ML,MN',
    },
    {
      purpose: 'List the length and GC content of each sequence',
      args: 'in=contigs.fa out=stdout.tsv outfields=id,length,gc',
    },
  ],
});

export type Options = OptionValues<typeof description.options>;
