// The expected values are worked out by hand, or base by base in this file.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { bamOf } from '../support/bam-writer.ts';
import { CONTIG_LENGTHS, randomAlignments, samOf } from '../support/random-alignments.ts';
import { ROOT, runTool, temporaryFolder } from '../support/run-tool.ts';

const data = (name) => join(ROOT, 'test-data', name);
const header = (lengths) =>
  Object.entries(lengths)
    .map(([name, length]) => `@SQ\tSN:${name}\tLN:${length}\n`)
    .join('');
const line = (
  position,
  cigar,
  { name = 'r', flag = 0, contig = 'c', mate = 0, tlen = 0, bases = '*', scores = '*' } = {},
) => `${[name, flag, contig, position, 30, cigar, mate ? '=' : '*', mate, tlen, bases, scores].join('\t')}\n`;
const rows = (text) =>
  text
    .trimEnd()
    .split('\n')
    .map((row) => row.split('\t'));
const SORTED = '@HD\tVN:1.6\tSO:coordinate\n';

async function pileup(input, args, files = {}) {
  const folder = temporaryFolder();
  for (const [name, contents] of Object.entries({ 'in.dat': input, ...files }))
    writeFileSync(join(folder, name), contents);
  const result = await runTool('pileup', ['in=in.dat', ...args.split(' ').filter(Boolean)], { cwd: folder });
  return { ...result, folder, file: (name) => readFileSync(join(folder, name), 'utf8') };
}

async function depthsOf(sam, args) {
  const { stdout, exitCode } = await pileup(sam, `basecov=- header=f ${args}`);
  expect(exitCode).toBe(0);
  return rows(stdout).map(([, , depth]) => depth);
}

/** One read of one base for each unit of depth. */
const withDepths = (depths) =>
  header({ c: depths.length }) +
  [...depths].map((depth, at) => line(at + 1, '1M').repeat(Number(depth))).join('');

describe('what counts', () => {
  const GAPPED = header({ c: 14 }) + line(3, '1H2S2M1D1M1P1I2N2M1S');
  const PAIR =
    header({ c: 14 }) +
    line(2, '3M2D3M', { flag: 99, mate: 4, tlen: 12 }) +
    line(4, '4M', { flag: 147, mate: 2, tlen: -12 });
  const APART =
    header({ c: 14 }) +
    line(2, '2M', { flag: 163, mate: 9, tlen: 11 }) +
    line(9, '2M', { flag: 83, mate: 2, tlen: -11 });
  const poor = (flag) => header({ c: 14 }) + line(3, '8M', { flag, bases: 'AAAAAAAA', scores: '#IIII###' });

  test.each([
    ['', GAPPED, '00111111110000'],
    ['delcov=f', GAPPED, '00110100110000'],
    ['introns=f', GAPPED, '00111100110000'],
    ['preset=samtools deletions', GAPPED, '00111100110000'],
    ['softclip delcov=f', GAPPED, '11110100111000'],
    ['startcov', GAPPED, '00100000000000'],
    ['stopcov softclip', GAPPED, '00000000001000'],
    ['border=1', GAPPED, '00011111100000'],
    ['border=2', GAPPED, '00000100000000'],
    ['qtrim=r', poor(0), '00111110000000'],
    ['qtrim=r', poor(16), '00011111110000'],
    ['qtrim=rl trimq=10', poor(0), '00011110000000'],
    ['deletions=f', PAIR, '01121121100000'],
    ['deletions=f overlaps=once', PAIR, '01111111100000'],
    ['deletions=f overlaps=samtools', PAIR, '01110011100000'],
    ['physical', APART, '01111111110000'],
    ['physical tlen', APART, '01111111111100'],
    ['physical --require-flags READ2', APART, '01100000000000'],
    ['--exclude-flags 0x10', APART, '01100000000000'],
    ['minmapq=31', APART, '00000000000000'],
  ])('with "%s", case %#', async (args, sam, expected) => {
    expect((await depthsOf(sam, args)).join('')).toBe(expected);
  });

  test.each([
    ['', line(2, '11M'), '00001111100000'],
    ['', line(7, '2M'), '00000011000000'],
    ['', line(2, '2M'), '00000000000000'],
    ['deletions=f', line(2, '2M3D6M'), '00000011100000'],
    ['border=4', line(2, '11M'), '00000111000000'],
    [
      'overlaps=once',
      line(2, '7M', { flag: 99, mate: 6 }) + line(6, '7M', { flag: 147, mate: 2 }),
      '00001111100000',
    ],
  ])('the primers at a read\'s ends do not count, with "%s", case %#', async (args, reads, expected) => {
    const bed = 'c\t1\t4\ta_LEFT\nc\t9\t12\ta_RIGHT\n';
    const { stdout } = await pileup(header({ c: 14 }) + reads, `basecov=- header=f primers=p ${args}`, {
      p: bed,
    });
    expect(
      rows(stdout)
        .map(([, , depth]) => depth)
        .join(''),
    ).toBe(expected);
  });

  test.each([
    ['', 0, 'MDN=X', false],
    ['preset=samtools', 0x700, 'M=X', false],
    ['dupes=f supplementary=f introns=f overlaps=once', 0xc00, 'MD=X', true],
  ])('random alignments with "%s", sorted or shuffled, SAM or BAM', async (args, excluded, kinds, isOnce) => {
    const alignments = randomAlignments(5, 9000);
    const covered = new Map();
    alignments.forEach(({ name, flag, contig, start, cigar }, index) => {
      if (flag & (4 | excluded)) return;
      const steps = cigar.flatMap(([length, kind]) =>
        'MDN=X'.includes(kind) ? [...kind.repeat(length)] : [],
      );
      steps.forEach((kind, offset) => {
        const place = `${contig} ${start + offset}`;
        if (kinds.includes(kind))
          covered.set(place, (covered.get(place) ?? new Set()).add(isOnce ? name : index));
      });
    });
    const expected = Object.entries(CONTIG_LENGTHS).flatMap(([contig, length]) =>
      Array.from({ length }, (_, at) => String(covered.get(`${contig} ${at}`)?.size ?? 0)),
    );
    const shuffled = alignments.toSorted((a, b) => a.mapq - b.mapq);
    expect(await depthsOf(bamOf(samOf(alignments)), args)).toEqual(expected);
    expect(await depthsOf(samOf(shuffled, 'unsorted'), args)).toEqual(expected);
  });

  test('spliced reads bring one warning, unless the choice was made', async () => {
    const sam = header({ c: 14 }) + line(1, '2M3N2M').repeat(3);
    expect((await pileup(sam, '')).stderr.match(/warning.*/g)).toEqual([
      expect.stringMatching(/3 spliced reads.*--introns false/),
    ]);
    for (const args of ['introns=t', 'introns=f', 'preset=mosdepth'])
      expect((await pileup(sam, args)).stderr).not.toContain('warning');
  });
});

