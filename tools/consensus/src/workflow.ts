import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

export const workflow = describeWorkflow(description, {
  keywords: ['consensus', 'vcf', 'fasta', 'mask'],
  guide: [
    "Makes a sample's own sequence from the reference and its variant calls. An alternative allele is applied " +
      "wherever the sample's genotype holds one, so a heterozygous site gets the alternative.",
    'Without the depths, a stretch that no read covers keeps the bases of the reference. Give the depth by base from ' +
      'pileup to have N there. Let pileup count deletions as covered, as it does by default, or they will be masked.',
  ],
  inputs: {
    variants: { label: 'Variant calls', formats: ['vcf'], option: 'vcf' },
    basecov: { label: 'Depth by base', formats: ['tsv'], option: 'basecov', optional: true, companion: true },
    reference: { label: 'Reference', formats: ['fasta'], option: 'in', shared: true },
  },
  outputs: {
    consensus: { label: 'Consensus', format: 'fasta', ending: 'consensus.fasta', option: 'out' },
    report: { label: 'Report', format: 'json', ending: 'report.json', option: 'report', optional: true },
  },
  settings: [
    {
      option: 'mincov',
      label: 'Lowest depth that is not masked',
      help: 'It needs the depth by base, and is then 1 unless given.',
    },
    { option: 'sample', label: 'Sample', help: 'Needed if the calls are of several samples.' },
    { option: 'passOnly', label: 'Passing variants alone' },
    { option: 'name', label: 'Start of the new names', fromInputName: 'Name the sequences after the calls' },
    { option: 'delimiter', label: 'Between the new name and the old', advanced: true },
    { option: 'maxindel', label: 'Longest indel', advanced: true },
    { option: 'noframeshifts', label: 'Leave out frameshifts', advanced: true },
    { option: 'fastawrap', label: 'Length of a line', advanced: true },
  ],
  cases: [
    {
      // The plasmid has no reads.
      purpose: 'the planted variants, with a mask and new names',
      inputs: { variants: 'liver.planted.vcf', basecov: 'liver.basecov.tsv', reference: 'genome.fasta' },
      options: { name: 'liver' },
      outputs: {
        consensus: { contains: [`>liver_plasmid simulated\n${'N'.repeat(60)}\n`] },
        report: { contains: ['"applied": 5,'] },
      },
    },
  ],
});
