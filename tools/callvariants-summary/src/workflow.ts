import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

const COVERAGE = { name: 'coverage_options', title: 'Coverage' };

export const workflow = describeWorkflow(description, {
  keywords: ['vcf', 'variants', 'coverage', 'report'],
  guide: [
    "Summarises any caller's variants, with a row for each sample and one for the total: counts by type, zygosity " +
      "and filter, Ts/Tv, and shared and private variants. A column's name says whether it counts sites, alleles " +
      'or genotypes.',
    'Samples have the names that the VCFs give them. Samples of one name in two datasets stay apart, and each gets ' +
      'the name of its dataset too.',
    "pileup's depth by base adds the mean depth and the share of the reference at several depths. It may also be " +
      'given alone. Each table joins the sample that has its name, or the only sample of the VCF that has its name. ' +
      'So run callvariants and pileup on the same list of alignments, and give both results here.',
  ],
  inputs: {
    vcfs: { label: 'Variant calls', formats: ['vcf'], option: 'in', labelOption: 'label', optional: true },
    coverage: {
      label: 'Depth by base, from pileup',
      formats: ['tsv'],
      option: 'coverage',
      labelOption: 'coverageLabel',
      optional: true,
    },
  },
  outputs: {
    summary: { label: 'Table of samples', format: 'tsv', ending: 'summary.tsv', option: 'out' },
    html: {
      label: 'Report',
      format: 'html',
      ending: 'summary.html',
      option: 'html',
      optional: true,
      byDefault: true,
    },
    variants: {
      label: 'Table of variants',
      format: 'tsv',
      ending: 'variants.tsv',
      option: 'variants',
      optional: true,
    },
    json: { label: 'Every count', format: 'json', ending: 'summary.json', option: 'json', optional: true },
    multiqc: {
      label: 'Counts for MultiQC',
      format: 'json',
      ending: 'variants_mqc.json',
      option: 'multiqc',
      optional: true,
    },
  },
  settings: [
    { option: 'passOnly', label: 'Only the calls that passed' },
    { option: 'title', label: 'Title of the report' },
    { option: 'cells', label: 'Cells of the table of variants' },
    {
      option: 'reflen',
      label: 'Length of the reference',
      help: 'Needed for tables that leave bases out, unless the VCFs list the contigs.',
      section: COVERAGE,
    },
    { option: 'coverageForm', label: 'Form of the tables', section: COVERAGE },
  ],
  // The counts follow from the planted variants. The mean depths are the sums of the basecov files over 3,300 bases.
  cases: [
    {
      purpose: "two VCFs and one sample's coverage, with every output",
      inputs: { vcfs: ['liver.planted.vcf', 'kidney.planted.vcf'], coverage: 'liver.basecov.tsv' },
      labels: { coverage: ['liver.basecov.tsv'] },
      options: { title: "Ann's 5% <run>", cells: 'copies' },
      outputs: {
        summary: {
          contains: ['records\tvariant_sites\tsnp_sites\tmnp_sites\tindel_sites', 'kidney\t3\t3\t2\t0\t1\t'],
          matches: ['\\nliver\\t5\\t5\\t3\\t0\\t2\\t.*\\t27[.]24\\t'],
        },
        html: { matches: ['<title>Ann\\S+s 5% &\\S+;run'] },
        variants: {
          contains: ['liver\tkidney', 'chr1\t400\t400\tC\tA\t'],
          matches: ['\\nchr1\\t400\\t.*\\t1\\t2\\n'],
        },
        json: { contains: ['"kidney"'] },
        multiqc: { contains: ['"readsmith_callvariants_summary"'] },
      },
    },
    {
      purpose: 'coverage alone, without the report',
      inputs: { coverage: ['liver.basecov.tsv', 'liver.samtools.basecov.tsv'] },
      labels: { coverage: ['liver.basecov.tsv', 'liver.samtools.basecov.tsv'] },
      outputs: {
        summary: {
          contains: ['#Sample\tAvgCov', 'liver.basecov.tsv\t27.24\t', 'liver.samtools.basecov.tsv\t26.13\t'],
        },
      },
    },
  ],
});
