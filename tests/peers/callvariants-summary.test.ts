import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { execaSync } from 'execa';
import { Random } from '../../scripts/simulator/random.ts';
import { bbtoolsScript } from '../support/bbtools.ts';
import {
  bcftoolsStats,
  ourSampleCounts,
  ourSiteCounts,
  theirSampleCounts,
  theirSiteCounts,
} from '../support/bcftools-stats.ts';
import { installed } from '../support/engines.ts';
import { ROOT, runProgram, runTool, temporaryFolder } from '../support/run-tool.ts';
import { sharedData } from '../support/shared-data.ts';
import { vcfOf } from '../support/one-contig-vcf.ts';

const cwd = temporaryFolder();
const shell = (script: string) => execaSync('bash', ['-e', '-o', 'pipefail', '-c', script], { cwd }).stdout;

async function output(...args: string[]): Promise<string> {
  const result = await runTool('callvariants-summary', args, { cwd });
  expect(result).toMatchObject({ exitCode: 0 });
  return String(result.stdout);
}

const summarise = async (...args: string[]) => JSON.parse(await output(...args, 'out=null', 'json=-'));

function save(name: string, text: string): string {
  writeFileSync(join(cwd, name), text);
  return join(cwd, name);
}

/** `unequal` are the samples' counts in which we differ on purpose. */
async function expectAgreement(path: string, unequal: string[] = []): Promise<void> {
  const [ours, theirs] = [await summarise(path), bcftoolsStats(path)];
  const without = (counts) => ({
    ...counts,
    ...Object.fromEntries(unequal.map((name) => [name, undefined])),
  });
  expect(ourSiteCounts(ours.total)).toEqual(theirSiteCounts(theirs));
  const genotyped = ours.samples.filter(({ genotypes }) => genotypes);
  expect(genotyped.map(ourSampleCounts).map(without)).toEqual(theirSampleCounts(theirs).map(without));
}

