import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

export const workflow = describeWorkflow(description, {
  keywords: ['variant calling', 'snp', 'indel', 'vcf'],
  guide: ['Calls SNPs, insertions and deletions from alignments. Set the ploidy of your organism.'],
  inputs: {
    alignments: { label: 'Alignments', formats: ['sam', 'bam', 'cram'], option: 'in' },
    reference: {
      label: 'Reference',
      formats: ['fasta'],
      option: 'ref',
      shared: true,
      sidecars: ['.fai', '.gzi'],
    },
  },
  outputs: { vcf: { label: 'Calls', format: 'vcf', ending: 'vcf.gz', option: 'vcf' } },
  settings: [{ option: 'ploidy', label: 'Ploidy' }],
  cases: [
    {
      purpose: 'a diploid sample',
      inputs: { alignments: 'liver.bam', reference: 'genome.fasta' },
      options: { ploidy: 2 },
      outputs: { vcf: { contains: ['chr1\t400\t', 'chr2\t500\t'] } },
    },
  ],
});
