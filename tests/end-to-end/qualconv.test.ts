import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { formatFastq, simulateReads } from '../../scripts/simulator/reads.ts';
import { ROOT, runTool, temporaryFolder } from '../support/run-tool.ts';

const data = (name) => join(ROOT, 'test-data', name);
const qualconv = (args, options = {}) => runTool('qualconv', args, options);
const fastq = (...lines) =>
  lines.map((line, i) => `@r${i + 1}\n${'A'.repeat(line.length)}\n+\n${line}\n`).join('');

// More than the default sample, and enough blocks to start workers.
const MANY = simulateReads('illumina-1.5', 40_000);
const MANY_64 = formatFastq(MANY, 64);
const MANY_33 = formatFastq(MANY, 33);

describe('conversion', () => {
  test("converts mates in BBTools' spelling, and reports the counts", async () => {
    const cwd = temporaryFolder();
    const args = [
      `in=${data('illumina15_R#.fastq.gz')}`,
      'out=s#.fq.gz',
      'qout=33',
      '-Xmx1g',
      '--report',
      'r.json',
    ];
    expect(await qualconv(args, { cwd })).toMatchObject({ exitCode: 0, stdout: '' });
    for (const mate of [1, 2]) {
      const expected = readFileSync(data(`illumina15_R${mate}.sanger.fastq`));
      expect(gunzipSync(readFileSync(join(cwd, `s${mate}.fq.gz`)))).toEqual(expected);
    }
    expect(JSON.parse(readFileSync(join(cwd, 'r.json'), 'utf8'))).toMatchObject({
      from: 'illumina-1.5',
      to: 'sanger',
      reads: 200,
      bases: 15_200,
      scoresCapped: 0,
      warnings: [],
    });
  });

  test.each(['SANGER', '33', 'Illumina-1.8', 'illumina-1.8+'])('takes %s for Phred+33', async (to) => {
    expect((await qualconv(['-', '--from', '64', '--to', to], { input: fastq('@Bh') })).stdout).toBe(
      fastq('!#I'),
    );
  });

  test.each(['Illumina', '64', 'illumina-1.3', 'Illumina-1.3+', 'illumina-1.5', 'illumina-1.5+'])(
    'takes %s for Phred+64',
    async (to) => {
      expect((await qualconv(['-', '--to', to], { input: fastq('!#I') })).stdout).toBe(fastq('@Bh'));
    },
  );

  test("takes seqtk's flags", async () => {
    expect((await qualconv(['-Q64', '-V', '-'], { input: fastq('@BI') })).stdout).toBe(fastq('!#*'));
  });

  test('out=null checks the reads and writes none', async () => {
    const { stdout, stderr } = await qualconv([`in=${data('illumina15_R#.fastq.gz')}`, 'out=null']);
    expect([stdout, stderr]).toEqual(['', expect.stringContaining('converted 200 reads')]);
  });

  test.each(['o.fa', 'o.fasta.gz', 'o.bam', 'o.sam'])(
    'does not write FASTQ under the name %s',
    async (name) => {
      const cwd = temporaryFolder();
      expect((await qualconv([data('hifi.fastq'), name], { cwd })).exitCode).toBe(2);
      expect(readdirSync(cwd)).toEqual([]);
    },
  );

  test('qout=auto keeps the encoding', async () => {
    expect((await qualconv(['in=stdin.fq', 'qout=auto'], { input: fastq('hhB') })).stdout).toBe(fastq('hhB'));
  });

  test('warns of scores that the target cannot hold', async () => {
    const { stdout, stderr } = await qualconv(['-', '--to', 'illumina', '--quiet'], { input: fastq('!_`~') });
    expect(stdout).toBe(fastq('@~~~'));
    expect(stderr).toMatch(/warning: capped 2 scores at 62/);
  });

  test('caps on request', async () => {
    const { stdout, stderr } = await qualconv(['-', '--max-quality', '41'], { input: fastq('!JK~') });
    expect(stdout).toBe(fastq('!JJJ'));
    expect(stderr).toMatch(/capped 2 scores at 41/);
  });

  test('writes the same bytes with any number of threads', async () => {
    const outputs = [];
    for (const threads of ['1', '2', '5']) {
      const args = ['-', '--compression', 'gzip', '--threads', threads];
      outputs.push(
        Buffer.from((await qualconv(args, { input: MANY_64.repeat(5), encoding: 'buffer' })).stdout),
      );
    }
    expect(gunzipSync(outputs[0]).toString() === MANY_33.repeat(5)).toBe(true);
    expect(outputs.map((output) => output.equals(outputs[0]))).toEqual([true, true, true]);
  });

  test('turns an empty file into a valid empty one, with no warning', async () => {
    const cwd = temporaryFolder();
    expect(await qualconv(['-', 'out.fq.gz', '--quiet'], { cwd, input: '' })).toMatchObject({
      exitCode: 0,
      stderr: '',
    });
    expect(gunzipSync(readFileSync(join(cwd, 'out.fq.gz')))).toHaveLength(0);
  });
});