describe('the tables', () => {
  test('have no cap, and the deviation of the bases alone', async () => {
    const deep = await pileup(header({ c: 4 }) + line(1, '4M').repeat(70_000), 'out=- hist=h');
    expect(rows(deep.stdout)[1].join(' ')).toBe('c 70000.0000 4 0.0000 100.0000 4 70000 0 0.0000 70000 0.00');
    expect(deep.file('h')).toMatch(/\n69999\t0\n70000\t4\n$/);
    const { stdout, stderr } = await pileup(withDepths('3210'), 'out=- breadth=2,3x mincov=2');
    expect(rows(stdout)[1].join(' ')).toBe('c 1.5000 4 0.0000 50.0000 2 6 0 0.0000 1 1.12 50.0000 25.0000');
    expect(stderr).toMatch(/^Standard deviation: +\t1\.118$/m);
  });

  test.each([
    ['bedgraph=-', 'c 0 2 0|c 2 4 3|c 4 5 1|c 5 8 0'],
    ['bedgraph=- nzo', 'c 2 4 3|c 4 5 1'],
    ['basecov=- delta', '#RefName Pos Coverage|c 0 0|c 2 3|c 4 1|c 5 0'],
    ['basecov=- concise', '#c|2 3|3 3|4 1'],
    ['bincov=- binsize=3 header=f', 'c 1.00 3 0|c 1.33 6 3|c 0.00 8 6'],
    ['normcov=- normb=2 normc header=f', 'c 1 1.00000 4 0|c 2 0.16667 8 4'],
    [
      'normcov=- header=f',
      'c 1 0.00 1 0|c 2 0.00 2 1|c 3 3.00 3 2|c 4 3.00 4 3|c 5 1.00 5 4|c 6 0.00 6 5|c 7 0.00 7 6|c 8 0.00 8 7',
    ],
    ['out=- covwindow=2 covwindowavg=0.75 stdev=f header=f', 'c 0.8750 8 0.0000 37.5000 3 7 0 0.0000 6'],
    ['outorf=- fastaorf=genes header=f', 'c_1 3 4 1.3333 0 0 3 1 1.2472 0.6667'],
    [
      'regioncov=- regions=bed header=f',
      'c 3 8 b 0.8000 5 40.0000 2 0 3 0 1.17|c 2 4 . 3.0000 2 100.0000 2 3 3 3 0.00|c 8 8 e 0.0000 0 0.0000 0 0 0 0 0.00',
    ],
  ])('%s', async (args, expected) => {
    const files = { genes: '>c_1 # 4 # 6 # -1 # ID=1_1\nM\n', bed: 'c\t3\t9\tb\nc\t2\t4\nc\t8\t8\te\n' };
    const { stdout } = await pileup(withDepths('00331000'), args, files);
    expect(
      rows(stdout)
        .map((row) => row.join(' '))
        .join('|'),
    ).toBe(expected);
  });

  test('strands are parted where a name has a #', async () => {
    const { file } = await pileup(
      header({ c: 4 }) + line(1, '2M') + line(2, '3M', { flag: 16 }),
      'strandedcov bedgraph=s# hist=h nzo',
    );
    expect([file('s1'), file('s2'), file('h')]).toEqual([
      'c\t0\t2\t1\n',
      'c\t1\t4\t1\n',
      '#Coverage\tnumBases\n0\t0\n1\t3\n2\t1\n',
    ]);
  });

  test('a contig past 2^29, and a stretch across batches', async () => {
    const { stdout } = await pileup(
      bamOf(header({ c: 2 ** 31 - 1 }) + line(2 ** 31 - 100_000, '1M99997N5M')),
      'bedgraph=-',
    );
    expect(stdout).toBe('c\t0\t2147383647\t0\nc\t2147383647\t2147483647\t1\n');
  });

  test('regions through the index equal those of the whole file', async () => {
    const args = ['--regions', data('targets.bed'), '--regioncov', '-', '--preset', 'mosdepth'];
    const [indexed, whole] = await Promise.all(
      ['liver.bam', 'liver.sam'].map((name) => runTool('pileup', [data(name), ...args])),
    );
    expect(rows(indexed.stdout).map((row) => row[3])).toEqual([
      'Name',
      'exon_3',
      'exon_1',
      'exon_2',
      'marker',
    ]);
    expect([indexed.stdout, indexed.stderr]).toEqual([whole.stdout, whole.stderr]);
    expect(
      await runTool('pileup', [data('liver.bam'), ...args, '--index', data('kidney.bam.bai')]),
    ).toMatchObject({ exitCode: 1, stdout: '' });
  });

  test('names stay text in the plot', async () => {
    const { stdout } = await pileup(header({ '<script>&': 5 }), 'plot=-');
    expect(stdout).toContain('Position on &#60;script&#62;&#38;');
    expect(stdout).not.toMatch(/<script|NaN|Infinity/);
  });
});

