import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { Random } from '../../scripts/simulator/random.ts';
import { bundlePath } from '../support/run-tool.ts';
import { type Files, runShell } from '../support/shell.ts';
import { vcfOf } from '../support/one-contig-vcf.ts';

async function run(args: string, files: Files, before = '') {
  const script = `${before} readsmith-callvariants-summary.cjs ${args} --quiet`;
  const result = await runShell(dirname(bundlePath('callvariants-summary')), script, files);
  const read = (name: string) => readFileSync(join(result.folder, name), 'utf8');
  const [names, ...rows] = result.stdout
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
  const column = (name: string) => rows.map((row) => row[names.indexOf(name)]).join(' ');
  return { ...result, read, column, json: (name = 's.json') => JSON.parse(read(name)) };
}

const tabs = (...lines: string[]) => lines.map((line) => `${line.replaceAll(' ', '\t')}\n`).join('');

const TRIO = vcfOf(
  ['a', 'b', 'c'],
  [
    '10 A G 50 PASS . GT:AD 0/1:6,4 1|1:0,20 0/0:9,0',
    '20 AC AT,GC,A 125 low;bias . GT:AD 1/2:0,5,15,0 0/0/3:20,0,0,10 ./.:.',
    '30 C A,* . . . GT 2/2 ./1 1',
    '40 T TGGG 7.5 low . GT 0 1/1/1/1 0/0',
    '50 AC GT,TTT 30 PASS . GT 1/2 0/0 0/0',
    '60 G <DEL>,G[c:9[ 30 PASS END=70 GT 0/0 0/1 0/2',
    '80 G <*> . . END=90 GT 0/0 0/0 0/0',
  ],
);

