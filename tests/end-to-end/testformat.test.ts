import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { Random } from '../../scripts/simulator/random.ts';
import { bamOf } from '../support/bam-writer.ts';
import { runTool, temporaryFolder } from '../support/run-tool.ts';
import type { Files } from '../support/shell.ts';
import { fastq, fieldsOf, pairsWithInserts } from '../support/testformat-reports.ts';

async function testformat(args: string, files: Files, input?: Uint8Array) {
  const cwd = temporaryFolder();
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(cwd, name), contents);
  const { exitCode, stdout, stderr } = await runTool('testformat', args.split(' '), { cwd, input });
  return {
    exitCode,
    stdout: String(stdout),
    stderr: String(stderr),
    fields: fieldsOf(String(stdout)),
    written: readdirSync(cwd).filter((name) => !(name in files)),
    read: (name: string) => readFileSync(join(cwd, name), 'utf8'),
  };
}

describe('the report', () => {
  // Scores: + is 10, 5 is 20, ? is 30 and # is 2.
  const READS = fastq(
    ['a 1:N:0:AC', 'ACGTacgtNR', '????????#+'],
    ['b 1:Y:0:AC', 'GG%-', '5555'],
    ['c 1:N:0:TT', 'AAUX', '+???'],
  );

  test('has every line, as worked out by hand, and nothing else is written', async () => {
    const { stdout, stderr, written } = await testformat('r', { r: READS });
    // The errors sum to 11 × 0.001 + 4 × 0.01 + 2 × 0.1 + 0.631, and the scores to 432.
    expect(stdout.replace(/^(-GC|-Trimmed).*\n/gm, '')).toBe(
      'Format\t\tfastq\nCompression\traw\nInterleaved\tfalse\nMaxLen\t\t10\nMinLen\t\t4\nAvgLen\t\t6.00\n' +
        'StdevLen\t2.83\nModeLen\t\t4\nQualOffset\t33\nNegativeQuals\t0\n\n' +
        'Content\t\tNucleotides\nType\t\tMixed\nReads\t\t3\n-JunkReads\t1\n-ChastityFail\t1\n-BadPairNames\t0\n\n' +
        'Bases\t\t18\n-Lowercase\t4\n-Uppercase\t12\n-Non-Letter\t2\n-FullyDefined\t13\n-No-call\t1\n' +
        '-Degenerate\t1\n-Gap\t\t1\n-Invalid\t2\n\nGC\t\t0.462\n\nCardinality\t0\nBarcodes\t2\nZMWs    \t0\n\n' +
        'QErrorRate\t4.900%\n-QAvgLog\t13.10\n-QAvgLinear\t24.00\n' +
        '-qMinUncalled\t2\n-qMaxUncalled\t30\n-qMinCalled\t10\n-qMaxCalled\t30\n',
    );
    expect([stderr, written]).toEqual(['', []]);
  });

  test('is also JSON, with the lists and histograms that were named', async () => {
    const { stdout, read } = await testformat('r report=j lhist=l barcodes=b junk=k printjunk printqhist', {
      r: READS,
    });
    expect(JSON.parse(read('j'))).toMatchObject({
      format: 'fastq',
      reads: 3,
      lengths: { min: 4, max: 10, mean: 6 },
      nucleotides: { junkReads: 1, gc: { fraction: 6 / 13 }, overlap: null, quality: { linearMean: 24 } },
    });
    expect(['l', 'b', 'k'].map(read)).toEqual([
      '#Length\tCount\n4\t2\n10\t1\n',
      '#Barcodes\t2\nAC\t2\nTT\t1\n',
      'b 1:Y:0:AC\n',
    ]);
    expect(stdout).toContain('\nQhist:\n2\t\t1\n10\t\t2\n20\t\t4\n30\t\t11\n\nJunkList:\nb 1:Y:0:AC\n');
  });

  test('trims to the best stretch of each read', async () => {
    const scores = `${'I'.repeat(40)}${'#'.repeat(10)}${'I'.repeat(30)}`;
    const { fields } = await testformat('r', {
      r: fastq(['a', 'A'.repeat(80), scores], ['b', `N${'A'.repeat(19)}`, 'I'.repeat(20)]),
    });
    // At Q5 the 30 good bases outweigh the 10 poor ones before them. At Q10 they do not. The N always goes.
    expect(fields).toMatchObject({
      '-TrimmedAtQ5': '1.00%',
      '-TrimmedAtQ10': '41.00%',
      '-TrimmedAtQ20': '41.00%',
    });
  });

  test('of an empty file has no made-up figures', async () => {
    const { stdout, fields } = await testformat('r', { r: '' });
    expect(fields).toMatchObject({ Format: 'empty', Reads: '0', Bases: '0' });
    expect(stdout).not.toMatch(/NaN|Len|GC|Qual/);
  });

  test('counts the passes of each ZMW of each movie', async () => {
    const names = [
      'm1/5/0_9',
      'm1/7/ccs',
      'm2/5/ccs',
      'm1/5/10_19',
      ...Array.from({ length: 300 }, (_, pass) => `m1/180000000/${pass}_0`),
    ];
    const { fields, read } = await testformat('r zmwhist=z', {
      r: fastq(...names.map((name) => [name, 'ACGT'] as const)),
    });
    expect([fields.ZMWs, read('z')]).toEqual(['4', '#Passes\tCount\n1\t2\n2\t1\n300\t1\n']);
  });

  test('compares barcodes with a list from a spreadsheet', async () => {
    const r = fastq(
      ['a 1:N:0:ACGT+TTAA', 'A'],
      ['b 1:N:0:ACGT+TTAA', 'A'],
      ['c 1:N:0:CGTA+TTAA', 'A'],
      ['d#GGGC/1', 'A'],
    );
    const list = Buffer.from('\ufeffi7;i5\r\nacgt; ttaa\r\nGGGG;\r\n', 'utf16le');
    const { fields, read } = await testformat('r barcodelist=list edist barcodes=b', { r, list });
    expect(fields).toMatchObject({ Barcodes: '3', '-Expected': '2', '-Unexpected': '2' });
    expect(read('b')).toBe(
      '#Barcodes\t3\nACGT+TTAA\t2\tACGT+TTAA\t0\nCGTA+TTAA\t1\tACGT+TTAA\t2\nGGGC\t1\tGGGG\t1\n',
    );
  });

  test('estimates the distinct 31-mers and their depths, over a sequence longer than a block', async () => {
    const lines = new Random(3).bases(600_030).replace(/.{60}/g, '$&\n');
    const { fields, read } = await testformat('r khist=k', { r: `>a\n${lines}\n>b\n${lines}\n` });
    expect(fields).toMatchObject({ Format: 'fasta', Reads: '2', MaxLen: '600030', MinLen: '600030' });
    expect(Math.abs(Number(fields.Cardinality) / 600_000 - 1)).toBeLessThan(0.02);
    expect(read('k')).toBe(`#Depth\tCount\n2\t${fields.Cardinality}\n`);
  });
});

