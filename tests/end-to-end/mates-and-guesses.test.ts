import { describe, expect, test } from '@jest/globals';
import { fastqOf, runTools } from '../support/read-runs.ts';

const mates = (mark, bases) => fastqOf(...['a', 'b', 'c'].map((id) => [id + mark, bases]));
const FILES = {
  r1: mates(' 1:N:0:AC', 'ACGT'),
  r2: mates(' 2:N:0:AC', 'GGTT'),
  other1: mates(' 1:N:0:AC', 'TTTT'),
};

describe.each([
  ['reformat', (first, second) => `{reformat} in=${first} in2=${second}`],
  ['qualconv', (first, second) => `{qualconv} in=${first} in2=${second} out=o#.fq`],
  ['muxbyname', (first, second) => `{muxbyname} in=${first} in2=${second} out=o#.fq`],
  ['demuxbyname', (first, second) => `{demuxbyname} in=${first} in2=${second} length=1 out=o%.fq`],
  ['testformat', (first, second) => `{testformat} in=${first} in2=${second}`],
  [
    'extract',
    (first, second) =>
      `{index} ${first} -i 1.fqi && {index} ${second} -i 2.fqi && ` +
      `{extract} ${first} --in2 ${second} -i 1.fqi --index2 2.fqi --count 3`,
  ],
])('%s', (_, command) => {
  test('is content with first and second mates', async () => {
    expect(await runTools(command('r1', 'r2'), FILES)).toMatchObject({ exitCode: 0, stderr: '' });
  });

  test('refuses one file under two names', async () => {
    const result = await runTools(`ln r1 link; ${command('r1', 'link')}`, FILES);
    expect(result).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('found the same file') });
  });

  test.each([
    ['a copy', 'r1', 'copy', /is it a copy/],
    ['swapped mates', 'r2', 'r1', /swapped/],
    ['two first mates', 'r1', 'other1', /the same mate/],
  ])('warns of %s', async (_, first, second, warning) => {
    const result = await runTools(command(first, second), { ...FILES, copy: FILES.r1 });
    expect(result).toMatchObject({ exitCode: 0, stderr: expect.stringMatching(warning) });
  });
});

describe('one file', () => {
  test('of isoforms is filtered record by record', async () => {
    const files = { in: '>t.1\nAAAA\n>t.2\nC\n>u.1\nG\n>u.2\nTTTT\n' };
    expect(await runTools('{reformat} in stdout.fa minlength=2', files)).toMatchObject({
      stdout: '>t.1\nAAAA\n>u.2\nTTTT\n',
      stderr: '',
    });
  });

  test.each([
    [
      ['ERR5.1 1', 'ERR5.2 2'],
      ['ERR5.1\t4', 'ERR5.2\t4'],
    ],
    [
      ['ERR5.1.1 1', 'ERR5.1.2 1'],
      ['ERR5.1\t77', 'ERR5.1\t141'],
    ],
  ])('of %j has the names and flags %j', async (titles, expected) => {
    const { stdout } = await runTools('{reformat} in stdout.sam | cut -f1,2', { in: fastqOf(...titles) });
    expect(stdout.split('\n').slice(1, -1)).toEqual(expected);
  });

  test.each([0, 2, 4])('fails alike with an orphan after %d reads', async (place) => {
    const titles = [...'abcd'].flatMap((id) => [`${id}/1`, `${id}/2`]).toSpliced(place, 0, 'lone/1');
    expect(await runTools('{reformat} in', { in: fastqOf(...titles) })).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("expected the mate of 'lone/1'"),
    });
  });

  test('gets a warning if pairs follow many single reads', async () => {
    const read = (title) => fastqOf([title, 'A'.repeat(1000)]);
    const many = (make) => Array.from({ length: 400 }, (_, number) => make(number)).join('');
    const text =
      many((number) => read(`s${number}`)) + many((number) => read(`p${number}/1`) + read(`p${number}/2`));
    const { exitCode, stderr } = await runTools('{reformat} in', { in: text });
    expect([exitCode, stderr.match(/named like mates/g)?.length]).toEqual([0, 1]);
  });
});

describe.each([
  ['reformat', '{reformat} in stdout.fq'],
  ['demuxbyname', '{demuxbyname} in=in length=1 qout=33 out=o%.fq && cat o?.fq'],
])('the scores in %s', (_, command) => {
  test('are kept where the names speak against offset 64', async () => {
    const merged = fastqOf(['M1:5:FC:1:1101:8:9 1:N:0:AC', 'ACGT', 'ii_k']);
    expect(await runTools(command, { in: merged })).toMatchObject({
      exitCode: 0,
      stdout: merged,
      stderr: expect.stringContaining('the quality encoding is ambiguous'),
    });
  });

  test('are converted by a guess only with a warning', async () => {
    const files = { in: fastqOf(['old', 'ACGT', 'hh^B']) };
    const stdout = fastqOf(['old', 'ACGT', 'II?#']);
    expect(await runTools(command, files)).toMatchObject({
      stdout,
      stderr: expect.stringContaining('were taken for Illumina 1.5 (Phred+64) and converted'),
    });
    expect(await runTools(command.replace('}', '} qin=64'), files)).toMatchObject({ stdout, stderr: '' });
  });
});
