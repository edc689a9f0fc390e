// What depends on the order of reads must come out right when batches are tiny and go to workers.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { fastqOf, runTools } from '../support/read-runs.ts';

const COUNT = 900;
const numbers = Array.from({ length: COUNT }, (_, n) => n);
const each = (read: (n: number) => string | string[], list = numbers) => fastqOf(...list.map(read));

async function stressed(script: string, files, threads = 4, stress = '1') {
  const result = await runTools(`READSMITH_STRESS=${stress} ${script} t=${threads}`, files);
  const text = (name: string) => {
    const bytes = readFileSync(join(result.folder, name));
    return String(name.endsWith('.gz') ? gunzipSync(bytes) : bytes);
  };
  return { ...result, text };
}

test('one job filters, names, formats and compresses a batch', async () => {
  const { stderr } = await stressed(
    '{reformat} in.fq out.fq.gz',
    { 'in.fq': each((n) => `r${n}`) },
    2,
    'fail',
  );
  expect(stderr).toContain('filter-reads, name-reads, format-reads');
});

test('names become unique in the order of the input', async () => {
  const { text } = await stressed('{reformat} in.fq out.fq.gz uniquenames', { 'in.fq': each(() => 'r') });
  expect(text('out.fq.gz')).toBe(each((n) => (n === 0 ? 'r' : `r_${n + 1}`)));
});

test('a range of reads is cut out across batches', async () => {
  const { text } = await stressed('{reformat} in.fq out.fq skipreads=333 reads=777', {
    'in.fq': each((n) => `r${n}`),
  });
  expect(text('out.fq')).toBe(each((n) => `r${n}`, numbers.slice(333, 777)));
});

test.each(['samplerate=0.3', 'srt=250'])(
  '%s draws the same reads whatever the blocks and threads',
  async (option) => {
    const [script, files] = [`{reformat} in.fq out.fq ${option}`, { 'in.fq': each((n) => `r${n}`) }];
    const sample = (await stressed(script, files)).text('out.fq');
    expect(sample).toBe((await stressed(script, files, 1, '')).text('out.fq'));
    expect(Math.abs(sample.split('@r').length - 260)).toBeLessThan(50);
  },
);

test('mates, lone mates, counts and histograms are gathered from all workers', async () => {
  // Every third second mate is too short, which leaves its first mate alone.
  const isShort = (n: number) => n % 3 === 0;
  const first = (n: number) => [`r${n}/1`, 'ACGTACGT'];
  const second = (n: number) => [`r${n}/2`, isShort(n) ? 'AC' : 'ACGTAC'];
  const { text } = await stressed(
    '{reformat} in=in#.fq out=out#.fq.gz outs=lone.fq minlength=5 lhist=lengths.txt k=4 cardinality --report r.json',
    { 'in1.fq': each(first), 'in2.fq': each(second) },
  );
  const whole = numbers.filter((n) => !isShort(n));
  expect([text('out1.fq.gz'), text('out2.fq.gz')]).toEqual([each(first, whole), each(second, whole)]);
  expect(text('lone.fq')).toBe(each(first, numbers.filter(isShort)));
  expect(text('lengths.txt')).toBe('#Length\tCount\n2\t300\n6\t600\n8\t900\n');
  // The 4-mers are ACGT, GTAC, and CGTA with its reverse complement TACG.
  expect(JSON.parse(text('r.json'))).toMatchObject({
    input: { reads: 1800, bases: 11_400 },
    lengthDiscards: { reads: 300, bases: 600 },
    singles: { reads: 300, bases: 2400 },
    output: { reads: 1500, bases: 10_800 },
    kmers: { total: 900 * 5 + 600 * 3, distinct: 3 },
  });
});

test('tags that only a worker has seen dropped are named', async () => {
  const files = { 'in.fq': each((n) => (n === 700 ? `r${n}\tRX:Z:ACGT` : `r${n}`)) };
  expect((await stressed('{reformat} in.fq out.fq trd', files)).stderr).toContain(
    'the output lacks the tag RX',
  );
});

test('of a fault on a worker and a later one in the reader, the first is reported', async () => {
  const reads = each((n) => [`r${n}`, n === 400 || n === 500 ? 'AC.T' : 'ACGT']);
  const { exitCode, stderr } = await stressed('{reformat} in.fq out.fq crashjunk qin=33', {
    'in.fq': `${reads}@cut\nAC\n`,
  });
  expect({ exitCode, stderr }).toEqual({
    exitCode: 1,
    stderr: expect.stringContaining("record 401 ('r400')"),
  });
});

test('testformat names the first pair that is out of step, and counts all', async () => {
  const files = { 'in1.fq': each((n) => `r${n}/1`), 'in2.fq': each((n) => `r${n < 600 ? n : n + 1}/2`) };
  const { stderr } = await stressed('{testformat} in=in#.fq', files);
  expect(stderr).toMatch(/the names of 300 pairs .* The first such pair is 'r600\/1' and 'r601\/2'/);
});

test('the reader warns of mates before a fault on a worker, and not of those beyond it', async () => {
  const run = (unmatched: number) =>
    stressed('{reformat} in=in#.fq out=out.fq crashjunk qin=33', {
      'in1.fq': each((n) => [`r${n}/1`, n === 400 ? 'AC.T' : 'ACGT']),
      'in2.fq': each((n) => `${n === unmatched ? 'x' : 'r'}${n}/2`),
    });
  const [before, beyond] = await Promise.all([run(250), run(560)]);
  expect(before.stderr).toMatch(/warning.*x250[^]*record 401/);
  expect(beyond.stderr).toMatch(/^.*record 401.*\n$/);
});