describe('formats', () => {
  const SAM = '@SQ\tSN:c\tLN:9\nr\t16\tc\t1\t9\t4M\t*\t0\t0\tCGTT\t+55?\n';
  test.each([
    ['fastq', 'gz', gzipSync(fastq(['r', 'AACG', '?55+']))],
    ['sam', 'raw', SAM],
    ['bam', 'gz', bamOf(SAM)],
    ['scarf', 'raw', 'm:1:2:3:4#0/1:AACG:?55+\n'],
    ['csv', 'raw', 'id,seq,qual\nr,AACG,?55+\n'],
    ['tsv', 'raw', 'r\tAACG\t?55+\n'],
  ])('%s from a pipe gives the read as it was sequenced', async (Format, Compression, contents) => {
    const { fields, read } = await testformat('- bhist=b', {}, Buffer.from(contents));
    expect(fields).toMatchObject({ Format, Compression, Bases: '4', '-QAvgLinear': '20.00' });
    expect(read('b')).toContain('\n0\t1.00000\t0.00000');
  });

  test('FASTA takes its scores from QUAL', async () => {
    const { fields } = await testformat('r qfin=q', { r: '>r\nAACG\n', q: '>r\n30 20 20 10\n' });
    expect(fields).toMatchObject({ Format: 'fasta', '-QAvgLinear': '20.00' });
  });

  test('proteins have residues', async () => {
    const { fields } = await testformat('r', { r: '>p\nMKLVEEFQPILXBZ*acd-\n' });
    expect(fields).toMatchObject({
      Content: 'AminoAcids',
      Residues: '19',
      '-FullyDefined': '14',
      '-Stop': '1',
      '-Invalid': '2',
    });
  });

  test('Solexa has negative scores', async () => {
    const { fields } = await testformat('r', { r: fastq(['r', 'ACGTAC', 'hhh;<@']) });
    expect(fields).toMatchObject({ QualOffset: '64', NegativeQuals: '2', '-qMinCalled': '1' });
  });

  test('a mixture of encodings is a warning', async () => {
    const r = fastq(['a', 'ACGT'.repeat(9), 'hhhB'.repeat(9)], ['b', 'ACGT'.repeat(9), 'II#5'.repeat(9)]);
    expect(await testformat('r', { r })).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining('mix quality encodings'),
    });
  });
});

