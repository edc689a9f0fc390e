import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { formatFastq, simulateReads } from '../../scripts/simulator/reads.ts';
import { readVersion1, writeAsFastqIndEx } from '../support/fastqindex.ts';
import { gzipInSmallBlocks } from '../support/indexed-files.ts';
import { ROOT, runTool, temporaryFolder } from '../support/run-tool.ts';

const [R1, R2] = [1, 2].map((mate) =>
  simulateReads('novaseq', 1003, mate).map((read) => formatFastq([read], 33)),
);
const PAIRS = R1.flatMap((first, n) => [first, R2[n]]);
const part = (records, start, end?) => records.slice(start, end).join('');

const cwd = temporaryFolder();
const at = (name) => join(cwd, name);
const index = (args, options = {}) => runTool('index', args.split(' '), { cwd, ...options });
const extract = (args) => runTool('extract', args.split(' '), { cwd });
const failure = (exitCode, message) => ({ exitCode, stderr: expect.stringMatching(message) });

async function addIndexed(name, text) {
  writeFileSync(at(name), gzipInSmallBlocks(text));
  expect(await index(`${name} -B=4k`)).toMatchObject({ exitCode: 0, stdout: '' });
}

beforeAll(() =>
  Promise.all([
    addIndexed('r1.gz', part(R1, 0)),
    addIndexed('r2.gz', part(R2, 0)),
    addIndexed('pairs.gz', part(PAIRS, 0)),
  ]),
);

describe('a file that is replaced on NFS while it is open', () => {
  function extractWithStale(name) {
    writeFileSync(
      at('stale.cjs'),
      `const fs = require('fs'), { readSync } = fs;
      let stale;
      fs.readSync = (descriptor, ...rest) => {
        if (fs.readlinkSync('/proc/self/fd/' + descriptor).endsWith('/${name}')) stale ??= descriptor;
        if (descriptor !== stale) return readSync(descriptor, ...rest);
        fs.writeFileSync('met-${name}', '');
        throw Object.assign(new Error('stale'), { code: 'ESTALE' });
      };`,
    );
    return runTool('extract', ['-f=r1.gz', '-n=1003', '-o=-'], {
      cwd,
      env: { NODE_OPTIONS: '--require ./stale.cjs' },
    });
  }

  test('is reopened if it is the index, and otherwise fails the run', async () => {
    expect(await extractWithStale('r1.gz.fqi')).toMatchObject({ exitCode: 0, stdout: part(R1, 0) });
    expect(existsSync(at('met-r1.gz.fqi'))).toBe(true);
    expect(await extractWithStale('r1.gz')).toMatchObject(failure(1, /r1.gz: it was replaced or removed/));
  });
});

describe('index', () => {
  test('gives the same index from a pipe', async () => {
    await index('-f=- -i=piped.fqi -B=4k', { input: readFileSync(at('r1.gz')) });
    expect(readFileSync(at('piped.fqi'))).toEqual(readFileSync(at('r1.gz.fqi')));
    expect(await index('-f=-', { input: '' })).toMatchObject(failure(2, /--index/));
  });

  test("spaces entries by FastqIndEx's flags", async () => {
    await index('-f=r1.gz -i=blocks.fqi -m=BlockDistance -b=20 -S -c -v=3');
    const { entries } = readVersion1(readFileSync(at('blocks.fqi')));
    expect(entries.slice(0, 3).map(({ block }) => block)).toEqual([0, 20, 40]);
    expect(readFileSync(at('blocks.fqi')).length).toBeGreaterThan(32800 * entries.length);
    expect(await index('r1.gz -B=1x -F')).toMatchObject(failure(2, /--byte-distance/));
  });

  test('--stats describes it', async () => {
    const stats = JSON.parse((await index('--stats r1.gz -n=0')).stdout);
    expect(stats).toMatchObject({
      writer: 'readsmith',
      records: 1003,
      lines: 4012,
      textBytes: part(R1, 0).length,
    });
    const { entries } = readVersion1(readFileSync(at('r1.gz.fqi')));
    expect(stats.listedEntries.map(({ offset }) => offset)).toEqual(entries.map(({ offset }) => offset));
  });

  test('leaves no index for a cut file, nor in a dry run', async () => {
    writeFileSync(at('cut.gz'), readFileSync(at('r1.gz')).subarray(0, 16384));
    writeFileSync(at('dry.gz'), readFileSync(at('r1.gz')));
    expect([(await index('cut.gz')).exitCode, (await index('dry.gz -F')).exitCode]).toEqual([1, 0]);
    expect(readdirSync(cwd).filter((name) => /cut|dry/.test(name))).toEqual(['cut.gz', 'dry.gz']);
  });

  test('indexes mates together, unless their counts differ', async () => {
    await index('in=r#.gz index=both#.fqi -B=4k');
    expect(readFileSync(at('both2.fqi'))).toEqual(readFileSync(at('r2.gz.fqi')));
    expect(await index('r1.gz in2=pairs.gz -F')).toMatchObject(
      failure(1, /expected 1,003 records.*found 2,006/),
    );
  });

  test('takes no name of reads for an index, and no index of another file', async () => {
    expect(await index('r1.gz -i=r2.fq.gz -w')).toMatchObject(failure(2, /the name says FASTQ/));
    expect(await index('--stats r1.gz -i=r2.gz.fqi')).toMatchObject(failure(1, /another file/));
  });

  test('keeps an index without --overwrite', async () => {
    expect(await index('r1.gz')).toMatchObject(failure(2, /--overwrite/));
  });

  async function startStalled(args, name) {
    const run = index(args);
    run.stdin.write(readFileSync(at('r1.gz')));
    while (!readdirSync(cwd).some((file) => file.startsWith(`.${name}.${run.pid}-`))) await setTimeout(10);
    return { finish: () => (run.stdin.end(), run) };
  }

  test('two jobs at once both succeed', async () => {
    const slow = await startStalled('- -i=twin.fqi', 'twin.fqi');
    expect(existsSync(at('twin.fqi'))).toBe(false);
    expect([(await index('r1.gz -i=twin.fqi')).exitCode, (await slow.finish()).exitCode]).toEqual([0, 0]);
    expect((await extract('r1.gz -i=twin.fqi -s=900 -n=1')).stdout).toBe(R1[900]);
  });

  test('a reader during a rebuild has the old index', async () => {
    await index('r1.gz -i=rebuilt.fqi');
    const rebuild = await startStalled('- -i=rebuilt.fqi -w -B=1k', 'rebuilt.fqi');
    expect((await extract('r1.gz -i=rebuilt.fqi -s=900 -n=1')).stdout).toBe(R1[900]);
    expect((await rebuild.finish()).exitCode).toBe(0);
  });
});

