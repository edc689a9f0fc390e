import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

export const workflow = describeWorkflow(description, {
  keywords: ['vcf', 'variants', 'coverage', 'report'],
  guide: ['Summarises the variant calls and the coverage of many samples.'],
  inputs: {
    coverage: {
      label: 'Coverage of each base',
      formats: ['tsv'],
      option: 'coverage',
      labelOption: 'coverageLabel',
    },
  },
  outputs: { summary: { label: 'Summary', format: 'tsv', ending: 'summary.tsv', option: 'out' } },
  settings: [],
  cases: [
    {
      purpose: 'coverage alone',
      inputs: {},
      inputSamples: { liver: 'liver.basecov.tsv' },
      outputs: { summary: { contains: ['AvgCov', 'liver'] } },
    },
  ],
});
