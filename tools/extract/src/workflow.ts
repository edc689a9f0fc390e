import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

export const workflow = describeWorkflow(description, {
  keywords: ['fastq', 'split', 'scatter', 'random access'],
  guide: [
    'Takes a part of a FASTQ file without reading the rest of it, using the index that readsmith index made. ' +
      'The reads come out exactly as the file has them.',
    'Ask for a range of reads, or for one of several equal segments. Reads and segments are numbered from 0: ' +
      'segments 0 to 3 of 4 are together the whole file. Give the two files of paired reads together, so that ' +
      'both give the same reads and their names are compared.',
  ],
  inputs: {
    reads: { label: 'Reads', formats: ['fastq'], option: 'in', mateOption: 'in2' },
    index: { label: 'Index', formats: ['fqi'], option: 'index', mateOption: 'index2' },
  },
  outputs: {
    reads: {
      label: 'Extracted reads',
      format: 'fastq',
      ending: 'fastq.gz',
      option: 'out',
      mateOption: 'out2',
    },
    report: { label: 'Report', format: 'json', ending: 'report.json', option: 'report', optional: true },
  },
  settings: [
    { option: 'start', label: 'First read' },
    { option: 'count', label: 'Number of reads' },
  ],
  cases: [
    {
      purpose: 'a range of reads',
      inputs: { reads: 'illumina15_R1.fastq.gz', index: 'illumina15_R1.fastq.gz.fqi' },
      options: { start: 0, count: 100 },
      outputs: { reads: { sameAs: 'illumina15_R1.fastq' } },
    },
  ],
});
