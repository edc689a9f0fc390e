import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

export const workflow = describeWorkflow(description, {
  keywords: ['fastq', 'quality scores', 'phred', 'conversion'],
  guide: [
    'A FASTQ file gives each base a quality score, written as one character. Instruments before 2011 used ' +
      'other characters for the same scores, and most tools now read only the Sanger kind. This tool rewrites ' +
      'the scores from one kind to another. Read names, bases and the order of the reads stay as they are.',
    'It checks every read on the way. A file that is cut short or damaged, or that mixes kinds of scores, ' +
      'stops the job with a message that names the read.',
    'Give the two files of paired reads together, so that both get the same treatment and their numbers of ' +
      'reads are compared.',
  ],
  inputs: {
    reads: {
      label: 'Reads',
      formats: ['fastq'],
      option: 'in',
      mateOption: 'in2',
      encodingOption: 'from',
      ambiguityWarning: 'the quality encoding is ambiguous',
    },
  },
  outputs: {
    reads: {
      label: 'Converted reads',
      format: 'fastq',
      ending: 'fastq.gz',
      option: 'out',
      mateOption: 'out2',
      encodingOption: 'to',
    },
    report: { label: 'Report', format: 'json', ending: 'report.json', option: 'report', optional: true },
  },
  settings: [
    { option: 'to', label: 'Quality encoding to write' },
    { option: 'maxQuality', label: 'Highest quality score', advanced: true },
    { option: 'sample', label: 'Reads to detect the encoding from', advanced: true },
  ],
  cases: [
    {
      purpose: 'single reads of a detected encoding',
      inputs: { reads: 'illumina15_R1.fastq' },
      outputs: {
        reads: { sameAs: 'illumina15_R1.sanger.fastq' },
        report: { contains: ['"from": "illumina-1.5"', '"reads": 100,'] },
      },
    },
    {
      purpose: 'gzipped mates of a stated encoding',
      inputs: { reads: ['illumina15_R1.fastq.gz', 'illumina15_R2.fastq.gz'] },
      options: { from: 'illumina-1.3' },
      outputs: {
        reads: [{ sameAs: 'illumina15_R1.sanger.fastq' }, { sameAs: 'illumina15_R2.sanger.fastq' }],
      },
    },
    {
      purpose: 'Sanger to Phred+64',
      inputs: { reads: 'illumina15_R1.sanger.fastq' },
      options: { from: 'sanger', to: 'illumina-1.3' },
      outputs: { reads: { sameAs: 'illumina15_R1.fastq' } },
    },
    {
      purpose: 'a file that is cut short',
      inputs: { reads: 'truncated.fastq' },
      failure: 'is it cut short?',
    },
  ],
});