describe('extract', () => {
  test('interleaves two files of mates on standard output', async () => {
    expect(await extract('r1.gz in2=r2.gz -S=1 -N=2')).toMatchObject({
      exitCode: 0,
      stdout: part(PAIRS, 1002),
    });
    await addIndexed('untidy.gz', `\uFEFF${part(R2, 0).replaceAll('\n', '\r\n').trimEnd()}`);
    expect(await extract('r1.gz in2=untidy.gz --ranges 1000+3,0+2')).toMatchObject({
      exitCode: 0,
      stdout: part(PAIRS, 2000) + part(PAIRS, 0, 4),
    });
    expect(await extract('r1.gz in2=r2.gz -n=1 out=one.fq')).toMatchObject(failure(2, /needs --out2/));
    await index('r1.gz -i=as-lines.fqi -e=1');
    expect(await extract('r1.gz in2=r1.gz -i=as-lines.fqi index2=as-lines.fqi -n=1')).toMatchObject(
      failure(2, /only FASTQ can be interleaved/),
    );
  });

  test.each(
    [
      ['--in r1.gz --start 500 --count 3', part(R1, 500, 503)],
      ['-f=r1.gz -i=r1.gz.fqi -s=1000 -n=3 -e=4', part(R1, 1000)],
      ['r1.gz -s=2 -n=2 -e=2', R1[1]],
      ['r1.gz --count all', part(R1, 0)],
      ['r1.gz --ranges 1k+all', part(R1, 1000)],
      ['r1.gz --ranges 700+2,5+1 --ranges 701+1', R1[700] + R1[701] + R1[5] + R1[701]],
      ['r1.gz --segment 1 --segments 4', part(R1, 250, 500)],
      ['r1.gz -S=3 -N=4', part(R1, 750)],
      ['r1.gz -S=15', part(R1, 15 * 62)],
      ['pairs.gz -S=1 -N=2', part(PAIRS, 1002)],
      ['pairs.gz -S=1 -N=2 int=f', part(PAIRS, 1003)],
    ].map(([args, stdout]) => ({ args, stdout })),
  )('$args', async ({ args, stdout }) => {
    expect(await extract(`${args} --quiet`)).toMatchObject({ exitCode: 0, stdout, stderr: '' });
  });

  test.each([
    ['r1.gz', part(R1, 0, 10), /only 10 records/],
    ['r1.gz -S=7 -N=2000', '', /this segment is empty/],
    ['r1.gz -s=1000 -n=5', part(R1, 1000), /has 1,003 records/],
    ['r1.gz -s=2000 -n=all', '', /has 1,003 records/],
  ])('%s warns', async (args, stdout, message) => {
    expect(await extract(args)).toMatchObject({ ...failure(0, message), stdout });
  });

  test.each([
    '-S=4 -N=4',
    '-N=4',
    '-S=0 -s=5',
    '-n=0',
    '--ranges 5-9',
    '--index2 x',
    '-n=1 -o=x.fa',
    '-o=ten.fq',
    '-s=1 -n=2 int=t',
  ])('%s is bad usage', async (args) => {
    expect(await extract(`r1.gz ${args}`)).toMatchObject({ exitCode: 2, stdout: '' });
  });

  test('gives the same records of both mates, compressed on request', async () => {
    await extract('in=r#.gz out=part#.fq.gz -S=2 -N=3 --report part.json');
    const texts = [1, 2].map((mate) => gunzipSync(readFileSync(at(`part${mate}.fq.gz`))).toString());
    expect(texts).toEqual([part(R1, 668), part(R2, 668)]);
    expect(JSON.parse(readFileSync(at('part.json'), 'utf8'))).toMatchObject({
      records: 335,
      ranges: [{ start: 668, count: 335 }],
    });
  });

  test('refuses mates of another count or name, and leaves no output', async () => {
    await Promise.all([
      addIndexed('short.gz', part(R2, 1)),
      addIndexed('swapped.gz', part(R2, 0, 600) + R2[601] + R2[600] + part(R2, 602)),
    ]);
    const withMate = (args) => extract(`r1.gz out=bad#.fq -S=1 -N=2 in2=${args}`);
    expect(await withMate('short.gz')).toMatchObject(
      failure(1, /short.gz: expected 1,003 records.*found 1,002/),
    );
    expect(await withMate('swapped.gz')).toMatchObject(
      failure(1, /swapped.gz: record 601 .*line 2,401: expected the mate of/),
    );
    expect(readdirSync(cwd).filter((name) => name.includes('bad'))).toEqual([]);
    expect((await withMate('swapped.gz --no-check-names')).exitCode).toBe(0);
  });

  test('refuses segments of an interleaved file with orphans', async () => {
    await Promise.all([
      addIndexed('odd.gz', part(PAIRS, 0, -1)),
      addIndexed('orphans.gz', part(PAIRS, 0, 11) + part(PAIRS, 12, -1)),
    ]);
    expect(await extract('odd.gz -S=0 -N=2')).toMatchObject(failure(1, /--interleaved false/));
    expect(await extract('orphans.gz -S=1 -N=2')).toMatchObject(failure(1, /expected the mate of/));
  });

  test("keeps records apart where a range holds the file's first or last bytes", async () => {
    await addIndexed('edges.gz', `\ufeff${R1[0]}${R1[1].trimEnd()}`);
    expect((await extract('edges.gz --ranges 1+1,0+1')).stdout).toBe(R1[1] + R1[0]);
  });

  test('finds the index beside the target of a link, and says when there is none', async () => {
    mkdirSync(at('staged'));
    symlinkSync('../r1.gz', at('staged/reads.dat'));
    writeFileSync(at('bare.gz'), '');
    expect((await extract('staged/reads.dat -n=1')).stdout).toBe(R1[0]);
    expect(await extract('bare.gz -n=1')).toMatchObject(failure(1, /bare.gz.fqi.*readsmith-index/));
    expect(await extract('none.gz -n=1')).toMatchObject(failure(1, /none.gz: cannot read/));
    expect(await extract('r1.gz -i=r2.gz.fqi')).toMatchObject({ ...failure(1, /another file/), stdout: '' });
  });

  test("refuses wrapped records through FastqIndEx's index", async () => {
    const gzip = gzipInSmallBlocks('@w\nA\nC\nG\n+\nI\nI\nI\n'.repeat(50));
    writeFileSync(at('wrapped.gz'), gzip);
    writeFileSync(at('wrapped.gz.fqi'), writeAsFastqIndEx(gzip, 1000));
    expect(await extract('wrapped.gz -s=10 -n=4')).toMatchObject(failure(1, /rebuild/));
  });

  // The file is never made again: it stands for the indexes that users have stored.
  test('opens an index of extension version 1', async () => {
    const stored = join(ROOT, 'tests/stored/extension-1');
    const { stdout } = await runTool(
      'extract',
      [join(stored, 'reads.fq.gz'), '--ranges', '150+50,0+150'],
      {},
    );
    const lines = gunzipSync(readFileSync(join(stored, 'reads.fq.gz')))
      .toString()
      .split(/(?<=\n)/);
    expect(stdout).toBe(part(lines, 600) + part(lines, 0, 600));
  });
});

describe('the end of a file', () => {
  test.each(['@b\n\n+', '@b\n\n+\n', '@b\n\n+\n\n'])(
    'an empty last read %j has four lines before the next range',
    async (last) => {
      const name = `empty${last.length}.gz`;
      await addIndexed(name, `@a\nAC\n+\nI5\n${last}`);
      expect((await extract(`${name} --ranges 1+1,0+1`)).stdout).toBe('@b\n\n+\n\n@a\nAC\n+\nI5\n');
    },
  );

  test('a read without its mate is not taken for a pair', async () => {
    await addIndexed('lone.gz', part(PAIRS, 0, 3));
    expect((await extract('lone.gz --interleaved true --count 2')).stdout).toBe(part(PAIRS, 0, 2));
    expect(await extract('lone.gz --interleaved true --ranges 2+2,0+2')).toMatchObject(failure(1, /pairs/));
  });
});

test('--stats names a missing file, and says that it leaves out a second', async () => {
  expect(await index('--stats --in absent.gz')).toMatchObject(failure(1, /absent.gz: cannot read/));
  expect(await index('--stats --in r1.gz --in2 r2.gz')).toMatchObject(
    failure(0, /--in2 and --index2 are not/),
  );
});