describe('counts', () => {
  test('each sample has what its genotypes carry, at any ploidy, and the total has every record', async () => {
    const { column, stderr } = await run('t.vcf', { 't.vcf': TRIO });
    expect(stderr).toBe('');
    const expected = {
      '#Sample': 'a b c (total)',
      records: '7 7 7 7',
      variant_sites: '3 5 2 6',
      snp_sites: '2 2 1 3',
      mnp_sites: '1 0 0 1',
      indel_sites: '0 2 0 2',
      other_sites: '1 1 0 2',
      breakend_sites: '0 0 1 1',
      multiallelic_sites: '3 3 2 4',
      pass_sites: '2 2 1 3',
      unfiltered_sites: '0 1 1 1',
      failed_sites: '1 2 0 2',
      variant_alleles: '5 5 2 10',
      snp_alleles: '3 2 1 4',
      mnp_alleles: '1 0 0 1',
      insertion_alleles: '0 1 0 1',
      deletion_alleles: '0 1 0 1',
      complex_alleles: '1 0 0 1',
      symbolic_alleles: '0 1 0 1',
      breakend_alleles: '0 0 1 1',
      transition_alleles: '3 1 0 3',
      transversion_alleles: '0 1 1 1',
      ts_tv: 'NA 1.00 0.00 3.00',
      shared_alleles: '1 2 1 2',
      private_alleles: '4 3 1 8',
      hom_ref_genotypes: '2 2 4 8',
      het_genotypes: '3 2 1 6',
      hom_alt_genotypes: '1 2 0 3',
      haploid_ref_genotypes: '1 0 0 1',
      haploid_alt_genotypes: '0 0 1 1',
      partial_genotypes: '0 1 0 1',
      missing_genotypes: '0 0 1 1',
      mean_quality: '68.33 53.13 30.00 48.50',
      mean_depth: '15.00 25.00 NA 20.00',
    };
    expect(Object.fromEntries(Object.keys(expected).map((name) => [name, column(name)]))).toEqual(expected);
  });

  test('the JSON has each filter and the distributions', async () => {
    const { total, samples } = (await run('t.vcf json=s.json', { 't.vcf': TRIO })).json();
    expect(total.alleles.overlapped).toBe(1);
    expect(total.sitesByFilter.map(Object.values)).toEqual([
      ['PASS', 3],
      ['.', 1],
      ['low', 2],
      ['bias', 1],
    ]);
    expect(total.allelesByIndelLength.map(Object.values)).toEqual([
      [-1, 1],
      [3, 1],
    ]);
    expect(total.sitesByQuality.map(Object.values)).toEqual([
      [7, 8, 1],
      [30, 31, 2],
      [50, 51, 1],
      [120, 130, 1],
    ]);
    expect(total.callsByDepth.map(Object.values)).toEqual([
      [10, 11, 1],
      [20, 21, 2],
      [30, 31, 1],
    ]);
    expect(samples[0].allelesByFraction.map(({ from }) => from)).toEqual([0.25, 0.4, 0.75]);
    expect(samples[1].allelesByFraction.map(Object.values)).toEqual([
      [0.33, 0.34, 1],
      [0.99, 1, 1],
    ]);
  });

  test('--pass-only leaves out the records that failed, and says how many', async () => {
    const { column, json } = await run('t.vcf --pass-only report=s.json', { 't.vcf': TRIO });
    expect(column('variant_sites')).toBe('2 3 2 4');
    expect(json()).toMatchObject({ records: 5, recordsLeftOut: 2 });
  });

  test("depth and fraction are found in each caller's fields", async () => {
    const calls = [
      '1 A G . . . GT:DP:AD:AF 1:10:3:0.35',
      '2 A G . . . GT:DP:AD 1:20:5',
      '3 A G . . AF=0.5 GT:DP:AO 0/1:10:2',
      '4 A G . . AF=0.5;DP=40;DP4=1,2,3,4 GT 0/1',
      '5 A G . . DP=20 GT:ALT_FREQ 1:0.02',
      '6 A G . . AF=0.5 GT 0/1',
    ];
    const files = { 'a.vcf': vcfOf(['a'], calls), 'b.vcf': vcfOf([], ['7 A G . . DP=9;AF=0.125']) };
    const { column, read } = await run('a.vcf b.vcf variants=v.tsv cells=fraction', files);
    expect(column('mean_depth')).toBe('20.00 9.00 18.17');
    expect(
      read('v.tsv')
        .match(/\S+\t\S+$/gm)
        .join(' ')
        .replaceAll('\t', ','),
    ).toBe('a,b 0.3500,. 0.2500,. 0.2000,. 0.7000,. 0.0200,. .,. .,0.1250');
  });

  test('records without GT count in the total, with a warning', async () => {
    const { column, stderr } = await run('a.vcf', { 'a.vcf': vcfOf(['a'], ['1 A G . . . DP 5']) });
    expect([column('snp_sites'), column('missing_genotypes')]).toEqual(['0 1', '1 1']);
    expect(stderr).toContain('1 record without GT');
  });
});

