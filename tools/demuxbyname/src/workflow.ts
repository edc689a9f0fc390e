import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

export const workflow = describeWorkflow(description, {
  keywords: ['fastq', 'demultiplexing'],
  guide: [description.summary],
  inputs: { reads: { label: 'Reads', formats: ['fastq'], option: 'in', mateOption: 'in2' } },
  outputs: { report: { label: 'Report', format: 'json', ending: 'report.json', option: 'report' } },
  settings: [{ option: 'barcode', label: 'Split by barcode' }],
  cases: [
    {
      purpose: 'a file that is cut short',
      inputs: { reads: 'truncated.fastq' },
      options: { barcode: true },
      failure: 'is it cut short?',
    },
  ],
});
