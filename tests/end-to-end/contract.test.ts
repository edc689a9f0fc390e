// What docs/behaviour.md promises of every tool.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { ROOT } from '../support/run-tool.ts';
import { runShell } from '../support/shell.ts';

const data = (name) => join(ROOT, 'test-data', name);
const READS = 'illumina15_R1.fastq';
const GENOME = data('genome.fasta');

/** `$IN` and `$OUT` are the main input and output. `other` is a file of a format that the tool does not read. */
const TOOLS = {
  callvariants: {
    input: 'liver.sam',
    other: READS,
    args: `--in "$IN" --vcf "$OUT" --ref ${GENOME} --sample s`,
  },
  'callvariants-summary': { input: 'liver.planted.vcf', other: READS, args: '--in "$IN" --out "$OUT"' },
  consensus: { input: 'liver.planted.vcf', other: READS, args: `--vcf "$IN" --out "$OUT" --in ${GENOME}` },
  demuxbyname: {
    input: READS,
    other: 'variants.vcf',
    args: '--in "$IN" --names none --out %.fq --outu "$OUT"',
  },
  // It seeks, so it takes no pipe, and its input is damaged after it was indexed.
  extract: {
    input: READS,
    other: 'variants.vcf',
    args: '--in "$IN" --index ../whole.fqi --count all --out "$OUT"',
    seeks: true,
  },
  index: { input: READS, other: 'variants.vcf', args: '--in "$IN" --index "$OUT"' },
  muxbyname: { input: READS, other: 'variants.vcf', args: '--in "$IN" --label s --out "$OUT"' },
  pileup: { input: 'liver.sam', other: READS, args: '--in "$IN" --out "$OUT"' },
  qualconv: { input: READS, other: 'variants.vcf', args: '--in "$IN" --out "$OUT"' },
  reformat: { input: READS, other: 'variants.vcf', args: '--in "$IN" --out "$OUT" --qin 64' },
  testformat: { input: READS, other: 'variants.vcf', args: '--in "$IN" --out "$OUT"' },
  vcf2gff: { input: 'variants.vcf', other: READS, args: '--in "$IN" --out "$OUT"' },
};

test('the table holds every tool', () =>
  expect(Object.keys(TOOLS)).toEqual(readdirSync(join(ROOT, 'tools'))));

describe.each(Object.entries(TOOLS))('%s', (tool, { input, other, args, seeks }) => {
  const whole = gzipSync(readFileSync(data(input)));

  /** Runs a script in an empty folder, without HOME, where `job` is the tool. `left` is what it leaves there. */
  async function run(script, contents = whole, indexed = whole) {
    const index = seeks ? 'readsmith-index.cjs --quiet --in indexed.dat --index whole.fqi;' : '';
    const start = `${index} mkdir work; cd work; IN=../in.dat OUT=out.dat; job() { exec readsmith-${tool}.cjs --quiet ${args}; };`;
    const result = await runShell(join(ROOT, 'dist'), `${start} ${script}`, {
      'in.dat': contents,
      'indexed.dat': indexed,
    });
    return { ...result, left: readdirSync(join(result.folder, 'work')) };
  }

  function expectFailure({ exitCode, stderr, left }, message) {
    expect({ exitCode, left }).toEqual({ exitCode: 1, left: [] });
    expect(stderr).toMatch(new RegExp(`^readsmith-${tool}: error: .*${message}.*\n$`));
  }

  test.concurrent(
    'gives the same under odd names, through pipes, and within the limits of a cluster',
    async () => {
      const piped = seeks ? '(OUT=-; job) | cat' : 'cat ../in.dat | (IN=- OUT=-; job) | cat';
      const { exitCode, stderr } = await run(`set -e; (job); test -s out.dat
      odd="a b'c\\"d \\$(e);.dat"; cp ../in.dat "../$odd"; (IN="../$odd" OUT=$odd; job); cmp "$odd" out.dat
      ${piped} > piped; cmp piped out.dat
      (ulimit -n 64 -v 4000000 -d 2097152; OUT=limited; job); cmp limited out.dat`);
      expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: expect.not.stringContaining('error') });
    },
  );

  test.concurrent('takes an empty file', async () => {
    expect(await run('job', Buffer.alloc(0), Buffer.alloc(0))).toMatchObject({
      exitCode: 0,
      left: ['out.dat'],
    });
  });

  test.concurrent('refuses a file that is cut short', async () => {
    expectFailure(await run('job', whole.subarray(0, -9)), 'in\\.dat.*expected');
  });

  test.concurrent('refuses another format', async () => {
    expectFailure(await run('job', readFileSync(data(other))), 'in\\.dat.*expected');
  });

  test.concurrent('fails on a full disk', async () => {
    expectFailure(await run('OUT=/dev/full; job'), 'no space left');
  });

  test.concurrent('leaves nothing when it is stopped', async () => {
    // The job cannot end while a pipe lacks its other end, and it has begun once its report is staged.
    const stalled = seeks ? 'OUT=../pipe' : 'IN=../pipe; exec 3<>../pipe';
    const script = `mkfifo ../pipe; ${stalled}; readsmith-${tool}.cjs ${args} --report report.json &
      until [ -n "$(ls -A)" ] || ! kill -0 $!; do sleep 0.05; done; kill -TERM $!; wait $!`;
    expect(await run(script)).toMatchObject({ exitCode: 143, left: [] });
  });
});
