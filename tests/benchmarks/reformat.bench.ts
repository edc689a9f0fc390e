import { race, shell, sizeOf } from './measure.ts';
import type { Scorecard } from './scorecard.ts';
import { makeWorkloads } from './workloads.ts';

const JOB = 't=2 in=legacy64.fq.gz qtrim=rl trimq=10 minlength=50';

export default function benchmark(scorecard: Scorecard): void {
  makeWorkloads('legacy64.fq', 'legacy64.fq.gz');
  const results = race([
    {
      label: '`readsmith-reformat`',
      command: `readsmith-reformat ${JOB} out=ours.fq.gz`,
      writes: 'ours.fq.gz',
    },
    {
      label: '`reformat.sh t=2`',
      command: `reformat.sh ${JOB} out=bbtools.fq.gz cq=f`,
      writes: 'bbtools.fq.gz',
    },
  ]);
  const [ours, bbtools] = results;
  scorecard.table('legacy64.fq.gz, trimmed and filtered, gzip to gzip', results);
  scorecard.agree(
    'the outputs',
    results.map(({ writes }) => `pigz -dc ${writes}`),
  );
  scorecard.atMost('time ÷ reformat.sh', ours.seconds / bbtools.seconds, 0.33);
  scorecard.atMost('size ÷ reformat.sh', sizeOf('ours.fq.gz') / sizeOf('bbtools.fq.gz'), 1.1);
  scorecard.atMost('peak MB', ours.peakMegabytes, 300);
  shell('rm ours.fq.gz bbtools.fq.gz');
}
