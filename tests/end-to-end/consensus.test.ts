// The expected sequences are worked out by hand.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { runTool, temporaryFolder } from '../support/run-tool.ts';

const FASTA = '>c one\nACGTAC\ngtacGT\n>d\nTTT\n';
const vcfOf = (rows, samples = ['s']) =>
  [
    '##fileformat=VCFv4.2',
    ['#CHROM POS ID REF ALT QUAL FILTER INFO', ...(samples.length > 0 ? ['FORMAT'] : []), ...samples].join(
      ' ',
    ),
    ...rows,
    '',
  ]
    .join('\n')
    .replaceAll(' ', '\t');
const row = (position, ref, alt, genotype = '1', rest = '. .') =>
  `c ${position} . ${ref} ${alt} . ${rest} GT ${genotype}`;
const basecovOf = (depths) => [...depths].map((depth, at) => `c\t${at}\t${depth}\n`).join('');

function consensus(vcf, args = '', files = {}) {
  const cwd = temporaryFolder();
  for (const [name, contents] of Object.entries({ 'r.dat': FASTA, 'v.dat': vcf, ...files }))
    writeFileSync(join(cwd, name), contents);
  return runTool('consensus', ['r.dat', 'v.dat', ...args.split(' ').filter(Boolean)], { cwd });
}

test.each([
  [
    'in any order, and in the case of the reference',
    [row(8, 'T', 'TCC'), row(1, 'A', 'G'), row(3, 'GTA', 'G')],
    '',
    'GCGCgtccacGT',
  ],
  [
    'by the genotype',
    [row(1, 'A', 'C,G', '0/2'), row(2, 'C', 'A', '0/0'), row(3, 'G', 'A', './.'), row(4, 'T', 'A,*', '2/2')],
    '',
    'GCGTACgtacGT',
  ],
  [
    'with an indel that leans on a SNP',
    [row(2, 'C', 'T'), row(2, 'CGT', 'C'), row(3, 'G', 'A')],
    '',
    'ATACgtacGT',
  ],
  [
    'with <DEL>, and without other symbols',
    [row(1, 'A', '<DEL>', '1', '. END=5'), row(6, 'C', '<INV>', '1', '. END=9')],
    '',
    'ACgtacGT',
  ],
  [
    'if they pass',
    [row(1, 'A', 'G', '1', 'Low .'), row(2, 'C', 'G', '1', 'PASS .')],
    'pass-only',
    'AGGTACgtacGT',
  ],
  [
    'within limits of length',
    [row(1, 'AC', 'A'), row(3, 'GTAC', 'G'), row(11, 'G', 'GAAAAAA')],
    'noframeshifts maxindel=3',
    'ACGgtacGT',
  ],
])('variants are applied %s', async (_, rows, args, expected) => {
  expect((await consensus(vcfOf(rows), args)).stdout).toBe(`>c one\n${expected}\n>d\nTTT\n`);
});

test('low depth is masked, with the variants that touch it and the contigs without rows', async () => {
  const files = {
    b:
      '#c\n' +
      basecovOf('955994999900')
        .replaceAll('c\t', '')
        .replace(/^\d+\t0\n/gm, ''),
  };
  const { stdout, stderr } = await consensus(
    vcfOf([row(2, 'C', 'T'), row(5, 'AC', 'GG')]),
    'basecov=b mincov=5 fastawrap=5',
    files,
  );
  expect(stdout).toBe('>c one\nATGTN\nNgtac\nNN\n>d\nNNN\n');
  expect(stderr).toContain('masked 7 of 15 bases, and left out 1 variant there');
});

test.each([
  ['whose own bases have no depth', '999900999999', 'ACGTgtacGT', 3],
  ['that leans on a masked base', '000099999999', 'NNNNgtacGT', 7],
  ['beside which there is no depth either', '999000999999', 'ACGNNNgtacGT', 6],
])('a deletion %s', async (_, depths, expected, masked) => {
  const { stdout, stderr } = await consensus(vcfOf([row(4, 'TAC', 'T')]), 'basecov=b mincov=5', {
    b: basecovOf(depths),
  });
  expect(stdout).toBe(`>c one\n${expected}\n>d\nNNN\n`);
  expect(stderr).toContain(`masked ${masked} of 15 bases`);
});

