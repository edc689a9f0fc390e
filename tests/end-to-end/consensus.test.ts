// The expected sequences are worked out by hand.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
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
    vcfOf([row(2, 'C', 'T'), row(4, 'TAC', 'T')]),
    'basecov=b mincov=5 fastawrap=5',
    files,
  );
  expect(stdout).toBe('>c one\nATGTA\nNgtac\nNN\n>d\nNNN\n');
  expect(stderr).toContain('masked 6 of 15 bases, and left out 1 variant there');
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
