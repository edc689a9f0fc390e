import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

export const workflow = describeWorkflow(description, {
  keywords: ['coverage', 'depth', 'bam', 'alignment'],
  guide: [
    'Measures how deeply the alignments cover the reference: for each contig, and on request for each base, bin or ' +
      'region. The alignments need not be sorted.',
    'Programs disagree on what depth is. By default every mapped record counts, as in BBTools, and so do the bases ' +
      'under deletions and introns. Choose a preset for the numbers of samtools or mosdepth. For RNA-seq, do not ' +
      'count introns.',
  ],
  inputs: {
    alignments: { label: 'Alignments', formats: ['sam', 'bam', 'cram'], option: 'in' },
  },
  outputs: {
    covstats: { label: 'Coverage by contig', format: 'tsv', ending: 'covstats.tsv', option: 'out' },
  },
  settings: [{ option: 'preset', label: 'Count as' }],
  cases: [
    {
      purpose: 'a row for each contig',
      inputs: { alignments: 'liver.sam' },
      outputs: { covstats: { contains: ['Avg_fold'] } },
    },
  ],
});