describe('shared variants', () => {
  const files = {
    'a.vcf': vcfOf(
      ['a'],
      [
        '20 CAT CGT,C . low . GT 1/2',
        '1 AC C . . . GT 1/1',
        '30 g t . . . GT 0/0',
        '40 N <DEL> . . END=50 GT 0/1',
      ],
    ),
    'b.vcf.gz': gzipSync(
      vcfOf(
        [],
        ['20 CATAT CAT . . .', '21 a g . . .', '21 A G . . .', '30 G T . . .', '40 A <DEL> . . END=60'],
      ),
    ),
  };

  test('are found however they are padded, and a reference call shares nothing', async () => {
    const { column, read } = await run('--in a.vcf b.vcf.gz --variants v.tsv', files);
    expect([column('shared_alleles'), column('private_alleles')]).toEqual(['2 3 2', '2 2 4']);
    expect(read('v.tsv')).toBe(
      tabs(
        '#Contig Pos End Ref Alt Type Carriers Failed a b',
        'c 1 2 AC C deletion 1 0 1/1 .',
        'c 20 22 CAT C deletion 2 1 0/1 1',
        'c 21 21 A G snp 2 1 0/1 1',
        'c 30 30 G T snp 1 0 0/0 1',
        'c 40 50 N <DEL> symbolic 1 0 0/1 .',
        'c 40 60 A <DEL> symbolic 1 0 . 1',
      ),
    );
  });

  test('do not depend on the order of the files, or on the outputs', async () => {
    const { column } = await run('b.vcf.gz a.vcf html=r.html', files);
    expect([column('shared_alleles'), column('private_alleles')]).toEqual(['3 2 2', '2 2 4']);
  });

  test('agree with plain sets on many variants, crowded, unsorted or far out', async () => {
    const random = new Random(7);
    const draw = () =>
      `${random.integer(1, 3000) * random.pick([1, 1000, 2 ** 32])} A ${random.pick(['C', 'G', 'T'])}`;
    const [a, b] = [0, 1].map(() => new Set(Array.from({ length: 9000 }, draw)));
    const vcf = (variants) =>
      vcfOf(
        [],
        [...variants].map((variant) => `${variant} . . .`),
      );
    const { column, read } = await run('a b variants=v.tsv html=r.html', { a: vcf(a), b: vcf(b) });
    const shared = [...a].filter((variant) => b.has(variant)).length;
    expect(column('shared_alleles')).toBe(`${shared} ${shared} ${shared}`);
    const positions = read('v.tsv')
      .match(/(?<=^c\t)\d+/gm)
      .map(Number);
    expect(positions).toEqual(
      [...new Set([...a, ...b])].map((variant) => parseInt(variant)).sort((x, y) => x - y),
    );
    expect(read('r.html')).toContain('Only the first 5,000 variants');
  });

  test('a warning tells of contigs that are named in two ways', async () => {
    const a = vcfOf([], ['1 A G . . .']);
    const { stderr } = await run('a b', { a, b: a.replace(/^c\t/m, 'chrc\t') });
    expect(stderr).toContain("'c', 'chrc' count as different");
  });
});

describe('names', () => {
  const one = vcfOf(['SAMPLE'], ['1 A G . . . GT 1'], 4);
  const covered = (depth: number) => tabs('c 0 0', 'c 1 0', `c 2 ${depth}`, `c 3 ${depth}`);

  test('samples of one name stay apart, and coverage joins them by label', async () => {
    const { column, stderr } = await run(
      "--in 1.dat --label x --in 2.dat --label 'y, z' --coverage 3.dat,4.dat --coverage-label 'y, z' --coverage-label x",
      { '1.dat': one, '2.dat': one, '3.dat': covered(2), '4.dat': covered(6) },
    );
    expect(column('#Sample')).toBe('SAMPLE (x) SAMPLE (y, z) (total)');
    expect(column('AvgCov')).toBe('3.00 1.00 2.00');
    expect(stderr).toContain('samples of one name are kept apart');
  });

  test('coverage of no sample gets a row of its own', async () => {
    const files = { 'a.vcf': one, 'SAMPLE_basecov_border5.txt': covered(2), 'q.txt': covered(4) };
    const { column, stderr } = await run('--in a.vcf --coverage SAMPLE_* q.txt q.txt', files);
    expect([column('#Sample'), column('AvgCov'), column('records')]).toEqual([
      'SAMPLE q q (2) (total)',
      '1.00 2.00 2.00 1.67',
      '1 NA NA 1',
    ]);
    expect(stderr).toContain("'q', 'q' fits no sample");
  });

  test('a name that looks like a formula stays text', async () => {
    const vcf = vcfOf(['=1+1', '@x'], ['1 A G . . . GT 1 0']).replace(/^c\t/m, '+c\t');
    const { column, read } = await run('a.vcf variants=v.tsv cells=copies', { 'a.vcf': vcf });
    expect(column('#Sample')).toBe("'=1+1 '@x (total)");
    expect(read('v.tsv')).toContain(tabs("'=1+1 '@x", "'+c 1 1 A G snp 1 0 1 0"));
  });

  test('hundreds of files are read with few descriptors', async () => {
    const files = Array.from({ length: 200 }, (_, index) => [
      [`s${index}.vcf.gz`, gzipSync(vcfOf([], ['1 A G . . .'], 4))],
      [`s${index}_basecov.txt`, covered(2)],
    ]);
    const result = await run('--in *.gz --coverage *.txt', Object.fromEntries(files.flat()), 'ulimit -n 64;');
    expect(result).toMatchObject({ exitCode: 0, stderr: '' });
    expect(result.column('AvgCov')).toBe(Array(201).fill('1.00').join(' '));
  });
});