describe('the conformance files', () => {
  const files = readdirSync(sharedData('hts-specs', 'vcf'), { recursive: true, encoding: 'utf8' }).filter(
    (name) => /\/passed\/.*\.vcf$/.test(name),
  );
  /** The records of the documented differences are left out, and the one at which bcftools stops. */
  const isComparable = (line: string): boolean => {
    if (line.startsWith('#')) return true;
    const [, , , ref, alt, , , , format = 'GT', ...calls] = line.split('\t');
    const isOddBreakend = /^\.\w|\w\.$/.test(alt) || (/^\w+[[\]]/.test(alt) && !alt.startsWith(ref));
    const carriesNoAlt = /^(\.$|<\*>)/.test(alt) && calls.some((call) => /^\d[|/]1/.test(call));
    return format.startsWith('GT') && !isOddBreakend && !carriesNoAlt;
  };
  /** bcftools stops at a DP that is not declared. */
  const DECLARED = '##FORMAT=<ID=DP,Number=1,Type=Integer,Description="Depth">\n#CHROM';

  test('are all here', () => expect(files.length).toBeGreaterThan(35));

  test.each(files)('%s is counted as by bcftools stats', async (name) => {
    const path = sharedData('hts-specs', 'vcf', name);
    const lines = readFileSync(path, 'utf8').trimEnd().split('\n');
    expect((await summarise(path)).total.records).toBe(lines.filter((line) => !line.startsWith('#')).length);
    const kept = lines
      .filter(isComparable)
      .join('\n')
      .replace(/^#CHROM/m, DECLARED);
    const hasTwoAlts = /1[|/]2/.test(kept);
    await expectAgreement(save('kept.vcf', `${kept}\n`), [
      'singletons',
      ...(hasTwoAlts ? ['transition', 'transversion'] : []),
    ]);
  });
});

describe('real calls', () => {
  beforeAll(() => {
    const [ref, bams] = [sharedData('bcftools', 'mpileup.ref.fa'), `'${sharedData('bcftools')}'/*.bam`];
    shell(`cp '${ref}' human.fa; cp '${sharedData('covigator', 'Sars_cov_2.ASM985889v3.dna.toplevel.fa')}' virus.fa
      bcftools mpileup -a AD,DP -f human.fa ${bams} > piled.vcf
      bcftools call -m piled.vcf > all-sites.vcf; bcftools call -mv piled.vcf > trio.vcf; bcftools call -m -g 5 piled.vcf > blocks.vcf
      bcftools mpileup -f virus.fa '${sharedData('covigator', 'test_data.preprocessed.bam')}' | bcftools call -mv --ploidy 1 > haploid.vcf`);
  });

  test.each([
    ['freebayes', 'NA12878.chr22.tiny.giab.vcf'],
    ['covigator', 'test_data.empty.vcf'],
  ])('%s/%s is counted as by bcftools stats', (...path) => expectAgreement(sharedData(...path)));

  test.each(['trio.vcf', 'all-sites.vcf', 'blocks.vcf'])("bcftools' own %s is too", (name) =>
    expectAgreement(join(cwd, name)),
  );

  test('a haploid sample has the Ts/Tv of its file, where bcftools gives zeros', async () => {
    const path = join(cwd, 'haploid.vcf');
    await expectAgreement(path, ['transition', 'transversion', 'singletons']);
    const { transition, transversion } = theirSiteCounts(bcftoolsStats(path));
    expect(transition + transversion).toBeGreaterThan(0);
    expect((await summarise(path)).samples[0].alleles).toMatchObject({ transition, transversion });
  });

  test('the samples of a file share the same variants once they are split into files', async () => {
    shell('bcftools +split trio.vcf -i \'GT="alt"\' -o split');
    const sharing = ({ samples }) => Object.fromEntries(samples.map(({ name, sharing }) => [name, sharing]));
    const apart = await summarise(...readdirSync(join(cwd, 'split')).map((name) => `split/${name}`));
    expect(apart.total.sharing.shared).toBeGreaterThan(0);
    expect(sharing(apart)).toEqual(sharing(await summarise('trio.vcf')));
  });
});

describe('random calls', () => {
  /** A SNP is at REF's first base, as bcftools takes no other for Ts/Tv. */
  function randomVcf(
    seed: number,
    mostAlts: number,
    genotypeOf: (draw: () => number, random: Random) => unknown[],
  ): string {
    const random = new Random(seed);
    const records = Array.from({ length: 2000 }, (_, index) => {
      const ref = random.bases(random.pick([1, 1, 2, 5, 70]));
      const drawAlt = () =>
        random.pick([
          random.bases(1) + ref.slice(1),
          random.bases(1) + ref.slice(1),
          ref + random.bases(random.pick([1, 3, 80])),
          ref.slice(0, random.integer(1, ref.length)),
          random.bases(random.integer(1, 6)),
          random.pick(['*', '<DEL>', `${ref}[c:7[`]),
        ]);
      const isPaddedSnp = (alt: string) =>
        alt.length === ref.length &&
        alt[0] === ref[0] &&
        [...alt].filter((base, at) => base !== ref[at]).length <= 1;
      const alts = [...new Set(Array.from({ length: random.integer(1, mostAlts) }, drawAlt))].filter(
        (alt) => !isPaddedSnp(alt),
      );
      const calls = [0, 1, 2].map(() =>
        genotypeOf(() => random.integer(0, alts.length), random).join(random.pick('/|')),
      );
      return [
        100 * index + 1,
        ref,
        alts.join() || '.',
        random.integer(0, 99),
        random.pick(['PASS', '.', 'low']),
        '.',
        'GT',
        ...calls,
      ].join(' ');
    });
    return save(`random${seed}.vcf`, vcfOf(['a', 'b', 'c'], records));
  }

  test('diploid and biallelic, in every count', () =>
    expectAgreement(
      randomVcf(1, 1, (draw, random) => (random.chance(0.1) ? ['.', '.'] : [draw(), draw()])),
      ['singletons'],
    ));

  test('multiallelic and diploid', () =>
    expectAgreement(
      randomVcf(2, 4, (draw) => [draw(), draw()]),
      ['singletons', 'transition', 'transversion'],
    ));

  test('of any ploidy, and partly called', () => {
    const path = randomVcf(3, 2, (draw, random) =>
      Array.from({ length: random.integer(1, 6) }, () => (random.chance(0.05) ? '.' : draw())),
    );
    return expectAgreement(path, ['singletons', 'transition', 'transversion']);
  });

  test("--pass-only, and each sample's alleles, match the records that bcftools picks", async () => {
    const path = randomVcf(4, 4, (draw, random) => Array.from({ length: random.integer(1, 6) }, draw));
    const ours = await summarise(path, '--pass-only');
    expect(ourSiteCounts(ours.total)).toEqual(theirSiteCounts(bcftoolsStats(path, '-f', 'PASS,.')));
    for (const sample of ours.samples) {
      shell(
        `bcftools view -f PASS,. -s ${sample.name} --trim-alt-alleles '${path}' | bcftools view -G > own.vcf`,
      );
      const { snp, mnp, indel, other, transition, transversion, indelLengths } = theirSiteCounts(
        bcftoolsStats(join(cwd, 'own.vcf')),
      );
      expect(ourSiteCounts(sample)).toMatchObject({
        snp,
        mnp,
        indel,
        other,
        transition,
        transversion,
        indelLengths,
      });
    }
  });
});

test("every form of basecov, ours or pileup.sh's, gives what summarizecoverage.sh makes of the plain one", async () => {
  const [sam, fasta] = ['liver.sam', 'genome.fasta'].map((name) => join(ROOT, 'test-data', name));
  const bbtools = (script: string, args: string) =>
    shell(`timeout 60 bash ${bbtoolsScript(script)} -Xmx200m ${args}`);
  const files = [];
  for (const form of ['header=t', 'header=f', 'delta=t', 'concise=t', 'nzo=t']) {
    const name = form.replace('=', '_');
    bbtools('pileup', `in='${sam}' basecov=${name}_basecov.txt ${form}`);
    await runTool('pileup', [`in=${sam}`, `basecov=${name}.ours.txt.gz`, form], { cwd });
    files.push(`${name}_basecov.txt`, `${name}.ours.txt.gz`);
  }
  const theirs = `${bbtools('summarizecoverage', files[0]).replace(/\t$/gm, '')}\n`;
  expect(await output('--coverage', files[0])).toBe(theirs);
  const figures = (table: string) => table.match(/\t\d.*/g);
  expect(figures(await output('--coverage', ...files, `ref=${fasta}`))).toEqual(
    files.map(() => figures(theirs)[0]),
  );
  const longer = bbtools('summarizecoverage', `${files[0]} reflen=7000`).trimEnd();
  expect(figures(await output('--coverage', files[0], 'reflen=7000'))).toEqual(figures(longer));
}, 120_000);

test('MultiQC reads the counts, and shows a name as text', async () => {
  save(
    'qc.vcf',
    vcfOf(['liver', '<b>x</b>'], ['1 A G 9 . . GT 1 0', '2 A C 9 . . GT 1 1']).replace(/##contig.*\n/, ''),
  );
  shell('mkdir qc');
  await output(
    'qc.vcf',
    `coverage=${join(ROOT, 'test-data', 'liver.basecov.tsv')}`,
    'multiqc=qc/calls_mqc.json',
  );
  const result = await runProgram(
    installed('multiqc', 'bin', 'multiqc'),
    ['qc', '-o', 'report', '--no-version-check', '--no-ai', '--no-megaqc-upload', '--strict'],
    { cwd, env: { MULTIQC_NO_VERSION_CHECK: 'true' }, timeout: 110_000 },
  );
  expect(result).toMatchObject({ exitCode: 0 });
  const { report_saved_raw_data: tables } = JSON.parse(shell('cat report/multiqc_data/multiqc_data.json'));
  const samples = Object.values<object>(tables).find((table) => 'liver' in table);
  expect(Object.keys(samples)).toHaveLength(2);
  expect(samples.liver).toMatchObject({
    snp_alleles: 2,
    ts_tv: 1,
    private_alleles: 1,
    AvgCov: expect.any(Number),
  });
  expect(shell('cat report/multiqc_report.html')).not.toContain('<b>x</b>');
}, 120_000);
