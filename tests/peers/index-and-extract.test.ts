import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { execaSync } from 'execa';
import { Random } from '../../scripts/simulator/random.ts';
import { readVersion1, writeAsFastqIndEx } from '../support/fastqindex.ts';
import { runTool, temporaryFolder } from '../support/run-tool.ts';
import { sharedData } from '../support/shared-data.ts';

const zcatLines = (path) =>
  execaSync('zcat', ['-f', path], { stripFinalNewline: false }).stdout.split(/(?<=\n)/);

/** Random ranges equal the same lines of zcat, and the segments joined equal the file. */
async function expectLinesOfZcat(path, index) {
  const lines = zcatLines(path);
  const records = lines.length / 4;
  const random = new Random(lines.length);
  const extract = async (...args) => {
    const { exitCode, stdout, stderr } = await runTool('extract', [
      path,
      '--index',
      index,
      '--quiet',
      '-j2',
      ...args,
    ]);
    expect({ exitCode, stderr }).toEqual({
      exitCode: 0,
      stderr: expect.stringMatching(/^(.*has no checksums.*\n)?$/),
    });
    return stdout;
  };
  const ranges = Array.from({ length: 25 }, () => random.integer(0, records - 1)).map((start) => [
    start,
    random.integer(1, Math.min(400, records - start)),
  ]);
  const expected = ranges.map(([start, count]) => lines.slice(4 * start, 4 * (start + count)).join(''));
  expect(
    (await extract('--ranges', ranges.map((range) => range.join('+')).join())) === expected.join(''),
  ).toBe(true);
  const segments = random.integer(2, 5);
  const parts = await Promise.all(
    Array.from({ length: segments }, (_, n) => extract(`-S=${n}`, `-N=${segments}`)),
  );
  expect(parts.join('') === lines.join('')).toBe(true);
}

async function expectOwnIndexToWork(path, distance) {
  const index = join(temporaryFolder(), 'own.fqi');
  expect(await runTool('index', [path, '--index', index, `-B=${distance}`, '-j2'])).toMatchObject({
    exitCode: 0,
  });
  await expectLinesOfZcat(path, index);
}

describe.each(['Illimina1.8.fq.gz', 'nanopore.fq.gz'])('the real reads of %s', (name) => {
  test.each([
    'cat',
    'gzip -9',
    'pigz -6',
    'pigz -1 --independent --rsyncable',
    'igzip -1',
    'bgzip',
    'split -b 300001 --filter=gzip',
  ])('through %s', async (compressor) => {
    const path = join(temporaryFolder(), 'reads.dat');
    execaSync('bash', [
      '-o',
      'pipefail',
      '-c',
      `zcat "$0" | ${compressor} > "$1"`,
      sharedData('seqkit', name),
      path,
    ]);
    await expectOwnIndexToWork(path, '40k');
  });
});

describe("FastqIndEx's samples", () => {
  const indexes = readdirSync(sharedData('fqi')).filter((name) => name.endsWith('.fqi'));
  const sourceOf = (name) => sharedData('fqi', name.replace(/(\.raw)?\.fqi$/, ''));
  const read = (name) => readFileSync(sharedData('fqi', name));

  test('are all there', () => expect(indexes).toHaveLength(8));

  test.each(indexes.filter((name) => !name.startsWith('bgzf')))('%s gives the right records', (name) =>
    expectLinesOfZcat(sourceOf(name), sharedData('fqi', name)),
  );

  test.each(['-s=0', '-s=1500', '-S=0'])('the miscounted index of BGZF is refused for %s', async (range) => {
    expect(await runTool('extract', [sharedData('fqi', 'bgzf.fastq.gz'), range])).toMatchObject({
      exitCode: 1,
      stdout: '',
      stderr: expect.stringContaining('rebuild'),
    });
  });

  test.each(indexes.filter((name) => !name.includes('raw')))(
    'the source of %s works with our own index',
    (name) => expectOwnIndexToWork(sourceOf(name), '1k'),
  );

  test.each(['single', 'pigz', 'concat'])(
    "our entries for %s are FastqIndEx's, with parts of each window blanked",
    async (sample) => {
      const { stdout } = await runTool('index', [sourceOf(`${sample}.fastq.gz`), '-i=-', '-B=1k'], {
        encoding: 'buffer',
      });
      const [ours, theirs] = [Buffer.from(stdout), read(`${sample}.fastq.gz.fqi`)].map(readVersion1);
      const fields = ({ lines, entries }) => [
        lines,
        entries.map((entry) => ({ ...entry, window: undefined })),
      ];
      expect(fields(ours)).toEqual(fields(theirs));
      const { window } = theirs.entries[1];
      expect(ours.entries[1].window.every((byte, at) => byte === 0 || byte === window[at])).toBe(true);
    },
  );

  test.each(indexes)("the tests' stand-in for FastqIndEx writes the entries of %s", (name) => {
    const imitated = writeAsFastqIndEx(
      readFileSync(sourceOf(name)),
      1024,
      name.includes('raw') ? 'raw' : 'packed',
    );
    const digest = (index) =>
      JSON.stringify(readVersion1(index), (key, value) => (key === 'window' ? value.data.join() : value));
    expect(digest(imitated) === digest(read(name))).toBe(true);
  });
});
