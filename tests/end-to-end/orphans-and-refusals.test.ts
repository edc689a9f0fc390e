import { describe, expect, test } from '@jest/globals';
import { fastqOf, runTools } from '../support/read-runs.ts';

const pairs = (count) => Array.from({ length: count }, (_, id) => [`p${id}/1`, `p${id}/2`]).flat();
const withOrphan = (place) => ({ in: fastqOf(...pairs(80).toSpliced(place, 0, 'lone/1')) });

describe.each([0, 6, 120, 160])('an orphan after %d reads', (place) => {
  test('is named by testformat, which counts every read', async () => {
    expect(await runTools('{testformat} in', withOrphan(place))).toMatchObject({
      exitCode: 0,
      stdout: expect.stringMatching(/^Reads\s+161$/m),
      stderr: expect.stringContaining("'lone/1'"),
    });
  });

  test('is named by extract', async () => {
    const script = '{index} in && {extract} in --segment 0 --segments 2';
    expect(await runTools(script, withOrphan(place))).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining(`record ${place + 1} ('lone/1') has no mate`),
    });
  });

  test('is named by reformat, with no advice to pair the rest out of step', async () => {
    const { exitCode, stderr } = await runTools('{reformat} in', withOrphan(place));
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining("'lone/1'")]);
    expect(stderr).not.toContain('--interleaved true');
  });
});

test('a series is filtered record by record, with no warning', async () => {
  const rest = '>B/duck/2\nCCC\n>B/duck/3\nGGG\n';
  expect(
    await runTools('{reformat} in stdout.fa minlength=2', { in: `>B/duck/1\nA\n${rest}` }),
  ).toMatchObject({
    stdout: rest,
    stderr: '',
  });
});

describe('muxbyname', () => {
  const read = (scores) => fastqOf(['M1:5:FC:1:1101:8:9 1:N:0:AC', 'ACGT', scores]);
  const files = { high: read('hh^B'), usual: read('II?#') };

  test.each(['high usual', 'usual high'])('joins %s only on the word of the user', async (inputs) => {
    expect(await runTools(`{muxbyname} ${inputs} out=o.fq`, files)).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(/high: .* as in usual, .*--same-encoding/),
    });
    expect(await runTools(`{muxbyname} ${inputs} --same-encoding`, files)).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining('hh^B'),
      stderr: '',
    });
  });

  test('refuses offsets that surely differ, whatever the user says', async () => {
    const old = fastqOf(['old', 'ACGT', 'hh^B']);
    expect((await runTools('{muxbyname} old usual --same-encoding', { ...files, old })).exitCode).toBe(1);
  });
});

test('unaligned records are cut into pieces unless they are mates', async () => {
  const record = (flag) => `r\t${flag}\t*\t0\t0\t*\t*\t0\t0\tACGTT\t55555\n`;
  const cut = (text) =>
    runTools('{reformat} stdin.sam stdout.sam unaligned breaklength=3 < in', { in: `@HD\tVN:1.6\n${text}` });
  expect((await cut(record(4))).stdout).toMatch(/\nr_1\t4\t.*\tACG\t555\nr_2\t4\t.*\tTT\t55\n$/);
  expect((await cut(record(77) + record(141))).stderr).toContain('would part mates');
});

test.each([
  ['{reformat} in', '>a\nAC GT\n', 'found a space: remove the blanks'],
  ['{reformat} in', Buffer.from('5d00008000ffffffffffffffff00', 'hex'), 'found lzma: unpack it'],
  ['{reformat} in', Buffer.from('377abcaf271c0004', 'hex'), 'found 7z: unpack it'],
  ['{index} in', `PK\x03\x04${'\0'.repeat(26)}xl/workbook.xml`, 'found a workbook'],
])('%s says what is wrong with %j', async (script, text, message) => {
  expect(await runTools(script, { in: text })).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining(message),
  });
});
