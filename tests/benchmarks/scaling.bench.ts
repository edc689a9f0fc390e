// No number of cores can finish a job sooner than its busiest thread does. That thread's share of the CPU time
// therefore shows, on a small machine, what limits a tool on a large one.
import { sharedFile } from '../support/shared-data.ts';
import type { Part, Scorecard } from './scorecard.ts';
import { Scratch } from './scratch.ts';
import { ALIGNMENTS, PAIRS, REFERENCE, type Workload } from './workloads.ts';

const THREADS = 16;
const MAX_CPU_RATIO = 1.6;
const MAX_MEGABYTES = 600;
const TRIM = 'qtrim=rl trimq=10 minlength=50';

interface ScalingJob {
  readonly title: string;
  readonly inputs: readonly Workload[];
  readonly command: string;
  readonly maxShare: number;
}

const JOBS: Record<string, ScalingJob> = {
  'reformat-gzip': {
    title: 'reformat, trimming and filtering gzipped pairs',
    inputs: PAIRS,
    command: `readsmith-reformat in=binned_R#.fq.gz out=out/reads#.fq.gz ${TRIM}`,
    maxShare: 0.16,
  },
  'reformat-plain': {
    title: 'reformat, trimming and filtering plain files',
    inputs: ['legacy64.fq'],
    command: `readsmith-reformat in=legacy64.fq out=out/reads.fq ${TRIM}`,
    maxShare: 0.35,
  },
  demuxbyname: {
    title: 'demuxbyname, gzipped pairs to 96 samples',
    inputs: [...PAIRS, 'barcodes.txt'],
    command:
      'readsmith-demuxbyname in=binned_R#.fq.gz out=out/%_#.fq.gz barcode=t names=barcodes.txt hdist=1',
    maxShare: 0.16,
  },
  qualconv: {
    title: 'qualconv, gzip',
    inputs: ['legacy64.fq.gz'],
    command: 'readsmith-qualconv in=legacy64.fq.gz out=out/reads.fq.gz',
    maxShare: 0.25,
  },
  testformat: {
    title: 'testformat, one gzip file',
    inputs: ['binned_R1.fq.gz'],
    command: 'readsmith-testformat binned_R1.fq.gz sketch=f merge=f out=out/report.txt',
    maxShare: 0.33,
  },
  pileup: {
    title: 'pileup, coverage of a BAM',
    inputs: ALIGNMENTS,
    command: 'readsmith-pileup in=aligned.bam out=out/covstats.tsv',
    maxShare: 0.15,
  },
  callvariants: {
    title: 'callvariants, a diploid sample',
    inputs: [...ALIGNMENTS, ...REFERENCE],
    command: 'readsmith-callvariants in=aligned.bam ref=ref.fa ploidy=2 vcf=out/calls.vcf',
    maxShare: 0.1,
  },
};

export const SCALING_PARTS: Record<string, Part> = Object.fromEntries(
  Object.entries(JOBS).map(([name, job]) => [
    `scaling-${name}`,
    (scorecard) => measureScaling(scorecard, job),
  ]),
);

function measureScaling(scorecard: Scorecard, { title, inputs, command, maxShare }: ScalingJob): void {
  const scratch = new Scratch(inputs, scorecard.size);
  try {
    const [one, many] = [1, THREADS].map((threads) =>
      sampleThreads(scratch, `${command} --threads ${threads}`),
    );
    const { share, megabytes } = many;
    const cpuRatio = many.cpuSeconds / one.cpuSeconds;
    scorecard.agree(`${title}: the bytes at 1 and ${THREADS} threads`, one.digest, many.digest);
    scorecard.atMost(`${title}: the busiest thread's share`, share, maxShare);
    scorecard.atMost(`${title}: CPU time ÷ that of one thread`, cpuRatio, MAX_CPU_RATIO);
    scorecard.atMost(`${title}: peak MB`, megabytes, MAX_MEGABYTES);
    scorecard.results.scaling.push({ job: title, share, maxShare, cpuRatio, megabytes });
  } finally {
    scratch.remove();
  }
}

function sampleThreads(scratch: Scratch, command: string) {
  scratch.prepareRun();
  const line = scratch.shell(`python3 ${sharedFile('workloads', 'busiest-thread')} ${command}`);
  const [cpuSeconds, share, megabytes] = /total=(\S+) share=(\S+) peak_mb=(\S+)/
    .exec(line)!
    .slice(1)
    .map(Number);
  return { cpuSeconds, share, megabytes, digest: scratch.outputDigest() };
}
