import { execa } from 'execa';
import { serveFolder } from '../support/file-server.ts';
import { bundlePath } from '../support/paths.ts';
import { race, shell, sizeOf } from './measure.ts';
import type { Scorecard } from './scorecard.ts';
import { makeWorkloads, WORK } from './workloads.ts';

const INPUT = 'binned_R1.fq.gz';
const INDEX = 'readsmith-index --threads 2';
const EXTRACT = 'readsmith-extract --threads 2 --quiet';
const MEMORY_MB = 250;
/** More than the usual number, as these runs are short. */
const ROUNDS = 9;
const SHORT_ROUNDS = 41;
/** So many copies of the input pass 4 GiB as one gzip member. */
const COPIES = 25;

export default async function benchmark(scorecard: Scorecard): Promise<void> {
  makeWorkloads(INPUT);
  const stats = index(scorecard);
  extractEverything(scorecard);
  await fetchSome(scorecard, extractSome(scorecard, stats));
  passFourGibibytes(scorecard);
}

function index(scorecard: Scorecard) {
  const results = race(
    [
      { label: '`readsmith-index`', command: `${INDEX} --in ${INPUT}`, writes: `${INPUT}.fqi` },
      { label: '`gztool -x`', command: `gztool -x -I gztool.gzi ${INPUT}`, writes: 'gztool.gzi' },
      { label: '`igzip -t` (no index)', command: `igzip -t ${INPUT}` },
    ],
    ROUNDS,
  );
  const [ours, gztool] = results;
  const stats = JSON.parse(shell(`${INDEX} --stats --in ${INPUT} --entries all`));
  scorecard.table(`Indexing ${INPUT}`, results);
  scorecard.atMost('time ÷ gztool', ours.seconds / gztool.seconds, 0.5);
  scorecard.atMost('index as % of the file', (100 * sizeOf(`${INPUT}.fqi`)) / sizeOf(INPUT), 0.1);
  scorecard.atMost('most MiB of text between checkpoints', stats.mostTextBetweenCheckpoints / 2 ** 20, 16);
  scorecard.atMost('peak MB', ours.peakMegabytes, MEMORY_MB);
  return stats;
}

function extractEverything(scorecard: Scorecard): void {
  const results = race(
    [
      {
        label: '`readsmith-extract`',
        command: `${EXTRACT} --in ${INPUT} --count all > ours.fq`,
        writes: 'ours.fq',
      },
      { label: '`igzip -dc`', command: `igzip -dc ${INPUT} > igzip.fq`, writes: 'igzip.fq' },
    ],
    ROUNDS,
  );
  const [ours, igzip] = results;
  scorecard.table('Extracting every read', results);
  scorecard.agree('the outputs', ['cat ours.fq', 'cat igzip.fq']);
  scorecard.atMost('time ÷ igzip', ours.seconds / igzip.seconds, 1);
  scorecard.atMost('peak MB', ours.peakMegabytes, MEMORY_MB);
  shell('rm ours.fq igzip.fq');
}

/** Returns the record that is slowest to reach. */
function extractSome(scorecard: Scorecard, { listedEntries }): number {
  const records = listedEntries.map(({ line }) => Math.ceil(line / 4));
  const gaps = records.slice(1).map((end, n) => ({ start: records[n], end }));
  const widest = gaps.reduce((a, b) => (b.end - b.start > a.end - a.start ? b : a));
  const thousandFrom = (start: number) => `${EXTRACT} --in ${INPUT} --start ${start} --count 1000`;
  const worst = widest.end - 1;
  const results = race(
    [
      { label: '`readsmith-extract`, as far from a checkpoint as can be', command: thousandFrom(worst) },
      { label: '`readsmith-extract`, at a checkpoint', command: thousandFrom(widest.start) },
      { label: '`node -e 0`', command: 'node -e 0' },
    ],
    SHORT_ROUNDS,
  );
  const [farthest, , node] = results;
  scorecard.table('Extracting 1,000 reads', results);
  scorecard.agree('the reads and those of `seqkit range`', [
    thousandFrom(worst),
    `seqkit range -r ${worst + 1}:${worst + 1000} ${INPUT}`,
  ]);
  scorecard.atMost('worst time ÷ node', farthest.seconds / node.seconds, 2.5);
  return worst;
}

async function fetchSome(scorecard: Scorecard, start: number): Promise<void> {
  const server = await serveFolder(WORK);
  const args = ['--in', new URL(INPUT, server.url).href, `--start=${start}`, '--count=1000'];
  await execa(bundlePath('extract'), args, { env: { no_proxy: '*' } }).finally(() => server.close());
  scorecard.atMost('% of the file sent over HTTP', (100 * server.bytesSent()) / sizeOf(INPUT), 5);
}

function passFourGibibytes(scorecard: Scorecard): void {
  shell(`for n in {1..${COPIES}}; do igzip -dc ${INPUT}; done | igzip -1 > huge.fq.gz`);
  if (sizeOf('huge.fq.gz') <= 2 ** 32) throw new Error('the file does not pass 4 GiB');
  const [indexing] = race(
    [{ label: 'index', command: `${INDEX} --in huge.fq.gz`, writes: 'huge.fq.gz.fqi' }],
    1,
  );
  console.log(`\n### One member of ${(sizeOf('huge.fq.gz') / 2 ** 30).toFixed(2)} GiB\n`);
  scorecard.agree(`the last of ${COPIES} segments and the last copy of the input`, [
    `${EXTRACT} --in huge.fq.gz --segment ${COPIES - 1} --segments ${COPIES}`,
    `igzip -dc ${INPUT}`,
  ]);
  scorecard.atMost('peak MB of indexing', indexing.peakMegabytes, MEMORY_MB);
  shell('rm huge.fq.gz huge.fq.gz.fqi');
}