describe('the reference', () => {
  const SAM = header({ c: 4 }) + line(1, '4M');

  test('is matched by its first word, and can stand in for a header', async () => {
    for (const sam of [SAM, line(1, '4M')]) {
      const { stdout } = await pileup(sam, 'ref=r out=- header=f', { r: '>c a plasmid\ngCNa\n' });
      expect(rows(stdout).map((row) => row.slice(0, 4))).toEqual([['c', '1.0000', '4', '0.6667']]);
    }
  });

  test.each([
    ['>chrc\nACGT\n', /'c' \(4 bp\), found 'chrc' \(4 bp\)/],
    ['>c\nACGTA\n', /'c' has 4 bp in the alignments and 5 in the reference/],
  ])('%j does not fit', async (fasta, message) => {
    const { exitCode, stderr, folder } = await pileup(SAM, 'ref=r out=o', { r: fasta });
    expect([exitCode, readdirSync(folder).sort()]).toEqual([1, ['in.dat', 'r']]);
    expect(stderr).toMatch(message);
  });
});

describe('a header that is wrong about the order', () => {
  const spread = (contig) =>
    Array.from({ length: 40_000 }, (_, index) => line(1 + 512 * index, '1M', { contig })).join('');
  const LARGE = SORTED + header({ c: 30e6, d: 30e6 }) + spread('c') + spread('d');

  test('does no harm while all is in memory', async () => {
    const sam = SORTED + header({ c: 2, d: 2 }) + line(1, '1M', { contig: 'd' }) + line(2, '1M');
    expect(await depthsOf(sam, '')).toEqual(['0', '1', '1', '0']);
  });

  test('is an error once a contig has been written, and --sorted false reads the file', async () => {
    expect((await pileup(LARGE, 'hist=-')).stdout).toBe('#Coverage\tnumBases\n0\t59920000\n1\t80000\n');
    const late = LARGE + line(1, '1M');
    expect(await pileup(late, 'hist=h')).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("found 'c:1' after 'd:20479489'"),
    });
    expect((await pileup(late, 'hist=- sorted=f')).stdout).toBe(
      '#Coverage\tnumBases\n0\t59920000\n1\t79999\n2\t1\n',
    );
  });
});