describe('detection', () => {
  test('--detect prints JSON and converts nothing', async () => {
    const cwd = temporaryFolder();
    const { stdout } = await qualconv([data('solexa.fastq'), 'out.fq', '--detect'], { cwd });
    expect(JSON.parse(stdout)).toMatchObject({
      encoding: 'solexa',
      offset: 64,
      ambiguous: false,
      candidates: ['solexa'],
      evidence: { records: 20, bases: 720, longestRead: 36 },
    });
    expect(readdirSync(cwd)).toEqual([]);
  });

  test.each([
    ['plain', '1000', (text) => text],
    ['plain', 'all', (text) => text],
    ['gzip', 'all', (text) => gzipSync(text, { level: 1 })],
  ])('loses no record of a %s pipe to a sample of %s', async (_, sample, pack) => {
    // Past what is kept in memory.
    const { stdout } = await qualconv(['-', '--sample', sample], { input: pack(MANY_64.repeat(5)) });
    expect(stdout === MANY_33.repeat(5)).toBe(true);
  });

  test.each(['sanger', 'illumina', 'solexa'])(
    'leaves ambiguous scores alone on the way to %s',
    async (to) => {
      const { exitCode, stdout, stderr } = await qualconv(['-', '--to', to], { input: fastq('IIIF') });
      expect({ exitCode, stdout }).toEqual({ exitCode: 0, stdout: fastq('IIIF') });
      expect(stderr).toMatch(/warning: .*ambiguous.*--from/);
    },
  );

  test('never takes HiFi reads for Phred+64', async () => {
    expect((await qualconv([data('hifi.fastq')])).stdout).toBe(readFileSync(data('hifi.fastq'), 'utf8'));
  });

  test.each([
    ['Phred+33 after Phred+64', MANY_64 + MANY_33],
    ['Phred+64 after Phred+33', MANY_33 + MANY_64],
  ])('fails on %s, names the record, and leaves no output', async (_, text) => {
    const cwd = temporaryFolder();
    writeFileSync(join(cwd, 'mixed.fq'), text);
    const { exitCode, stderr } = await qualconv(['mixed.fq', 'out.fq', '--report', 'r.json'], { cwd });
    expect(exitCode).toBe(1);
    expect(stderr).toContain(`mixed.fq: record 40,001 ('${MANY[0].title}'), line 160,001: `);
    expect(readdirSync(cwd)).toEqual(['mixed.fq']);
  });
});

describe('damaged input fails and leaves no output', () => {
  async function expectRefusal(bytes, pattern, extra = []) {
    const cwd = temporaryFolder();
    writeFileSync(join(cwd, 'in.dat'), bytes);
    const { exitCode, stderr } = await qualconv(['in.dat', 'out.fq.gz', ...extra], { cwd });
    expect({ exitCode, files: readdirSync(cwd) }).toEqual({ exitCode: 1, files: ['in.dat'] });
    expect(stderr).toMatch(pattern);
  }
  const packed = gzipSync(MANY_64);

  test.each([
    1,
    2,
    5,
    10,
    11,
    1000,
    packed.length >> 1,
    packed.length - 9,
    packed.length - 8,
    packed.length - 1,
  ])('a gzip cut after %d bytes', (kept) =>
    expectRefusal(packed.subarray(0, kept), /^readsmith-qualconv: .*in\.dat: /),
  );

  test('a gzip with a bad CRC', () => {
    const damaged = Buffer.from(packed);
    damaged[damaged.length - 8] ^= 1;
    return expectRefusal(damaged, /in\.dat: .*CRC/);
  });

  test('mates of unequal count', () =>
    expectRefusal(formatFastq(MANY.slice(0, 99), 64), /in\.dat: expected a mate for record 100 /, [
      `in2=${data('illumina15_R2.fastq.gz')}`,
      'out2=out2.fq',
    ]));
});
