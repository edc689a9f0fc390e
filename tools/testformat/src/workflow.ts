import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

const TABLE = { format: 'tsv', optional: true } as const;

export const workflow = describeWorkflow(description, {
  keywords: ['fastq', 'quality control', 'statistics', 'insert size'],
  guide: [
    'Tells what a file of reads holds: its format and quality encoding, how many reads and bases there are, ' +
      'their lengths, GC content and quality, and how much trimming would remove. It changes nothing.',
    'Give the two files of paired reads together. Where the two reads of a pair overlap, they show how long the ' +
      'fragment was and whether they ran into the adapter. Fragments longer than both reads together are not seen.',
    'A read with a character that is not a base is counted as junk. A file that is cut short stops the job.',
  ],
  inputs: {
    reads: { label: 'Reads', formats: ['fastq', 'fasta', 'sam', 'bam'], option: 'in', mateOption: 'in2' },
  },
  outputs: {
    summary: { label: 'Summary', format: 'text', ending: 'testformat.txt', option: 'out' },
    qhist: { ...TABLE, label: 'Bases by quality', ending: 'qhist.tsv', option: 'qhist' },
    ihist: { ...TABLE, label: 'Pairs by insert size', ending: 'ihist.tsv', option: 'ihist' },
    lhist: { ...TABLE, label: 'Reads by length', ending: 'lhist.tsv', option: 'lhist' },
    bhist: { ...TABLE, label: 'Bases by position', ending: 'bhist.tsv', option: 'bhist' },
    gchist: { ...TABLE, label: 'Reads by GC content', ending: 'gchist.tsv', option: 'gchist' },
    khist: { ...TABLE, label: '31-mers by depth', ending: 'khist.tsv', option: 'khist' },
    zmwhist: { ...TABLE, label: 'ZMWs by number of reads', ending: 'zmwhist.tsv', option: 'zmwhist' },
    barcodes: { ...TABLE, label: 'Barcodes', ending: 'barcodes.tsv', option: 'barcodes' },
    junk: {
      label: 'Titles of junk reads',
      format: 'text',
      ending: 'junk.txt',
      option: 'junk',
      optional: true,
    },
    report: { label: 'Report', format: 'json', ending: 'report.json', option: 'report', optional: true },
  },
  settings: [
    { option: 'full', label: 'Read the whole file' },
    { option: 'merge', label: 'Insert sizes and adapters' },
    { option: 'sketch', label: 'Distinct 31-mers' },
    { option: 'trim', label: 'Effect of quality trimming' },
    {
      option: 'barcodelist',
      label: 'Expected barcodes',
      help: 'With commas between them. Reads with other barcodes are counted.',
      mayNameFile: true,
      advanced: true,
    },
    { option: 'edist', label: 'Distance to the nearest expected barcode', advanced: true },
    { option: 'interleaved', label: 'One file holds pairs', advanced: true },
    { option: 'qin', label: 'Quality encoding', advanced: true },
    { option: 'bhistlen', label: 'Longest read for the bases by position', advanced: true },
  ],
  cases: [
    {
      purpose: 'gzipped mates in Phred+64, with tables',
      inputs: { reads: ['illumina15_R1.fastq.gz', 'illumina15_R2.fastq.gz'] },
      outputs: {
        summary: {
          matches: [
            'Compression\\tgz',
            'QualOffset\\t64',
            'Reads\\t\\t200\\n',
            'Mergable\\t',
            'Cardinality\\t\\d+',
          ],
        },
        qhist: { contains: ['#QErrorRate'] },
        lhist: { matches: ['#Length\\tCount\\n\\d+\\t200\\n'] },
        bhist: { contains: ['#Pos'] },
        gchist: { contains: ['#Median'] },
        khist: { contains: ['#Depth'] },
        barcodes: { contains: ['#Barcodes'] },
        report: { contains: ['"layout": "twins"', '"pairs": 100,'] },
      },
    },
    {
      purpose: 'the head of a BAM file',
      inputs: { reads: 'liver.bam' },
      options: { full: false },
      outputs: { summary: { matches: ['Format\\t\\tbam', 'SampledReads\\t\\d+'] } },
    },
    {
      purpose: 'a file that is cut short',
      inputs: { reads: 'truncated.fastq' },
      failure: 'is it cut short?',
    },
  ],
});
