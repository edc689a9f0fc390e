import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

export const workflow = describeWorkflow(description, {
  keywords: ['vcf', 'gff3', 'variants', 'conversion'],
  guide: [
    'Turns variant calls into annotation that a genome browser or an interval tool can read. Each alternative ' +
      'allele becomes one feature on the bases that it changes: a deletion covers the deleted bases, and an ' +
      'insertion sits on the base before it.',
    "Each feature keeps the variant's name, alleles, quality and filters, and the INFO fields that you choose. " +
      'Genotypes are not carried over. Variants that failed a filter are written too, so filter the calls first ' +
      'if you want only those that passed.',
    'Choose Sequence Ontology types if the next program checks the type column, or colours features by it.',
  ],
  inputs: { variants: { label: 'Variant calls', formats: ['vcf'], option: 'in' } },
  outputs: {
    features: { label: 'Variants as features', format: 'gff3', ending: 'gff3', option: 'out' },
    report: { label: 'Report', format: 'json', ending: 'report.json', option: 'report', optional: true },
  },
  settings: [
    { option: 'types', label: 'Feature types' },
    { option: 'info', label: 'INFO fields to carry over' },
    { option: 'referenceBlocks', label: 'Write reference blocks', advanced: true },
    { option: 'source', label: 'Source column', advanced: true },
    { option: 'idPrefix', label: 'Start of each ID', advanced: true },
    { option: 'sequenceRegions', label: 'Write and check the lengths of contigs', advanced: true },
  ],
  cases: [
    {
      purpose: 'small and structural variants',
      inputs: { variants: 'variants.vcf' },
      outputs: {
        features: { sameAs: 'variants.gff3' },
        report: { contains: ['"records": 24,', '"features": 28,'] },
      },
    },
    {
      purpose: 'gzipped calls, with Sequence Ontology types and an INFO field',
      inputs: { variants: 'variants.vcf.gz' },
      options: { types: 'so', info: 'DP' },
      outputs: { features: { sameAs: 'variants.so.gff3' } },
    },
    {
      purpose: 'a file that is cut short',
      inputs: { variants: 'truncated.vcf' },
      failure: 'is the file cut short?',
    },
  ],
});
