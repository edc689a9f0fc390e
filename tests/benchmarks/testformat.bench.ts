import { race, shell } from './measure.ts';
import type { Scorecard } from './scorecard.ts';
import { bbtoolsScript } from '../support/bbtools.ts';
import { makeWorkloads } from './workloads.ts';

const OURS = 'readsmith-testformat --threads 2';
/** testformat2.sh writes these unasked, so we are asked for them. */
const TABLES = ['qhist', 'bhist', 'gchist', 'barcodes'];
const MEMORY_MB = 300;

export default function benchmark(scorecard: Scorecard): void {
  makeWorkloads('binned_R1.fq.gz', 'binned_R2.fq.gz');
  const tablesIn = (folder: string): string =>
    TABLES.map((name) => `${name}=${folder}/${name}.txt`).join(' ');
  const contender = (label: string, program: string, folder: string) => ({
    label,
    // With sketch=t, testformat2.sh would contact a server.
    command: `mkdir ${folder} && ${program} binned_R1.fq.gz sketch=f merge=f ${tablesIn(folder)} > ${folder}/report.txt`,
    writes: folder,
  });
  const results = race([
    contender('`readsmith-testformat`', OURS, 'ours'),
    contender('`testformat2.sh t=2`', `bash ${bbtoolsScript('testformat2')} t=2`, 'bbtools'),
  ]);
  const [ours, bbtools] = results;
  scorecard.table('binned_R1.fq.gz, sketch=f merge=f', results);
  scorecard.agree(
    'the reports and tables, but for the linear mean quality and 999 for nothing,',
    results.map(({ writes }) => `cat ${writes}/*.txt | grep -Ev 'QAvgLinear|Uncalled.-?999$'`),
  );
  scorecard.atMost('time ÷ testformat2.sh', ours.seconds / bbtools.seconds, 0.25);
  scorecard.atMost('peak MB', ours.peakMegabytes, MEMORY_MB);

  const everything = race(
    [{ label: '`readsmith-testformat`', command: `${OURS} 'binned_R#.fq.gz' out=null` }],
    1,
  );
  scorecard.table('binned_R1.fq.gz and binned_R2.fq.gz, with overlaps and cardinality', everything);
  scorecard.atMost('peak MB', everything[0].peakMegabytes, MEMORY_MB);
  shell('rm -r ours bbtools');
}
