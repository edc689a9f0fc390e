import { bbtoolsScript } from '../support/bbtools.ts';
import { race, shell } from './measure.ts';
import type { Scorecard } from './scorecard.ts';
import { makeWorkloads } from './workloads.ts';

const OURS = 'readsmith-demuxbyname threads=2';

export default function benchmark(scorecard: Scorecard): void {
  makeWorkloads('binned_R1.fq.gz', 'binned_R2.fq.gz', 'barcodes.txt');
  splitARun(scorecard);
  writeManyFiles(scorecard);
}

function splitARun(scorecard: Scorecard): void {
  const job = (folder: string) =>
    `in=binned_R#.fq.gz out=${folder}/%_#.fq.gz outu=${folder}/unmatched_#.fq.gz barcode=t names=barcodes.txt hdist=1`;
  const results = race([
    { label: '`readsmith-demuxbyname`', command: `${OURS} ${job('ours')}`, writes: 'ours' },
    {
      label: '`demuxbyname.sh t=2`',
      command: `bash ${bbtoolsScript('demuxbyname')} t=2 ${job('bbtools')}`,
      writes: 'bbtools',
    },
    {
      label: '`igzip -dc | igzip -1`, each file in turn',
      command: 'for mate in 1 2; do igzip -dc binned_R$mate.fq.gz | igzip -1 > igzip$mate.gz; done',
      writes: 'igzip?.gz',
    },
  ]);
  const [ours, bbtools, igzip] = results;
  const bytesIn = (folder: string) => Number(shell(`cat ${folder}/* | wc -c`));
  scorecard.table('2 million pairs to 96 samples, hdist=1, gzip to gzip', results);
  scorecard.agree(
    'the files',
    ['ours', 'bbtools'].map(
      (folder) => `(cd ${folder} && for file in *; do echo $file; igzip -dc $file; done)`,
    ),
  );
  scorecard.atMost('time ÷ demuxbyname.sh', ours.seconds / bbtools.seconds, 0.12);
  scorecard.atMost('time ÷ igzip', ours.seconds / igzip.seconds, 1.25);
  scorecard.atMost('size ÷ BBTools', bytesIn('ours') / bytesIn('bbtools'), 1.15);
  scorecard.atMost('peak MB', ours.peakMegabytes, 350);
  shell('rm -r ours bbtools igzip?.gz');
}

function writeManyFiles(scorecard: Scorecard): void {
  shell(
    `igzip -dc binned_R1.fq.gz | awk 'NR % 4 == 1 { $0 = "@s" (NR - 1) / 4 % 20000 "_" substr($0, 2) } 1' | igzip -1 > many.fq.gz`,
  );
  const command = `ulimit -n 64; ${OURS} in=many.fq.gz delimiter=_ out=ours/%.fq.gz`;
  const results = race([{ label: '`readsmith-demuxbyname`', command, writes: 'ours' }], 1);
  scorecard.table('2 million reads to 20,000 files, under `ulimit -n 64`', results);
  scorecard.agree('the reads that went in and came out', [
    'igzip -dc many.fq.gz | paste - - - - | LC_ALL=C sort',
    'find ours -type f -exec cat {} + | igzip -dc | paste - - - - | LC_ALL=C sort',
  ]);
  scorecard.agree('the number of files and of samples', ['ls ours | wc -l', 'echo 20000']);
  scorecard.atMost('peak MB', results[0].peakMegabytes, 500);
  shell('rm -r ours many.fq.gz');
}
