import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

const RECORDS = { name: 'records', title: 'Records that count' };
const BASES = { name: 'bases', title: 'Bases that count' };
const TABLES = { name: 'tables', title: 'Tables' };

const OPTIONAL_TABLE = { format: 'tsv', optional: true } as const;
const OPTIONAL_SHARED = { optional: true, shared: true } as const;

export const workflow = describeWorkflow(description, {
  keywords: ['coverage', 'depth', 'bam', 'alignment'],
  guide: [
    'Measures how deeply the alignments cover the reference: for each contig, and on request for each base, bin or ' +
      'region. The alignments need not be sorted.',
    'Programs disagree on what depth is. By default every mapped record counts, as in BBTools, and so do the bases ' +
      'under deletions and introns. Choose a preset for the numbers of samtools or mosdepth. For RNA-seq, do not ' +
      'count introns.',
    'The reference gives the Ref_GC column, which is 0 without it. CRAM needs the reference that it was written with.',
    'Regions in a BED file give a table with a row for each, and so do genes in a FASTA file from Prodigal. If the ' +
      'table of regions is the only one, a sorted BAM file is read through its index, and only near the regions. ' +
      'For that, turn off the coverage by contig.',
  ],
  inputs: {
    alignments: { label: 'Alignments', formats: ['sam', 'bam', 'cram'], option: 'in' },
    index: { label: 'BAM index', formats: ['bai'], option: 'index', companion: true, optional: true },
    reference: {
      ...OPTIONAL_SHARED,
      label: 'Reference',
      formats: ['fasta'],
      option: 'ref',
      sidecars: ['.fai', '.gzi'],
    },
    regions: { ...OPTIONAL_SHARED, label: 'Regions', formats: ['bed'], option: 'regions' },
    genes: { ...OPTIONAL_SHARED, label: 'Genes from Prodigal', formats: ['fasta'], option: 'fastaorf' },
    primers: { ...OPTIONAL_SHARED, label: 'Primers of the amplicons', formats: ['bed'], option: 'primers' },
  },
  outputs: {
    covstats: {
      ...OPTIONAL_TABLE,
      label: 'Coverage by contig',
      ending: 'covstats.tsv',
      option: 'out',
      byDefault: true,
    },
    hist: { ...OPTIONAL_TABLE, label: 'Histogram of depths', ending: 'covhist.tsv', option: 'hist' },
    rpkm: { ...OPTIONAL_TABLE, label: 'RPKM and FPKM by contig', ending: 'rpkm.tsv', option: 'rpkm' },
    basecov: { ...OPTIONAL_TABLE, label: 'Depth by base', ending: 'basecov.tsv.gz', option: 'basecov' },
    bedgraph: {
      label: 'Stretches of equal depth',
      format: 'bedgraph',
      ending: 'bedgraph.gz',
      option: 'bedgraph',
      optional: true,
    },
    bincov: { ...OPTIONAL_TABLE, label: 'Depth by bin', ending: 'bincov.tsv', option: 'bincov' },
    normcov: {
      ...OPTIONAL_TABLE,
      label: 'Depth in equal parts of each contig',
      ending: 'normcov.tsv',
      option: 'normcov',
    },
    normcovo: {
      ...OPTIONAL_TABLE,
      label: 'Depth in equal parts, over all contigs',
      ending: 'normcovo.tsv',
      option: 'normcovo',
    },
    regioncov: {
      ...OPTIONAL_TABLE,
      label: 'Coverage by region',
      ending: 'regioncov.tsv',
      option: 'regioncov',
      withInput: 'regions',
    },
    outorf: {
      ...OPTIONAL_TABLE,
      label: 'Coverage by gene',
      ending: 'orfcov.tsv',
      option: 'outorf',
      withInput: 'genes',
    },
    plot: { label: 'Plot', format: 'svg', ending: 'coverage.svg', option: 'plot', optional: true },
    report: { label: 'Report', format: 'json', ending: 'report.json', option: 'report', optional: true },
  },
  settings: [
    { option: 'preset', label: 'Count as' },
    {
      option: 'breadth',
      label: 'Depths for the breadth of coverage',
      help: 'Such as 10,30. The coverage by contig and by region gains the percentage of bases with at least each depth.',
    },

    { option: 'minmapq', label: 'Lowest mapping quality', section: RECORDS },
    { option: 'secondary', label: 'Secondary alignments', section: RECORDS },
    { option: 'supplementary', label: 'Supplementary alignments', section: RECORDS },
    { option: 'duplicates', label: 'Duplicates', section: RECORDS },
    { option: 'qcfail', label: 'Reads that failed quality control', section: RECORDS },
    { option: 'excludeFlags', label: 'Flags to exclude', section: RECORDS },
    { option: 'requireFlags', label: 'Flags to require', section: RECORDS },

    { option: 'deletions', label: 'Deletions', section: BASES },
    { option: 'introns', label: 'Introns', section: BASES },
    { option: 'overlaps', label: 'Overlapping mates', section: BASES },
    { option: 'softclip', label: 'Soft-clipped bases', section: BASES },
    { option: 'border', label: 'Bases to leave out at each end', section: BASES },
    { option: 'qtrim', label: 'Trim by quality', section: BASES },
    { option: 'trimq', label: 'Quality to trim to', section: BASES },
    { option: 'startcov', label: 'Leftmost bases alone', section: BASES },
    { option: 'stopcov', label: 'Rightmost bases alone', section: BASES },
    { option: 'physical', label: 'Whole fragments', section: BASES },
    { option: 'tlen', label: 'Fragment lengths from TLEN', section: BASES },

    { option: 'mincov', label: 'Lowest depth of a covered base', section: TABLES },
    { option: 'nzo', label: 'Leave out zero coverage', section: TABLES },
    {
      option: 'covminscaf',
      label: 'Shortest contig',
      help: 'Leave shorter contigs out of the tables of contigs, bases and bins.',
      section: TABLES,
    },
    {
      option: 'twocolumn',
      label: 'By contig: two columns',
      help: 'Give only the name and the mean depth.',
      section: TABLES,
    },
    { option: 'countgc', label: 'By contig: GC content of the reads', section: TABLES },
    { option: 'stdev', label: 'By contig: median and standard deviation', section: TABLES },
    {
      option: 'covwindow',
      label: 'By contig: size of a window of low depth',
      help: 'Above 0, adds a column: the bases that lie in a window of this size with a low mean depth.',
      section: TABLES,
    },
    { option: 'covwindowavg', label: 'By contig: low mean depth of a window', section: TABLES },
    { option: 'delta', label: 'By base: changes alone', section: TABLES },
    { option: 'concise', label: 'By base: concise', section: TABLES },
    { option: 'binsize', label: 'By bin: size', section: TABLES },
    { option: 'keepshortbins', label: 'By bin: keep short bins', section: TABLES },
    { option: 'normb', label: 'Equal parts: number', section: TABLES },
    { option: 'normc', label: 'Equal parts: divide by the highest', section: TABLES },
    { option: 'header', label: 'Header lines', section: TABLES },
    { option: 'headerpound', label: 'Mark header lines with #', section: TABLES },

    { option: 'sorted', label: 'Sorted by coordinate', advanced: true },
    { option: 'addfromref', label: 'Contigs that only the reference has', advanced: true },
  ],
  // The means are those of liver.basecov.tsv and liver.samtools.basecov.tsv, unless a case says otherwise.
  cases: [
    {
      purpose: 'every table of a SAM file, with its reference and genes',
      inputs: { alignments: 'liver.sam', reference: 'genome.fasta', genes: 'genes.faa' },
      options: { binsize: 2000, normb: 2 },
      outputs: {
        covstats: { contains: ['chr1\t29.9445\t2000\t0.5125\t', 'Median_fold'] },
        hist: { sameAs: 'liver.covhist.tsv' },
        rpkm: { contains: ['chr2\t1000\t30000\t30.0000\t300\t'] },
        basecov: { sameAs: 'liver.basecov.tsv' },
        bedgraph: { contains: ['plasmid\t0\t300\t0'] },
        bincov: { contains: ['chr1\t29.94\t2000\t0'] },
        normcov: { contains: ['chr1\t1\t28.64\t', 'chr1\t2\t31.25\t'] },
        normcovo: { contains: ['all\t2\t20.911'] },
        outorf: { contains: ['chr1_1\t9\t242\t26.8889\t'] },
        plot: { contains: ['3,300 bases in 3 contigs', '</svg>'] },
        report: { contains: ['"mappedReads": 900,'] },
      },
    },
    {
      // The means are those of `samtools depth -a -g DUP`.
      purpose: 'regions alone, through the index, with a preset and a switch against it',
      inputs: { alignments: 'liver.bam', index: 'liver.bam.bai', regions: 'targets.bed' },
      options: { preset: 'samtools', duplicates: true, breadth: '10,20' },
      outputs: {
        regioncov: { contains: ['exon_1\t34.5980\t', 'exon_2\t32.8600\t', 'Percent_10x\tPercent_20x'] },
      },
    },
    {
      purpose: 'switches that are turned off',
      inputs: { alignments: 'liver.bam' },
      options: { duplicates: false, deletions: false, countgc: false },
      outputs: {
        covstats: { contains: ['chr1\t28.6065\t', 'Minus_reads\tMedian_fold'] },
        basecov: { sameAs: 'liver.samtools.basecov.tsv' },
      },
    },
    {
      purpose: 'a file that is cut short',
      inputs: { alignments: 'truncated.sam' },
      failure: 'expected 100 quality characters',
    },
  ],
});
