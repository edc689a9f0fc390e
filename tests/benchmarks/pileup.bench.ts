import { bbtoolsScript } from '../support/bbtools.ts';
import { race, shell } from './measure.ts';
import type { Scorecard } from './scorecard.ts';
import { makeAlignments } from './workloads.ts';

const OURS = 'readsmith-pileup threads=2 quiet ow out=ours.tsv hist=ours.hist';

export default function benchmark(scorecard: Scorecard): void {
  makeAlignments();
  measureASmallGenome(scorecard);
  holdLargeGenomes(scorecard);
  shell('rm -f ours.* bbtools.* mosdepth.*');
}

function measureASmallGenome(scorecard: Scorecard): void {
  const close = race(
    [
      { label: '`readsmith-pileup`', command: `${OURS} in=aligned.bam` },
      { label: '`mosdepth -t 2 -x -n`', command: 'mosdepth -t 2 -x -n mosdepth aligned.bam' },
    ],
    9,
  );
  const others = race([
    { label: '`samtools coverage`', command: 'samtools coverage aligned.bam' },
    {
      label: '`pileup.sh t=2`',
      command: `bash ${bbtoolsScript('pileup')} t=2 ow in=aligned.bam out=bbtools.tsv hist=bbtools.hist`,
    },
  ]);
  const [ours, mosdepth] = close;
  scorecard.table('aligned.bam (2 million reads) to covstats and hist', [...close, ...others]);
  scorecard.agree("the tables and pileup.sh's", ['cat ours.tsv ours.hist', 'cat bbtools.tsv bbtools.hist']);
  scorecard.atMost('time ÷ mosdepth', ours.seconds / mosdepth.seconds, 1);
  scorecard.atMost('peak MB', ours.peakMegabytes, 250);
}

/** Prints SAM with a read of 150 bases at every `step` of each contig, whose lengths `lengthOf` gives in awk. */
function spreadReads(order: string, contigs: number, lengthOf: string, step: number): string {
  const each = `for (c = 0; c < ${contigs}; c++)`;
  return `awk 'BEGIN { print "@HD\\tVN:1.6\\tSO:${order}"; ${each} printf "@SQ\\tSN:c%d\\tLN:%d\\n", c, ${lengthOf}
    ${each} for (p = 1; p + 150 < ${lengthOf}; p += ${step}) printf "r\\t0\\tc%d\\t%d\\t60\\t150M\\t*\\t0\\t0\\t*\\t*\\n", c, p }' | samtools view -1`;
}

function holdLargeGenomes(scorecard: Scorecard): void {
  // 24 contigs from 249 Mbp down, and 3.1 Gbp in all.
  const human = '249e6 - c * 10.4e6';
  const inputs = {
    'sorted, 3.1 Gbp, a read in every page of memory': spreadReads('coordinate', 24, human, 500),
    'unsorted, 3.1 Gbp, a read every 20 kbp': spreadReads('unsorted', 24, human, 20_000),
    'sorted, a million contigs of 500 bp': spreadReads('coordinate', 1_000_000, '500', 200),
  };
  const results = Object.entries(inputs).flatMap(([label, recipe]) => {
    shell(`${recipe} > ours.bam`);
    const measured = race([{ label, command: `${OURS} in=ours.bam` }], 1);
    scorecard.agree(`${label}: the covered bases and 150 for each read`, [
      `awk '$1 == 1 { print $2 }' ours.hist`,
      'echo $((150 * $(samtools view -c ours.bam)))',
    ]);
    return measured;
  });
  scorecard.table('Large references', results);
  scorecard.atMost('peak MB, sorted', results[0].peakMegabytes, 500);
}
