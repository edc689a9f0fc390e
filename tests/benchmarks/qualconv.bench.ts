import { type Contender, race, shell, sizeOf } from './measure.ts';
import type { Scorecard } from './scorecard.ts';
import { makeWorkloads } from './workloads.ts';

const OURS = 'readsmith-qualconv --threads 2';
const MEMORY_MB = 250;

export default function benchmark(scorecard: Scorecard): void {
  makeWorkloads('legacy64.fq', 'legacy64.fq.gz');
  plainToPlain(scorecard);
  gzipToGzip(scorecard);
}

function plainToPlain(scorecard: Scorecard): void {
  const results = race([
    ...contenders('fq'),
    { label: '`seqtk seq -Q64 -V`', command: 'seqtk seq -Q64 -V legacy64.fq > seqtk.fq', writes: 'seqtk.fq' },
  ]);
  const [ours, , , seqtk] = results;
  scorecard.table('legacy64.fq, plain to plain', results);
  scorecard.agree('the outputs', results.map(textOf));
  scorecard.atMost('time ÷ seqtk', ours.seconds / seqtk.seconds, 0.6);
  scorecard.atMost('peak MB', ours.peakMegabytes, MEMORY_MB);
  shell(`rm ${results.map(({ writes }) => writes).join(' ')}`);
  scorecard.atMost('peak MB at ten times the input', peakAtTenTimes('fq'), MEMORY_MB);
}

function gzipToGzip(scorecard: Scorecard): void {
  const results = race([
    ...contenders('fq.gz'),
    {
      label: '`igzip -dc | seqtk | igzip -1`',
      command: 'igzip -dc legacy64.fq.gz | seqtk seq -Q64 -V | igzip -1 > igzip.fq.gz',
      writes: 'igzip.fq.gz',
    },
  ]);
  const [ours, seqkit] = results;
  scorecard.table('legacy64.fq.gz, gzip to gzip', results);
  scorecard.agree('the outputs', results.map(textOf));
  scorecard.atMost('time ÷ seqkit', ours.seconds / seqkit.seconds, 0.5);
  scorecard.atMost('size ÷ seqkit', sizeOf('ours.fq.gz') / sizeOf('seqkit.fq.gz'), 1.1);
  scorecard.atMost('peak MB', ours.peakMegabytes, MEMORY_MB);
  shell(`rm ${results.map(({ writes }) => writes).join(' ')}`);
  scorecard.atMost('peak MB at ten times the input', peakAtTenTimes('fq.gz'), MEMORY_MB);
}

function contenders(ending: string) {
  const input = `legacy64.${ending}`;
  return [
    {
      label: '`readsmith-qualconv`',
      command: `${OURS} --in ${input} --out ours.${ending}`,
      writes: `ours.${ending}`,
    },
    {
      label: '`seqkit convert -j2`',
      command: `seqkit convert -j2 ${input} -o seqkit.${ending}`,
      writes: `seqkit.${ending}`,
    },
    {
      label: '`reformat.sh t=2`',
      command: `reformat.sh t=2 in=${input} out=bbtools.${ending} qin=64 qout=33 changequality=f`,
      writes: `bbtools.${ending}`,
    },
  ];
}

/** seqkit writes Illumina 1.5's Q2 as Q0, a score that the input does not have. */
function textOf({ writes = '' }: Contender): string {
  return `pigz -dcf ${writes}${writes.startsWith('seqkit') ? " | tr '!' '#'" : ''}`;
}

function peakAtTenTimes(ending: string): number {
  shell(`for n in {1..10}; do cat legacy64.${ending}; done > tenfold.${ending}`);
  const command = `${OURS} --in tenfold.${ending} --out ours.${ending}`;
  const [{ peakMegabytes }] = race([{ label: 'tenfold', command }], 1);
  shell(`rm tenfold.${ending} ours.${ending}`);
  return peakMegabytes;
}
