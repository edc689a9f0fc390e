import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

export const workflow = describeWorkflow(description, {
  keywords: ['fastq', 'index', 'gzip', 'random access'],
  guide: [
    'A compressed FASTQ file can normally be read only from its start. This tool reads it once and makes a ' +
      'small index. With that index, readsmith extract takes any part of the file at once, so that many jobs can ' +
      'each work on a part of one large file.',
    'It checks every read on the way. A file that is cut short or damaged stops the job. An index fits only ' +
      'the very file that it was made from: if the file is compressed anew, index it again.',
  ],
  inputs: { reads: { label: 'Reads', formats: ['fastq'], option: 'in', mateOption: 'in2' } },
  outputs: {
    index: { label: 'Index', format: 'fqi', ending: 'fqi', option: 'index', mateOption: 'index2' },
    report: { label: 'Report', format: 'json', ending: 'report.json', option: 'report', optional: true },
  },
  settings: [{ option: 'byteDistance', label: 'Distance between checkpoints', advanced: true }],
  cases: [
    {
      purpose: 'a gzipped file',
      inputs: { reads: 'illumina15_R1.fastq.gz' },
      outputs: { index: { contains: ['RSFQIEXT'] }, report: { contains: ['"records": 100,'] } },
    },
    {
      purpose: 'a file that is cut short',
      inputs: { reads: 'truncated.fastq' },
      failure: 'is it cut short?',
    },
  ],
});
