import {
  describeTool,
  type OptionValues,
  OUTPUT_OPTIONS,
  PRIMERS_OPTION,
  SORTED_OPTION,
} from '@readsmith/cli';
import { UNSET_SELECTION_OPTIONS } from './reads/options.ts';

export const description = describeTool({
  name: 'consensus',
  summary: "Apply one sample's variants to a reference, and mask what its reads do not show",
  about: [
    "Takes any caller's VCF. With --alignments, a base or an indel is written only if most of at least --mincov reads " +
      'show it. A variant must also be in the VCF, if one is given. Anything else becomes N. The reads count as they ' +
      'do in callvariants, whose VCF tells its settings. Give the same --primers.',
    "Without --alignments, the sample's genotype decides, as in bcftools consensus -H A: its last alternative allele " +
      'is applied. A VCF without samples has the ALT of each record applied that most reads show, or else the first. A base that no ' +
      "variant changes stays the reference's, whatever the reads show. With --basecov, one of a depth below --mincov becomes N. " +
      'Missing genotypes, failed majority alleles and minor alleles bring a warning, and can be masked.',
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
      help: 'The variants, as VCF. It needs no index. Required, unless --alignments is given.',
    },
    alignments: {
      type: 'input',
      aliases: ['bam', 'sam'],
      help: "The sample's SAM, BAM or CRAM file, sorted or not. Every base is then checked against the reads.",
    },
    primers: PRIMERS_OPTION,
    basecov: {
      type: 'input',
      aliases: ['cov', 'depth'],
      help: "The depth of each base, in any form of pileup's --basecov. Make it with pileup's --preset callvariants, so that only the reads that the caller used count. Positions count from 0, unlike those of samtools depth.",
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
      defaultHelp: '1 with --alignments or --basecov',
      help: 'The lowest depth at which a base is not masked.',
    },
    minallelefraction: {
      type: 'number',
      aliases: ['maf', 'minaf'],
      min: 0,
      max: 1,
      defaultHelp: 'more than half with --alignments, and otherwise any',
      help: "The lowest share of a site's reads that show an allele. With --alignments it holds for the reference's bases too, and a value below 0.5 changes nothing. Without, the shares are those in the VCF, and a rarer allele is left out.",
    },
    iupac: {
      type: 'boolean',
      aliases: ['ambiguity'],
      help: 'Write an ambiguity code, such as R for A or G, where the reads show several bases. Without --alignments, where the genotype has several.',
    },
    iupacFraction: {
      type: 'number',
      default: 0.2,
      min: 0,
      max: 0.5,
      help: 'With --iupac and --alignments: the share of the reads, and at least two of them, that puts a base into the code.',
    },
    passOnly: {
      type: 'boolean',
      help: 'Leave out the variants that failed a filter, in FILTER or in the FT of the sample.',
    },
    maskMissing: { type: 'boolean', help: "Write N where the sample's genotype is missing." },
    maskFailed: {
      type: 'boolean',
      help: 'Leave out the variants that failed a filter, and write N where most reads show one, or an allele that is not applied. callvariants writes such variants only with --keep-failed.',
    },
    maskMinor: {
      type: 'boolean',
      help: 'Write N in place of a variant that fewer than half of the reads show.',
    },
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
    ...UNSET_SELECTION_OPTIONS,
    sorted: SORTED_OPTION,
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
      ours: 'The first is applied, as in bcftools, with a warning. A minor allele yields to one that most reads show',
      reason: 'Not every VCF counts reads',
    },
    {
      theirs: 'bcftools consensus leaves out a deletion that touches its mask',
      ours: 'It is applied if its own bases, or those on both sides of it, are not masked. Otherwise all its bases are',
      reason: 'Deleted bases may have no depth, and the base before them may be a primer',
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
      args: 'in=virus.fa vcf=calls.vcf alignments=s1.bam primers=scheme.bed mincov=5 name=s1 out=s1.fa',
    },
    {
      purpose: 'The same where only the calls and the depths are at hand',
      args: 'in=virus.fa vcf=calls.vcf basecov=basecov.tsv mincov=5 --mask-missing --mask-failed --mask-minor out=s1.fa',
    },
    {
      purpose: 'One sample of a cohort',
      args: '--in ref.fa --vcf cohort.vcf.gz --sample liver --pass-only --out liver.fa.gz',
    },
  ],
});

export type Options = OptionValues<typeof description.options>;
