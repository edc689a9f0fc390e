import { describeTool, type OptionValues, OUTPUT_OPTIONS } from '@readsmith/cli';

export const description = describeTool({
  name: 'consensus',
  summary: "Apply one sample's variants to a reference, and mask the bases of low depth",
  about: [
    "Takes any caller's VCF. Where the sample's genotype holds an alternative allele, the last such allele is " +
      'applied. A VCF without samples has the first ALT of each record applied.',
    'With --basecov and --mincov, a base of lower depth becomes N, and a variant that touches such a base is left ' +
      'out. So is one that overlaps an earlier variant. Both are counted. The result is that of bcftools consensus -H A.',
  ],
  replaces: ["BBTools' applyvariants.sh", 'bcftools consensus'],
  options: {
    in: {
      type: 'input',
      aliases: ['in1', 'ref', 'reference'],
      required: true,
      help: 'The reference, as FASTA.',
    },
    vcf: {
      type: 'input',
      aliases: ['vars', 'variants'],
      required: true,
      help: 'The variants, as VCF. It needs no index.',
    },
    basecov: {
      type: 'input',
      aliases: ['cov', 'depth'],
      help: "The depth of each base, in any form of pileup's --basecov. Positions count from 0, unlike those of samtools depth.",
    },
    out: {
      type: 'output',
      aliases: ['out1', 'output'],
      default: '-',
      help: 'Where to write the consensus, as FASTA.',
    },
    sample: {
      type: 'text',
      short: 's',
      defaultHelp: 'the only one',
      help: 'The sample of the VCF whose variants are applied.',
    },
    mincov: {
      type: 'integer',
      aliases: ['mindepth'],
      min: 0,
      defaultHelp: '1 with --basecov',
      help: 'The lowest depth at which a base is not masked.',
    },
    passOnly: { type: 'boolean', help: 'Leave out the records that failed a filter.' },
    maxindel: {
      type: 'integer',
      min: 0,
      words: { '-1': undefined },
      help: 'Leave out variants that change the length by more than this.',
    },
    noframeshifts: {
      type: 'boolean',
      help: 'Leave out variants that change the length by other than a multiple of 3.',
    },
    name: { type: 'text', help: "Put this before each sequence's name." },
    prefix: { type: 'boolean', default: true, help: 'Keep the old name after --name.' },
    addnumbers: { type: 'boolean', help: "Put each sequence's number after --name." },
    delimiter: {
      type: 'text',
      default: '_',
      help: 'What stands between the parts of a new name. The words space and tab stand for those.',
    },
    fastawrap: { type: 'integer', default: 60, min: 0, help: 'The length of a line, or 0 for one line.' },
    coverageForm: {
      type: 'choice',
      default: 'auto',
      help: 'The form of --basecov, where its rows do not tell.',
      choices: {
        auto: { help: 'as its rows show' },
        plain: { help: 'a row for each base' },
        nzo: { help: 'a row for each covered base' },
        delta: { help: 'a row for each change of depth' },
      },
    },
    ...OUTPUT_OPTIONS,
  },
  positionals: ['in', 'vcf', 'out'],
  differences: [
    {
      theirs: "applyvariants.sh reads only callvariants.sh's own VCFs, and applies every record",
      ours: "Any VCF is read, and the sample's genotype decides",
      reason: 'A minor allele is not the consensus',
    },
    {
      theirs: 'Of two variants that overlap, applyvariants.sh applies the one with more reads',
      ours: 'The first is applied, as in bcftools, with a warning',
      reason: 'Not every VCF counts reads',
    },
    {
      theirs: 'bcftools consensus stops at a symbolic allele other than <DEL>, and writes * as a base',
      ours: 'The first is left out with a warning, and * changes nothing',
      reason: 'Neither spells any bases',
    },
    {
      theirs: 'bcftools consensus passes over the variants of contigs that the reference lacks',
      ours: 'It is an error',
      reason: 'The reference would come out unchanged',
    },
    {
      theirs: 'bcftools consensus passes over a genotype such as ./1, and without -H A also over 1|0',
      ours: 'The allele is applied',
      reason: 'The sample has it',
    },
    {
      theirs:
        'In a reference in lower case, bcftools consensus 1.16 loses a SNP if an indel follows at the same position',
      ours: 'Both are applied, as in upper case',
      reason: 'The sample has both',
    },
  ],
  examples: [
    {
      purpose: 'A viral genome, with N below 5 reads',
      args: 'in=virus.fa vcf=calls.vcf basecov=basecov.tsv mincov=5 name=s1 out=s1.fa',
    },
    {
      purpose: 'One sample of a cohort',
      args: '--in ref.fa --vcf cohort.vcf.gz --sample liver --pass-only --out liver.fa.gz',
    },
  ],
});

export type Options = OptionValues<typeof description.options>;
