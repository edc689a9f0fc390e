import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from '@jest/globals';
import { execaSync } from 'execa';
import { bbtoolsScript } from '../support/bbtools.ts';
import { installed } from '../support/engines.ts';
import { runProgram, runTool, temporaryFolder } from '../support/run-tool.ts';
import { sharedData, sharedFile } from '../support/shared-data.ts';

const cwd = temporaryFolder();
const read = (...path) => readFileSync(join(cwd, ...path), 'utf8');
const makeReads = (...args) =>
  execaSync('node', [sharedFile('workloads', 'make-reads.mjs'), ...args], { stripFinalNewline: false })
    .stdout;

beforeAll(() => {
  for (const mate of ['1', '2'])
    writeFileSync(join(cwd, `r${mate}.fq`), makeReads('3000', 'binned', mate, '1'));
  writeFileSync(join(cwd, 'barcodes.txt'), makeReads('barcodes'));
  writeFileSync(
    join(cwd, 'r.fa'),
    execaSync('seqkit', ['fq2fa', '-w', '70', 'r1.fq'], { cwd }).stdout.replace(
      /^([ACGTN]{70})([ACGTN]{70})/gm,
      '$1\n$2\n',
    ),
  );
});

let runs = 0;

/** Both write into a folder of their own, which OUT stands for. */
async function runBoth(tool, args) {
  const folders = ['ours', 'theirs'].map((side) => `${side}${runs++}`);
  const [ours, theirs] = folders.map((folder) => args.replaceAll('OUT', folder).split(' '));
  execaSync('mkdir', folders, { cwd });
  const results = await Promise.all([
    runTool(tool, ours, { cwd }),
    runProgram('bash', [bbtoolsScript(tool), '-Xmx1g', ...theirs], { cwd }),
  ]);
  expect(results.map(({ exitCode }) => exitCode)).toEqual([0, 0]);
  return folders.map((folder) =>
    Object.fromEntries(readdirSync(join(cwd, folder)).map((name) => [name, read(folder, name)])),
  );
}

test.each([
  'in=r#.fq out=OUT/%_#.fq outu=OUT/u#.fq barcode=t names=barcodes.txt hdist=1',
  'in=r1.fq in2=r2.fq out=OUT/%.fq outu=OUT/u.fq barcode=t names=barcodes.txt replace=+-',
  'in=r1.fq out=OUT/%.fq outu=OUT/u.fq prefixmode=f names=barcodes.txt hdist=1',
  'in=r1.fq out=OUT/%.fq length=2 prefixmode=f',
  'in=r1.fq out=OUT/%.fq length=29',
  'in=r1.fq out=OUT/%.fq delimiter=colon column=7 replace=:_',
  'in=r1.fq out=OUT/%.fq outu=OUT/u.fq substring=t names=ATATCACG',
  'in=r#.fq out=OUT/%.fq barcode=t minreads=20',
  'in=r.fa out=OUT/%.fa outu=OUT/u.fa barcode=t names=barcodes.txt',
  `in=${sharedData('seqkit', 'Illimina1.8.fq.gz')} out=OUT/%.fq delimiter=: column=5`,
])('demuxbyname.sh writes the same files for %s', async (args) => {
  const [ours, theirs] = await runBoth('demuxbyname', args);
  expect(Object.keys(ours)).toEqual(Object.keys(theirs));
  expect(Object.keys(ours).length).toBeGreaterThan(0);
  expect(Object.keys(ours).filter((name) => ours[name] !== theirs[name])).toEqual([]);
});

test('demuxbyname.sh counts the same reads', async () => {
  const tables = await runBoth(
    'demuxbyname',
    'in=r#.fq out=OUT/%.fq barcode=t names=barcodes.txt hdist=1 stats=OUT/stats',
  );
  // Its third column does not hold bases.
  const [ours, theirs] = tables.map(({ stats }) =>
    stats
      .replace(/(\t\d+)\t\d+$/gm, '$1')
      .split('\n')
      .sort(),
  );
  expect(ours).toEqual(theirs);
});

test('samtools finds in each SAM file the records of its chromosome', async () => {
  const lines = ['c1', 'c2', '*', 'c1'].map(
    (name, n) =>
      `r${n}\t${name === '*' ? 4 : 0}\t${name}\t${name === '*' ? '0\t0\t*' : '1\t9\t3M'}\t*\t0\t0\tACG\tIII\n`,
  );
  writeFileSync(join(cwd, 'in.sam'), `@SQ\tSN:c1\tLN:9\n@SQ\tSN:c2\tLN:9\n${lines.join('')}`);
  await runTool('demuxbyname', ['in=in.sam', 'chrom=t', 'out=sam/%.sam.gz'], { cwd });
  const view = (...args) => execaSync('samtools', ['view', ...args], { cwd }).stdout;
  for (const name of ['c1', 'c2'])
    expect(view(`sam/${name}.sam.gz`)).toBe(view('-e', `rname == "${name}"`, 'in.sam'));
});

test.each(['in=r1.fq out=OUT/m.fq', 'in=r#.fq out=OUT/m#.fq'])(
  'muxbyname.sh names reads the same for %s',
  async (args) => {
    // It clamps scores, so they are left out.
    const withoutScores = (files) =>
      Object.entries(files).map(([name, text]) => [name, text.replace(/\n\+\n.*/g, '')]);
    const [ours, theirs] = (await runBoth('muxbyname', args)).map(withoutScores);
    expect(JSON.stringify(ours) === JSON.stringify(theirs)).toBe(true);
  },
);

test('MultiQC reads the counts', async () => {
  await runTool(
    'demuxbyname',
    ['in=r1.fq', 'barcode', 'names=ATATCACG+AGTAGGTC', 'multiqc=qc/counts_mqc.json'],
    { cwd },
  );
  const env = { MULTIQC_NO_VERSION_CHECK: 'true' };
  const result = await runProgram(
    installed('multiqc', 'bin', 'multiqc'),
    ['qc', '-o', 'report', '--no-version-check', '--no-ai', '--no-megaqc-upload', '--strict'],
    { cwd, env, timeout: 110_000 },
  );
  expect(result).toMatchObject({ exitCode: 0 });
  const reads = read('r1.fq').split(':ATATCACG+AGTAGGTC\n').length - 1;
  const table = readdirSync(join(cwd, 'report/multiqc_data')).find((name) => name.includes('demuxbyname'));
  expect(read('report/multiqc_data', table)).toMatch(
    new RegExp(`^ATATCACG\\+AGTAGGTC\\t${reads}(\\.0)?\\b`, 'm'),
  );
});
