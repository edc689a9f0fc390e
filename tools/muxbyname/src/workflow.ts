import { describeWorkflow } from '@readsmith/cli';
import { description } from './description.ts';

export const workflow = describeWorkflow(description, {
  keywords: ['fastq', 'multiplexing', 'merge', 'rename'],
  guide: [
    'Joins the reads of many samples, in the order of the list, and names each read after its sample. Bases and ' +
      'quality scores stay as they are. The samples must have one format and one quality encoding.',
    'The reads of a sample called liver become liver_0, liver_1 and so on. If you keep the names, each header is ' +
      '"liver|" and then the old one. demuxbyname can then give the samples back: choose the first field with the ' +
      'delimiter |, and have it removed.',
    "Most programs take a read's name to end at the first space, so give the samples names without spaces.",
  ],
  inputs: {
    reads: {
      label: 'Reads',
      formats: ['fastq', 'fasta'],
      option: 'in',
      mateOption: 'in2',
      labelOption: 'label',
    },
  },
  outputs: {
    reads: { label: 'Joined reads', format: 'fastq', ending: 'fastq.gz', option: 'out', mateOption: 'out2' },
    report: { label: 'Report', format: 'json', ending: 'report.json', option: 'report', optional: true },
  },
  settings: [
    {
      option: 'keepNames',
      label: 'Keep the names of the reads',
      help: "Each header follows the sample's name and a |.",
    },
    {
      option: 'interleaved',
      label: 'Each single dataset holds pairs',
      help: 'The result is then interleaved too.',
      advanced: true,
    },
    {
      option: 'sameEncoding',
      label: 'All samples have one quality encoding',
      help: 'Choose this if merged mates with very high scores are mistaken for Phred+64.',
      advanced: true,
    },
  ],
  cases: [
    {
      purpose: 'pairs that keep their names',
      inputs: {},
      inputSamples: {
        'liver 2.a+b': ['pool.liver_R1.fastq', 'pool.liver_R2.fastq'],
        'no reads': ['empty.fastq', 'empty.fastq'],
        kidney_1: ['pool.kidney_R1.fastq', 'pool.kidney_R2.fastq'],
      },
      options: { keepNames: true },
      outputs: {
        reads: [{ sameAs: 'joined_R1.fastq' }, { sameAs: 'joined_R2.fastq' }],
        report: { contains: ['"reads": 18'] },
      },
    },
    {
      purpose: 'single reads, numbered within each sample',
      inputs: {},
      inputSamples: { liver: 'pool.liver_R1.fastq', kidney: 'pool.kidney_R1.fastq' },
      outputs: { reads: { contains: ['@liver_0 1:', '@liver_5 1:', '@kidney_0 1:', '@kidney_2 1:'] } },
    },
    {
      purpose: 'a file that is cut short',
      inputs: {},
      inputSamples: { cut: 'truncated.fastq' },
      failure: 'is it cut short?',
    },
  ],
});