describe('the length of the reference', () => {
  const files = {
    nzo: tabs('c 2 4', 'c 3 4'),
    concise: tabs('#c', '2 4', '3 4'),
    delta: tabs('c 0 0', 'c 6 4'),
    twoDeltas: tabs('c 0 0', 'c 6 4', 'd 0 0'),
    'ref.fa': '>c x\nACGTACGT\n>d\nACGTACGT\n',
    'nzo.vcf': vcfOf([], [], 8),
  };

  test.each([
    ['--coverage nzo concise delta reflen=8', '1.00 1.00 1.00'],
    ['--coverage <(cat delta) reflen=8', '1.00'],
    ['--coverage nzo concise twoDeltas ref=ref.fa', '0.50 0.50 0.50'],
    ['--coverage nzo delta --in nzo.vcf', '1.00 1.00 1.00'],
  ])('is found in %s', async (args, means) => {
    expect((await run(args, files)).column('AvgCov')).toBe(means);
  });

  test.each([
    ['--coverage nzo', "nzo: the nzo form does not tell the length of 'c': give --reflen, --ref"],
    ['--coverage concise', 'the concise form does not tell'],
    ['--coverage delta', 'the delta form does not tell'],
    ['--coverage twoDeltas reflen=16', "the length of 'c': give --ref,"],
    ['--coverage nzo reflen=3', 'expected at most the 3 bases of the reference, found 4'],
  ])('is not guessed in %s', async (args, message) => {
    expect(await run(args, files)).toMatchObject({
      exitCode: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  test('a doubt about the form is told, until the form is stated', async () => {
    const doubtful = { x: tabs('c 0 4', 'c 1 4') };
    expect((await run('--coverage x', doubtful)).stderr).toContain('read as the plain form, but nzo could');
    expect((await run('--coverage x --coverage-form plain', doubtful)).stderr).toBe('');
  });
});

test.each([
  ['', 2, '--in or --coverage is required'],
  ['t.vcf t.vcf --label a', 2, '--label: expected one for each of 2 files, found 1'],
  ['--coverage t.vcf variants=v.tsv', 2, '--variants needs the VCFs'],
  ['t.vcf json=t.vcf ow', 2, 'this output is also an input'],
  ['cut.vcf gone.vcf', 1, 'gone.vcf: cannot read'],
  ['t.vcf cut.vcf', 1, 'cut.vcf: line 14: expected 12 columns'],
  [String.raw`<(printf '#RefName\tPos\tCoverage\n')`, 1, 'found a basecov file: give it with --coverage'],
  ['--coverage t.vcf', 1, 't.vcf: line 1: expected a contig, a position and a depth'],
])('%s fails, and leaves nothing', async (args, exitCode, message) => {
  const result = await run(`${args} out=s.tsv html=r.html`, { 't.vcf': TRIO, 'cut.vcf': TRIO.slice(0, -9) });
  expect(result).toMatchObject({ exitCode, stderr: expect.stringContaining(message) });
  expect(readdirSync(result.folder)).toEqual(['cut.vcf', 't.vcf']);
});
