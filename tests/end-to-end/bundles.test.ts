import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { byteSpacing } from '../../modules/core/src/fqi/write/spacing.ts';
import { bamOf } from '../support/bam-writer.ts';
import { indexOf } from '../support/indexed-files.ts';
import { expectSameBytes } from '../support/codec-checks.ts';
import { ROOT, temporaryFolder } from '../support/run-tool.ts';
import { type Files, runShell } from '../support/shell.ts';

const read = (...path: string[]) => readFileSync(join(ROOT, ...path), 'utf8');
const { bin, version } = JSON.parse(read('package.json')) as { bin: Record<string, string>; version: string };
const TOOLS = readdirSync(join(ROOT, 'tools'));
const CLUSTER_LIMITS = 'ulimit -n 64 -v 4000000;';
/** These are in a bundle as text, without a comment that names their files. */
const DEFERRED_PACKAGES = ['yargs', 'js-yaml', 'zstddec', '@hpcc-js/wasm-zstd'];

/** Taking an unknown uid needs root, so this makes Node's look-ups fail as they do under one. */
const UNKNOWN_USER = `const os = require('node:os');
  os.userInfo = () => { throw new Error('uv_os_get_passwd returned ENOENT'); };
  os.homedir = () => process.env.HOME ?? os.userInfo().homedir;`;

/** Large enough to start workers. */
const many = (name: string) => Buffer.from(read('test-data', name).repeat(1000));
const OLD_READS = many('illumina15_R1.fastq');
const SANGER_READS = many('illumina15_R1.sanger.fastq');
const ALIGNMENTS = read('test-data', 'liver.sam').replace(/^[^@].*\n/gm, (line) => line.repeat(50));
const CALLS = 200_000;
const CALLS_HEADER = '##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n';
const PACKED_READS = gzipSync(SANGER_READS, { level: 1 });
const INDEX = await indexOf(PACKED_READS, { spacing: byteSpacing(200 << 10) });

/** For each tool, a job that writes `expected` to out.gz. Reads are compressed there. */
const JOBS: Record<string, { args: string; files: Files; expected: Buffer }> = {
  // The liver has three heterozygous variants and two homozygous ones.
  callvariants: {
    args: 'in=reads.bam ref=ref.fa ploidy=2 maf=0.25 mincov=500 zhist=out.gz',
    files: { 'reads.bam': bamOf(ALIGNMENTS), 'ref.fa': read('test-data', 'genome.fasta') },
    expected: Buffer.from(
      '#ZygoHist\n#Vars\t5\n#Mean\t1.400\n#HomozygousFraction\t0.400\n#Zygosity\tCount\n0\t0\n1\t3\n2\t2\n',
    ),
  },
  'callvariants-summary': {
    args: '--coverage s_basecov.txt out=out.gz html=report.html',
    files: { 's_basecov.txt': 'c\t0\t0\nc\t1\t0\nc\t2\t4\nc\t3\t20\n' },
    expected: Buffer.from(
      '#Sample\tAvgCov\t%>=1x\t%>=2x\t%>=3x\t%>=4x\t%>=5x\t%>=10x\t%>=20x\n' +
        's\t6.00\t50.00\t50.00\t50.00\t50.00\t25.00\t25.00\t25.00\n',
    ),
  },
  consensus: {
    args: 'in=ref.fa vcf=calls.vcf out=out.gz fastawrap=0',
    files: {
      'ref.fa': `>c\n${'AAAAAAAAAA\n'.repeat(500_000)}`,
      'calls.vcf': `${CALLS_HEADER}c\t2\t.\tA\tG\t9\t.\t.\n`,
    },
    expected: Buffer.from(`>c\nAG${'A'.repeat(4_999_998)}\n`),
  },
  // All reads have the prefix SIM, which the replacements spell as "out".
  demuxbyname: {
    args: 'in=reads.fq names=SIM replace=SoIuMt out=%.gz',
    files: { 'reads.fq': SANGER_READS },
    expected: SANGER_READS,
  },
  reformat: {
    args: 'in=reads.fq qin=64 minlength=1 out=out.gz',
    files: { 'reads.fq': OLD_READS },
    expected: SANGER_READS,
  },
  muxbyname: {
    args: 'in=s.fq --keep-names out=out.gz',
    files: { 's.fq': SANGER_READS },
    expected: Buffer.from(SANGER_READS.toString().replaceAll('@SIM-', '@s|SIM-')),
  },
  extract: {
    args: 'in=reads.gz count=all out=out.gz',
    files: { 'reads.gz': PACKED_READS, 'reads.gz.fqi': INDEX },
    expected: SANGER_READS,
  },
  // With threads and under limits, it must write what one thread does.
  index: { args: 'in=reads.gz -B=200k index=out.gz', files: { 'reads.gz': PACKED_READS }, expected: INDEX },
  pileup: {
    args: 'in=reads.bam outsam=out.gz',
    files: { 'reads.bam': bamOf(ALIGNMENTS) },
    expected: Buffer.from(ALIGNMENTS),
  },
  qualconv: { args: 'in=old.fq out=out.gz', files: { 'old.fq': OLD_READS }, expected: SANGER_READS },
  testformat: {
    args: 'in=old.fq out=null lhist=out.gz',
    files: { 'old.fq': OLD_READS },
    expected: Buffer.from(`#Length\tCount\n${OLD_READS.toString().split('\n', 2)[1].length}\t100000\n`),
  },
  vcf2gff: {
    args: 'in=calls.vcf out=out.gz',
    files: { 'calls.vcf': CALLS_HEADER + 'c\t5\t.\tA\tG\t9\t.\t.\n'.repeat(CALLS) },
    expected: Buffer.from(
      `##gff-version 3\n${Array.from({ length: CALLS }, (_, index) => `c\t.\tsequence_variant_obs\t5\t5\t9\t+\t.\tID=variant${index + 1};variant_type=SNV;ref=A;alt=G\n`).join('')}`,
    ),
  },
};