test.each([
  ['a cut BAM', readFileSync(data('liver.bam')).subarray(0, 5000), 'truncated'],
  ['a BAM without its last block', readFileSync(data('liver.bam')).subarray(0, -28), 'truncated'],
  ['a cut SAM', readFileSync(data('truncated.sam')), 'line 12'],
  ['FASTQ', '@r\nACGT\n+\nIIII\n', 'found FASTQ'],
  ['SAM without a header', line(1, '4M'), 'there are no @SQ lines'],
])('%s is an error that leaves nothing', async (_, input, message) => {
  const { exitCode, stderr, folder } = await pileup(input, 'out=o basecov=b');
  expect([exitCode, readdirSync(folder)]).toEqual([1, ['in.dat']]);
  expect(stderr).toContain(message);
});

test('CRAM without samtools says what is missing', async () => {
  const { exitCode, stderr } = await runTool('pileup', ['in=-'], {
    input: 'CRAM\x03\x00rest',
    env: { PATH: temporaryFolder() },
  });
  expect([exitCode, stderr]).toEqual([
    1,
    expect.stringContaining('read through samtools, and there is none on the PATH'),
  ]);
});

test('an empty file gives empty tables and a warning', async () => {
  const { exitCode, stdout, stderr, file } = await pileup('', 'out=- plot=p rpkm=r normcovo=n bincov=b');
  expect([exitCode, rows(stdout).length]).toEqual([0, 1]);
  expect(stderr).toContain('it is empty');
  expect(['p', 'r', 'n', 'b'].map(file).join() + stderr).not.toMatch(/NaN|Infinity/);
});

describe('under another way of counting', () => {
  const SPLICED = header({ c: 1000 }) + line(1, '50M900N50M') + line(1, '10M', { flag: 0x400 });

  test('the summary gives the mean depth, and the share that was filtered out', async () => {
    const { stderr } = await pileup(SPLICED, 'preset=samtools keyvalue');
    expect(stderr).toContain('percentFiltered=50.000\naverageCoverage=0.100\n');
  });

  test("the plot's histogram leaves the uncovered bases out, and says so", async () => {
    const { stdout } = await pileup(SPLICED, 'preset=samtools plot=-');
    expect(stdout).toContain('not shown: 900 uncovered bases and 0 deeper ones');
  });

  test('a bedGraph does not pass for bigWig', async () => {
    expect((await pileup(SPLICED, 'bedgraph=depth.bw')).exitCode).toBe(2);
  });
});

test('with --tlen, a second mate whose first is left out counts alone, and brings a warning', async () => {
  const sam =
    header({ c: 8 }) +
    line(1, '2M', { flag: 99 + 1024, mate: 5, tlen: 6 }) +
    line(5, '2M', { flag: 147, mate: 1, tlen: -6 });
  expect((await depthsOf(sam, 'physical tlen')).join('')).toBe('11111100');
  expect((await depthsOf(sam, 'physical tlen duplicates=f')).join('')).toBe('00001100');
  expect((await pileup(sam, 'physical tlen duplicates=f')).stderr).toContain(
    '1 read of proper pairs counted alone',
  );
  expect(await pileup(sam, 'physical tlen border=1')).toMatchObject({ exitCode: 2 });
});

test("the regions' summary is of both strands, where their tables are of one each", async () => {
  const sam = header({ c: 8 }) + line(1, '4M') + line(1, '4M', { flag: 16 });
  const { stdout } = await pileup(sam, 'regions=r.bed regioncov=r#.tsv strandedcov report=-', {
    'r.bed': 'c\t0\t4\n',
  });
  expect(JSON.parse(stdout)).toMatchObject({ regionBases: 4, averageCoverage: 2 });
});
