import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

const CHECKED = { optional: true, variant: 'checked' } as const;

export const workflow = describeWorkflow(description, {
  keywords: ['consensus', 'vcf', 'fasta', 'mask'],
  guide: [
    "Makes a sample's own sequence from the reference and its variant calls. Give the sample's alignments too, and " +
      'for amplicons the primers. A base is then written only if most of the reads show it, and is otherwise N.',
    "Without the alignments, an alternative allele is applied wherever the sample's genotype holds one, and every other " +
      "base stays the reference's, whatever the reads show. Give the depth by base from pileup, made with its preset for " +
      'callvariants, to have N where reads are too few.',
  ],
  inputs: {
    variants: { label: 'Variant calls', formats: ['vcf'], option: 'vcf' },
    basecov: { label: 'Depth by base', formats: ['tsv'], option: 'basecov', optional: true, companion: true },
    reference: { label: 'Reference', formats: ['fasta'], option: 'in', shared: true },
    alignments: {
      ...CHECKED,
      label: 'Alignments',
      formats: ['sam', 'bam', 'cram'],
      option: 'alignments',
      companion: true,
    },
    primers: {
      ...CHECKED,
      label: 'Primers of the amplicons',
      formats: ['bed'],
      option: 'primers',
      shared: true,
    },
  },
  outputs: {
    consensus: { label: 'Consensus', format: 'fasta', ending: 'consensus.fasta', option: 'out' },
    report: { label: 'Report', format: 'json', ending: 'report.json', option: 'report', optional: true },
  },
  settings: [
    {
      option: 'mincov',
      label: 'Lowest depth that is not masked',
      help: 'It needs the alignments or the depth by base, and is then 1 unless given.',
    },
    { option: 'sample', label: 'Sample', help: 'Needed if the calls are of several samples.' },
    {
      option: 'minallelefraction',
      label: 'Lowest allele fraction',
      help: "The share of a site's reads that show an allele. With the alignments it is in any case more than half.",
    },
    {
      option: 'iupac',
      label: 'Ambiguity codes',
      help: 'Write a code, such as R for A or G, where the reads show several bases. Without the alignments, where the genotype has several.',
    },
    { option: 'passOnly', label: 'Passing variants alone' },
    { option: 'maskMissing', label: 'Mask missing genotypes' },
    {
      option: 'maskFailed',
      label: 'Mask failed variants',
      help: 'Leave out the variants that failed a filter, and write N where most reads show one.',
    },
    { option: 'maskMinor', label: 'Mask minor alleles' },
    { option: 'name', label: 'Start of the new names', fromInputName: 'Name the sequences after the calls' },
    { option: 'delimiter', label: 'Between the new name and the old', advanced: true },
    {
      option: 'iupacFraction',
      label: 'Lowest share of a base in a code',
      help: 'With the alignments: the share of the reads, and at least two of them, that puts a base into an ambiguity code.',
      advanced: true,
    },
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
    {
      // The reads are the kidney's, and the variants the liver's. The targets, as primers, leave chr1:1400 and 1600 alone
      // with reads: the kidney lacks the liver's insertion at the first.
      purpose: 'every base checked against the reads',
      inputs: {
        variants: 'liver.planted.vcf',
        alignments: 'kidney.bam',
        primers: 'targets.bed',
        reference: 'genome.fasta',
      },
      options: { mincov: 3 },
      outputs: {
        consensus: { contains: [`>chr2 simulated\n${'N'.repeat(60)}\n`] },
        report: { contains: ['"applied": 0,', 'that too few of the reads show (chr1:1400)'] },
      },
    },
  ],
});
