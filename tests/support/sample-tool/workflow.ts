import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

/** Puts a setting of every kind on a form. The report tells what reached the tool. */
export const workflow = describeWorkflow(description, {
  keywords: ['test'],
  guide: ['It copies a file, whatever *marks* or `quotes` its help_ holds.'],
  inputs: { source: { label: 'Reads', formats: ['fastq'], option: 'in' } },
  outputs: {
    copy: { label: 'Copy', format: 'fastq', ending: 'fastq', option: 'out' },
    report: { label: 'Report', format: 'json', ending: 'report.json', option: 'report' },
  },
  settings: [
    { option: 'delimiter', label: 'Delimiter' },
    { option: 'encoding', label: 'Encoding' },
    { option: 'count', label: 'Count' },
    { option: 'minShare', label: 'Share', advanced: true },
    { option: 'prefixMode', label: 'Prefix mode', advanced: true },
  ],
  cases: [
    {
      purpose: 'settings that are zero or off',
      inputs: { source: 'solexa.fastq' },
      options: { count: 0, minShare: 0.5, prefixMode: false },
      outputs: {
        copy: { sameAs: 'solexa.fastq' },
        report: { contains: ['"count": 0', '"minShare": 0.5', '"prefixMode": false'] },
      },
    },
  ],
});
