import { APPEND_REFUSAL, describeTool, type OptionValues } from '@readsmith/cli';

export const description = describeTool({
  name: 'callvariants-summary',
  summary: 'Summarise the variant calls and the coverage of many samples, as tables and a report',
  about: [
    "Reads any caller's VCFs, and writes a row for each sample and one for the total: counts by type, zygosity and " +
      'filter, Ts/Tv, and shared and private variants. A column\'s name says what it counts: "sites" are records, ' +
      '"alleles" are ALT alleles, and "genotypes" are one sample\'s call at one site. Any ploidy is counted.',
    "With pileup's basecov files it adds the columns of summarizecoverage.sh. With those alone, it writes just that " +
      "table. The delta, concise and nzo forms do not tell the reference's length, which then comes from --reflen, " +
      "--ref or the VCFs' contig lines.",
    'Samples have the names that the VCFs give them. Samples of one name in two files stay apart, as "NAME (LABEL)". ' +
      'A basecov joins the sample of its name, or the only sample of the VCF with its label.',
  ],
  replaces: ["BBTools' summarizecoverage.sh", 'bcftools stats'],
  options: {
    in: {
      type: 'text',
      aliases: ['input', 'vcf'],
      repeatable: true,
      takesWords: true,
      placeholder: 'VCF…',
      help: 'The VCF files, with spaces or commas between them.',
    },
    label: {
      type: 'text',
      repeatable: true,
      takesWords: true,
      defaultHelp: "the file's name without its endings",
      help: 'The label of a VCF, which names its sample if it has no sample columns. Give one for each, in the same order.',
    },
    coverage: {
      type: 'text',
      aliases: ['basecov'],
      repeatable: true,
      takesWords: true,
      placeholder: 'BASECOV…',
      help: "pileup's basecov files, one for each sample, with spaces or commas between them.",
    },
    coverageLabel: {
      type: 'text',
      repeatable: true,
      takesWords: true,
      defaultHelp: 'the file\'s name without its ending and "_basecov"',
      help: 'The sample of a basecov file. Give one for each, in the same order.',
    },
    out: { type: 'output', aliases: ['output'], default: '-', help: 'Where to write the table of samples.' },
    json: {
      type: 'output',
      help: 'Write every count as JSON, with each filter and the distributions of indel length, quality, depth and allele fraction.',
    },
    html: {
      type: 'output',
      help: 'Write a report with plots and sortable tables, as one file that needs no network.',
    },
    multiqc: {
      type: 'output',
      help: 'Write the main columns as MultiQC custom content. End the name in _mqc.json.',
    },
    variants: {
      type: 'output',
      help: 'Write a table with a row for each variant and a column for each sample.',
    },
    cells: {
      type: 'choice',
      default: 'genotype',
      help: 'What the table of variants says of each sample.',
      choices: {
        genotype: { help: "the genotype, in which 1 is the row's allele", aliases: ['gt'] },
        copies: { help: 'the number of copies of the allele' },
        fraction: { help: 'the fraction of the reads that have the allele', aliases: ['af', 'vaf'] },
      },
    },
    passOnly: {
      type: 'boolean',
      aliases: ['pass'],
      help: 'Count only the records whose FILTER is PASS or ".".',
    },
    reflen: {
      type: 'integer',
      min: 1,
      words: { '-1': undefined, '0': undefined },
      defaultHelp: 'what the basecov, --ref or the VCFs tell',
      help: 'The total length of the reference, by which coverage is divided.',
    },
    ref: {
      type: 'input',
      aliases: ['reference'],
      help: 'The reference as FASTA, for the lengths of its contigs.',
    },
    coverageForm: {
      type: 'choice',
      default: 'auto',
      help: 'How pileup wrote the basecov files. Concise files are always recognised.',
      choices: {
        auto: { help: 'tell from the rows' },
        plain: { help: 'every base' },
        nzo: { help: 'every base that is covered' },
        delta: { help: 'the bases where the depth changes' },
      },
    },
    title: { type: 'text', default: 'Variant summary', help: 'The heading of the HTML report.' },
  },
  positionals: ['in'],
  refused: [APPEND_REFUSAL],
  differences: [
    {
      theirs: 'summarizecoverage.sh takes its files as bare words, or with in=',
      ours: 'Those are VCFs; basecov files follow --coverage',
      reason: 'One run reads both kinds',
    },
    {
      theirs:
        'summarizecoverage.sh counts the rows of a delta, concise or nzo file as if they were all the bases',
      ours: "Each form is read as it was meant, or refused if the reference's length is unknown",
      reason: 'The figures were wrong, with no warning',
    },
    {
      theirs: 'The rows of summarizecoverage.sh end in a tab',
      ours: 'They do not',
      reason: 'Readers of tables saw a column without a name',
    },
    {
      theirs: "bcftools stats gives a sample's heterozygous and homozygous counts for SNPs only",
      ours: 'The table counts every type; the JSON also has SNPs and indels apart',
      reason: "A sample's genotypes add up to the records",
    },
    {
      theirs: "bcftools stats leaves haploid calls out of a sample's types and Ts/Tv",
      ours: 'Every ploidy is counted',
      reason: 'Viruses and bacteria had rows of zeros',
    },
    {
      theirs: "bcftools stats takes one allele of a genotype such as 1/2 for a sample's Ts/Tv",
      ours: 'Each different ALT allele counts once',
      reason: 'The ratio does not depend on the order of the alleles',
    },
    {
      theirs: 'bcftools stats takes Ts/Tv from the first base, and so skips a SNP written as AC>AT',
      ours: 'It is taken from the base that differs',
      reason: 'Padding does not change a variant',
    },
    {
      theirs:
        'bcftools stats counts a single breakend such as A>.A as an insertion, and a breakend that does not repeat REF as "other"',
      ours: 'Both are breakends',
      reason: 'VCF defines them so',
    },
    {
      theirs: "bcftools stats counts a call of <*> among a sample's SNPs",
      ours: 'It counts towards zygosity only',
      reason: 'It names no variant',
    },
    {
      theirs: 'bcftools stats passes over the samples of a record without GT',
      ours: 'Their genotypes are missing, and a warning says so',
      reason: "A sample's genotypes add up to the records",
    },
    {
      theirs: "bcftools stats averages a sample's depth over all records",
      ours: 'It is averaged over the sites where the sample has a variant',
      reason: 'The figure does not depend on the other samples of the file',
    },
    {
      theirs: 'bcftools stats counts a genotype such as ./1 as missing',
      ours: 'It is counted as partial, and its known allele as carried',
      reason: 'A called allele is not lost',
    },
  ],
  examples: [
    {
      purpose: 'Summarise a run',
      args: '--in *.vcf.gz --coverage *_basecov.txt --out summary.tsv --html report.html',
    },
    {
      purpose: "Tabulate each sample's allele fractions, of the calls that passed",
      args: 'in=a.vcf,b.vcf --pass-only --variants variants.tsv --cells fraction',
    },
    { purpose: 'Summarise coverage alone', args: '--coverage *_basecov.txt reflen=29903 out=coverage.tsv' },
  ],
});

export type Options = OptionValues<typeof description.options>;