describe('what the VCF leaves in doubt', () => {
  const counted = (position, ref, alt, genotype, counts, filter = 'PASS', own = '.') =>
    `c ${position} . ${ref} ${alt} . ${filter} . GT:AD:FT ${genotype}:${counts}:${own}`;
  const sites = (...rows) =>
    vcfOf(
      rows.map(([position, ref, alt, shares]) => `c ${position} . ${ref} ${alt} . PASS AF=${shares}`),
      [],
    );
  const MISSING = vcfOf([
    row(1, 'A', 'G', '.'),
    row(3, 'GT', 'G', '0/.'),
    row(11, 'G', '<*>', './.', '. END=12'),
  ]);
  const FAILED = vcfOf([
    counted(1, 'A', 'G', '1', '1,9', 'Bias'),
    counted(2, 'C', 'G', '0', '9,1', 'Bias'),
    counted(3, 'G', 'A', '0', '4,6', 'Low'),
    counted(5, 'A', 'ATT', '1', '0,9', 'PASS', 'Bias'),
  ]);
  const SPLIT = vcfOf([counted(1, 'A', 'G,T', '0', '2,4,4', 'Low'), counted(3, 'G', 'A', '0', '2,30')]);
  const MINOR = sites(
    [1, 'A', 'G', 0.02],
    [3, 'G', 'T', 0.03],
    [3, 'G', 'A', 0.96],
    [4, 'TAC', 'T', 0.1],
    [6, 'C', 'A,G', '0.1,0.8'],
  );

  test.each([
    [MISSING, '', 'ACGTACgtacGT', '3 sites with a missing genotype (c:1, c:3, c:11)'],
    [MISSING, 'mask-missing', 'NCNNACgtacNN', undefined],
    [FAILED, '', 'GCGTATTCgtacGT', '3 sites with an allele that most reads show and that failed'],
    [FAILED, 'pass-only', 'ACGTACgtacGT', '3 sites with an allele that most reads show and that failed'],
    [FAILED, 'mask-failed', 'NCNTNNgtacGT', undefined],
    [SPLIT, '', 'ACGTACgtacGT', '2 sites with an allele that most reads show and that failed'],
    [SPLIT, 'mask-failed', 'NCNTACgtacGT', undefined],
    [MINOR, 'maf=0.9 mask-failed', 'ACATANgtacGT', undefined],
    [MINOR, '', 'GCATAGgtacGT', '1 site with an allele that is applied though fewer than half'],
    [MINOR, 'maf=0.5', 'ACATAGgtacGT', undefined],
    [MINOR, 'mask-minor', 'NCATAGgtacGT', undefined],
  ])('is warned of, or masked (%#)', async (vcf, args, expected, warning) => {
    const { stdout, stderr } = await consensus(vcf, args);
    expect(stdout).toBe(`>c one\n${expected}\n>d\nTTT\n`);
    expect(/warning: v.dat: (\d sites? with.*)/.exec(stderr)?.[1]).toEqual(
      warning && expect.stringContaining(warning),
    );
  });

  test('is counted even where it is masked', async () => {
    expect((await consensus(MISSING, 'mask-missing')).stderr).toContain('the VCF has 3 missing genotypes');
  });

  test('a count that is no number is no reason to refuse a variant', async () => {
    expect((await consensus(vcfOf([counted(1, 'A', 'G', '1', 'many')]))).stdout).toContain('\nGCG');
  });

  test('--iupac spells a heterozygous base by its code', async () => {
    const vcf = vcfOf([
      row(1, 'A', 'G', '0/1'),
      row(2, 'C', 'G,T', '1/2'),
      row(3, 'G', 'T', '1/1'),
      row(7, 'G', 'T', '0|1'),
    ]);
    expect((await consensus(vcf, 'iupac')).stdout).toContain('\nRKTTACktacGT');
  });
});

