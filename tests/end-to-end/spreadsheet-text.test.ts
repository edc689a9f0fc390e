// Text from an input must not become a formula where a table is opened in a spreadsheet.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { ROOT } from '../support/run-tool.ts';
import { runShell } from '../support/shell.ts';

async function run(script, files) {
  const { exitCode, stderr, folder } = await runShell(join(ROOT, 'dist'), script, files);
  expect(exitCode).toBe(0);
  return { stderr, cells: (name) => readFileSync(join(folder, name), 'utf8').split(/[\t\n]/) };
}

const formulasIn = (cells) => cells.filter((cell) => /^[=+\-@"]/.test(cell));

test("pileup's tables guard every name, and its tracks keep the contig's, with a warning", async () => {
  const tables = ['out', 'rpkm', 'bincov', 'normcov', 'regioncov', 'outorf'];
  const outputs = [...tables, 'basecov', 'bedgraph'].map((kind) => `--${kind} ${kind}`).join(' ');
  const { cells, stderr } = await run(
    `readsmith-pileup.cjs --in @in.sam --regions r.bed --fastaorf g.fa ${outputs}`,
    {
      '@in.sam': '@SQ\tSN:-2+3\tLN:4\nr\t0\t-2+3\t1\t30\t4M\t*\t0\t0\t*\t*\n',
      'r.bed': '-2+3\t0\t2\t@SUM(A1)\n',
      'g.fa': '>-2+3_1 # 1 # 3 # 1 # x\nACG\n',
    },
  );
  for (const table of tables) {
    expect(formulasIn(cells(table))).toEqual([]);
    expect(cells(table)).toContain(table === 'outorf' ? "'-2+3_1" : "'-2+3");
  }
  expect(cells('regioncov')).toContain("'@SUM(A1)");
  expect(cells('rpkm')).toContain("'@in.sam");
  expect(cells('bedgraph')).toEqual(['-2+3', '0', '4', '1', '']);
  expect(cells('basecov')).toContain('-2+3');
  expect(stderr).toMatch(
    /warning: .* 1 contig for a formula.* ' in front; in --basecov, --bedgraph it is left/,
  );
  expect(stderr).toMatch(/1 region .* 1 gene .* 1 input file /);
});

test("testformat's lists guard barcodes and titles", async () => {
  const { cells } = await run(
    'readsmith-testformat.cjs --in in.fq --barcodes barcodes --junk junk --printbarcodes --printjunk --out report',
    {
      'in.fq':
        '@m:1:f:1:1:1:1 1:N:0:+1+1\nACGTACGTACGTACGTACGT\n+\n55555555555555555555\n@=2+2\t=3\nACGTACGTACGTACGTAC-T\n+\n55555555555555555555\n',
    },
  );
  expect(cells('barcodes')).toContain("'+1+1");
  expect(cells('junk')).toEqual(["'=2+2", "'=3", '']);
  expect(cells('report')).toEqual(expect.arrayContaining(["'+1+1", "'=2+2"]));
});

const ONE_READ = '@SQ\tSN:c\tLN:4\nr\t0\tc\t1\t30\t4M\t*\t0\t0\t*\t*\n';
const NAMED = {
  'in.sam': ONE_READ,
  'r.bed': ['-', '+', '-10_box', 'gene', '+1', '--'].map((name) => `c\t0\t2\t${name}\n`).join(''),
};

test('a lone sign stays, and one warning counts the regions whose names were changed', async () => {
  const { cells, stderr } = await run(
    'readsmith-pileup.cjs --in in.sam --regions r.bed --regioncov t',
    NAMED,
  );
  expect(cells('t')).toEqual(expect.arrayContaining(['-', '+', "'-10_box", 'gene', "'+1", "'--"]));
  expect(stderr.match(/.*formula.*/g)).toEqual([
    expect.stringMatching(/3 regions for a formula, such as '-10_box': in --regioncov such a name has a '/),
  ]);
});

test("a table of regions that is named 'null' is discarded, with no warning of its names", async () => {
  const pileup = 'readsmith-pileup.cjs --in in.sam --outorf null';
  const { cells } = await run(
    `${pileup} --regions r.bed --regioncov t 2> kept; ${pileup} --regions r.bed --regioncov null 2> discarded &&
    ${pileup} --regioncov null && test ! -e null`,
    NAMED,
  );
  const ofRegions = (name) => cells(name).filter((cell) => /region/i.test(cell));
  expect(ofRegions('discarded')).not.toEqual([]);
  expect(ofRegions('discarded')).toEqual(ofRegions('kept').filter((cell) => !cell.includes('formula')));
});