/** Runs a script with one bundle copied alone into an empty folder, and no HOME. */
function runAlone(command: string, script: string, files?: Files) {
  const folder = temporaryFolder();
  copyFileSync(join(ROOT, bin[command]!), join(folder, command));
  return runShell(folder, script, files);
}

test('every tool has an executable, and a job in this file', () => {
  expect(Object.keys(bin)).toEqual(['readsmith', ...TOOLS.map((tool) => `readsmith-${tool}`)]);
  expect(Object.keys(JOBS).sort()).toEqual(TOOLS);
});

describe.each(Object.keys(bin))('%s', (command) => {
  test('prints the bare version', async () => {
    const result = await runAlone(command, `${command} --version`);
    expect(result).toMatchObject({ exitCode: 0, stdout: `${version}\n`, stderr: '' });
  });

  test('holds our licence, and a notice for each package in it', () => {
    const [code, notices] = read(bin[command]!).split('/*! Licences of the code in this file') as [
      string,
      string,
    ];
    const packages = new Set(code.match(/(?<=^\/\/ .*node_modules\/)(@[^/]+\/)?[^/]+/gm));
    expect(packages).toContain('yargs-parser');
    for (const name of [...packages, ...DEFERRED_PACKAGES]) expect(notices).toContain(`\n${name} `);
    expect(notices).toContain(read('LICENSE').trim());
    expect(notices.includes('\n@oclif/core ')).toBe(command === 'readsmith');
  });
});

describe.each(TOOLS)('%s', (tool) => {
  describe.each([
    [`readsmith-${tool}`, `readsmith-${tool}`],
    [`readsmith ${tool}`, 'readsmith'],
  ])('as %s', (typed, command) => {
    test('shows examples in its help', async () => {
      const { exitCode, stdout } = await runAlone(command, `${CLUSTER_LIMITS} ${typed} --help`);
      expect(exitCode).toBe(0);
      expect(stdout.split('Examples:')[1]).toContain(`\n  ${typed} `);
    });

    test('starts under an unknown uid', async () => {
      const script = `NODE_OPTIONS='--require ./user.cjs' ${typed} --help`;
      const result = await runAlone(command, script, { 'user.cjs': UNKNOWN_USER });
      expect(result).toMatchObject({ exitCode: 0, stderr: '' });
    });

    test.each(['', CLUSTER_LIMITS])('%s does its job on several threads', async (limits) => {
      const { args, files, expected } = JOBS[tool]!;
      const script = `${limits} ${typed} ${args} --config <(echo threads: 4) --quiet`;
      const result = await runAlone(command, script, files);
      expect(result).toMatchObject({ exitCode: 0, stderr: '' });
      const written = readFileSync(join(result.folder, 'out.gz'));
      expectSameBytes(tool === 'index' ? written : gunzipSync(written), expected);
    });
  });
});

test('the umbrella lists every tool', async () => {
  const { exitCode, stdout } = await runAlone('readsmith', 'readsmith --help');
  expect(exitCode).toBe(0);
  for (const tool of TOOLS) expect(stdout).toMatch(new RegExp(`^ +${tool} +\\w`, 'm'));
});

test("zstd's own memories fit under a cluster's limits, on every thread", async () => {
  const script = `${CLUSTER_LIMITS} readsmith-qualconv old.fq new.zst t=64 --quiet &&
    readsmith-qualconv new.zst --compression zstd t=64 --quiet | readsmith-qualconv - new.fq --quiet`;
  const result = await runAlone('readsmith-qualconv', script, { 'old.fq': OLD_READS });
  expect(result).toMatchObject({ exitCode: 0, stderr: '' });
  expectSameBytes(readFileSync(join(result.folder, 'new.fq')), SANGER_READS);
});