test('rows that samtools depth may have written are not taken to count from 0, unless that is stated', async () => {
  const b = 'c\t2\t9\nc\t3\t9\n';
  expect(await consensus(vcfOf([]), 'basecov=b', { b })).toMatchObject({
    exitCode: 1,
    stdout: '',
    stderr: expect.stringContaining('as samtools depth writes them from 1'),
  });
  const masked = '\nNNGTNNNNNNNN\n';
  expect((await consensus(vcfOf([]), 'basecov=b --coverage-form nzo', { b })).stdout).toContain(masked);
  expect((await consensus(vcfOf([]), 'basecov=b', { b: `#RefName\tPos\tCoverage\n${b}` })).stdout).toContain(
    masked,
  );
});

test('depths without rows draw a warning', async () => {
  expect((await consensus(vcfOf([]), 'basecov=b', { b: '' })).stderr).toContain('warning: b: it has no rows');
});

test.each([
  ['name=s', '>s_c one,>s_d'],
  ['name=s addnumbers delimiter=space', '>s 1 c one,>s 2 d'],
  ['name=s addnumbers prefix=f', '>s_1,>s_2'],
])('%s renames', async (args, titles) => {
  expect((await consensus(vcfOf([]), args)).stdout.match(/^>.*/gm).join()).toBe(titles);
});

test('a sample is chosen by name, and a list of sites needs none', async () => {
  expect((await consensus(vcfOf([row(1, 'A', 'G', '0 1')], ['x', 'y']), 'sample=y')).stdout).toContain(
    '\nGCG',
  );
  expect((await consensus(vcfOf(['c 1 . A T,G . . .'], []))).stdout).toContain('\nTCG');
});

test('what is applied or left out unasked gets a warning', async () => {
  const { stderr } = await consensus(
    vcfOf([row(1, 'ACG', 'A', '1', 'Low .'), row(2, 'C', 'T'), row(9, 'A', '<INS>')]),
  );
  expect(stderr).toMatch(
    /1 record that failed a filter[^]*1 breakend or symbolic[^]*overlapping an earlier one, the first in line 4/,
  );
});

test.each([
  [vcfOf([row(1, 'C', 'G')]), '', 1, "line 3: expected REF to be 'A', as in the reference, found 'C'"],
  [vcfOf([row(12, 'TA', 'T')]), '', 1, "within the 12 bases of 'c'"],
  [vcfOf([`chr${row(1, 'A', 'G')}`]), '', 1, "such as 'c', found 'chrc'"],
  [vcfOf([], ['x', 'y']), '', 2, 'choose one with --sample'],
  [vcfOf([]), 'sample=z', 1, "expected the sample 'z', found 's'"],
  [vcfOf([]), 'mincov=5', 2, 'needs the depths'],
  [vcfOf([]), 'border=5', 2, '--border needs --alignments'],
  [vcfOf([]), 'name=s prefix=f', 2, 'would all be called'],
  [vcfOf([]), 'basecov=b', 1, 'b: expected a contig of the reference'],
])('a mistake is refused (%#)', async (vcf, args, status, message) => {
  const { exitCode, stdout, stderr } = await consensus(vcf, args, { b: 'e\t0\t1\n' });
  expect([exitCode, stdout]).toEqual([status, '']);
  expect(stderr).toContain(message);
});

test('a record without genotypes belongs to a lone sample, and to none of several', async () => {
  const record = 'c 1 . A T . . . DP 9';
  expect((await consensus(vcfOf([record]))).stdout).toContain('\nTCGTAC');
  expect(await consensus(vcfOf([`${record} 9`], ['s', 't']), 'sample=t')).toMatchObject({
    stdout: expect.stringContaining('\nACGTAC'),
    stderr: expect.stringContaining('left out 1 record without GT'),
  });
});