describe('pairs', () => {
  const sizes = (from: number, to: number) => Array.from({ length: to - from }, (_, step) => from + step);

  test('inserts of known size are found, and none in mates that do not overlap', async () => {
    const overlapping = sizes(20, 271).flatMap((size) => new Array<number>(20).fill(size));
    const r = pairsWithInserts([...overlapping, ...new Array<number>(5000).fill(400)], 150);
    const { inserts } = JSON.parse((await testformat('r report=j', { r })).read('j')).nucleotides.overlap;
    const found = new Map<number, number>(inserts.histogram);
    expect([...found.keys()]).toEqual(sizes(20, 271));
    expect(Math.max(...found.values())).toBe(20);
    expect([...found.values()].reduce((sum, count) => sum + count)).toBeGreaterThan(
      0.99 * overlapping.length,
    );
    // Both mates of 130 sizes hold from 1 to 130 bases of adapter.
    expect(inserts.adapterReads).toBeCloseTo((130 * 20) / 10_020, 3);
    expect(inserts.adapterBases).toBeCloseTo((65.5 * 130 * 20) / (10_020 * 150), 3);
  });

  test('mates within a tandem repeat give no insert size', async () => {
    const r = fastq(['a/1', 'ACCGTT'.repeat(20)], ['a/2', 'AACGGT'.repeat(20)]);
    expect((await testformat('r', { r })).fields).toMatchObject({ Interleaved: 'true', Mergable: '0.00%' });
  });

  test('two files and one, on any number of threads, give the same counts', async () => {
    const both = pairsWithInserts(sizes(30, 330), 101).repeat(100) + fastq(['x/1', 'A'], ['y/2', 'A']);
    const records = both.match(/(.*\n){4}/g)!;
    const [r1, r2] = [0, 1].map((mate) => records.filter((_, index) => index % 2 === mate).join(''));
    const one = await testformat('both t=1 printihist', { both });
    const two = await testformat('r# t=3 printihist', { r1, r2 });
    expect(one.fields).toMatchObject({ Reads: '60002', '-BadPairNames': '1' });
    expect(two.stdout).toBe(one.stdout.replace('Interleaved\ttrue', 'Interleaved\tfalse'));
  });
});

describe('faults', () => {
  const MANY = fastq(['r', 'ACGT'.repeat(25)], ['s', 'ACGT'.repeat(25)]).repeat(40_000);

  test('full=f answers from the head, before the place where the file is cut', async () => {
    const { exitCode, fields } = await testformat('r full=f', { r: MANY.slice(0, -9) });
    expect([exitCode, fields.Reads, fields.MaxLen]).toEqual([0, undefined, '100']);
    expect(Number(fields.SampledReads)).toBeLessThan(20_000);
  });

  test.each([
    ['a cut gzip', 'r', { r: gzipSync(MANY).subarray(0, -9) }, 1, 'truncated gzip'],
    ['a cut record', 'r', { r: MANY.slice(0, -9) }, 1, 'record 80,000'],
    ['half a pair', 'r int=t', { r: fastq(['a', 'A']) }, 1, 'expected interleaved pairs'],
    ['mates of unequal count', 'r s', { r: MANY, s: fastq(['r', 'A']) }, 1, 'expected a mate'],
    [
      'mates of two formats',
      'r s',
      { r: fastq(['r', 'A']), s: '>r\nA\n' },
      1,
      'expected FASTQ, like r, found FASTA',
    ],
    ['a histogram of the head', 'r full=f', { r: '' }, 2, '--qhist needs the whole file'],
    ['a missing list', 'r barcodelist=list.txt', { r: '' }, 2, 'which is neither'],
  ])('%s is refused, and leaves nothing', async (_, args, files, exitCode, message) => {
    expect(await testformat(`${args} qhist=q`, files)).toMatchObject({
      exitCode,
      stdout: '',
      stderr: expect.stringContaining(message),
      written: [],
    });
  });
});

test.each([
  ['r bhist=b bhistlen=3', fastq(['r', 'ACGT']), '--bhist leaves out the reads of more than 3 bases'],
  ['r', 'id,seq,phred\na,AC,II\n', "passed over 'phred'"],
  ['r qin=64', 'r\t4\t*\t0\t0\t*\t*\t0\t0\tAC\tII\n', 'no effect on alignments'],
])('%s says what it leaves out of %j', async (args, r, warning) => {
  expect(await testformat(args, { r })).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining(warning),
  });
});
