import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { bamOf } from '../support/bam-writer.ts';
import { CONTIG_LENGTHS, randomAlignments, samOf } from '../support/random-alignments.ts';
import { runTool, temporaryFolder } from '../support/run-tool.ts';

const HEADER = '@HD\tVN:1.6\n@SQ\tSN:c one\tLN:40\n@CO\tkept\n';
const REFERENCE = '>c one\nACGTTGCAACgttgcaacgtAAAANAAAAACCCCCCCCCC\n';
const line = (name: string, flag: number, position: number, cigar: string, bases: string, tags = '') =>
  `${[name, flag, 'c one', position, 30, cigar, '*', 0, 0, bases, bases === '*' ? '*' : '+,-./01234'].join('\t')}${tags && `\t${tags}`}\n`;
const RECORDS = [
  line('exact', 0, 1, '10M', 'ACGTTGCAAC', 'MD:Z:10'),
  line('subs', 16, 1, '10M', 'ACGAAGCAAC', 'MD:Z:3T0T5'),
  line('ins', 0, 1, '3M2I5M', 'ACGAATTGCA', 'MD:Z:8'),
  line('dels', 0, 1, '3M1D2M3D5M', 'ACGTGCGTTG', 'MD:Z:3^T2^CAA5'),
  line('clips', 0, 3, '4H2S7M1S', 'TTGTTGCAAA', 'MD:Z:7\tYS:i:1'),
  line('spliced', 0, 1, '3M7N7M', 'ACGGTAGCAA', 'MD:Z:5T4'),
  line('gap', 2048, 21, '10M', 'AAAAAAAAAA', 'MD:Z:4N5'),
  line('bare', 256, 1, '10M', '*'),
  line('lost', 4, 1, '*', 'ACGTTGCAAC'),
];
const SAM = HEADER + RECORDS.join('');
const WITHOUT_MD = SAM.replaceAll(/\tMD:Z:\S+/g, '');

async function reformat(args: string, input: string | Buffer = SAM, reference = REFERENCE) {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'in.dat'), input);
  writeFileSync(join(cwd, 'ref.fa'), reference);
  const { exitCode, stdout, stderr } = await runTool('reformat', ['in=in.dat', ...args.split(' ')], { cwd });
  const records = String(stdout)
    .split('\n')
    .filter((each) => /^[^@]/.test(each));
  const column = (field: number) => records.map((each) => each.split('\t')[field]);
  return { exitCode, stdout, stderr, column, file: (name: string) => readFileSync(join(cwd, name)) };
}

test('SAM is copied letter for letter, and comes back from BAM', async () => {
  const odd = SAM + line('odd', 4, 1, '*', 'acguACGTAC', 'XF:f:1.50');
  expect((await reformat('out=stdout.sam', odd)).stdout).toBe(odd);
  const { file, stderr } = await reformat('out=x.bam', odd);
  expect(stderr).toContain("1 read had letters that BAM's alphabet lacks");
  expect((await reformat('out=stdout.sam', file('x.bam'))).stdout).toBe(
    odd.replace('acgu', 'ACGT').replace('1.50', '1.5'),
  );
});

test.concurrent.each([
  ['mappedonly', 'lost'],
  ['primaryonly', 'gap bare'],
  ['fbits=REVERSE,0x4', 'subs lost'],
  ['subfilter=1', 'subs'],
  ['minsubs=1', 'exact ins dels clips gap'],
  ['insfilter=0', 'ins'],
  ['delfilter=1', 'dels'],
  ['indelfilter=1', 'dels'],
  ['editfilter=1', 'subs ins dels'],
  ['inslenfilter=1', 'ins'],
  ['dellenfilter=2', 'dels'],
  ['idfilter=0.9', 'subs ins dels'],
  ['maxidfilter=0.9', 'exact clips gap'],
  ['clipfilter=2', 'clips'],
  ['mingc=0.1 maxgc=0.55', 'dels gap bare'],
  ['skipreads=1 reads=7 fbits=16', 'exact subs bare lost'],
])('%s drops %s', async (options, dropped) => {
  const kept = RECORDS.filter((record) => !dropped.split(' ').includes(record.split('\t')[0]));
  expect((await reformat(`out=stdout.sam ${options}`)).stdout).toBe(HEADER + kept.join(''));
});

test('the filters apply to FASTA output, and are counted', async () => {
  const { stdout, file } = await reformat('out=stdout.fa minsubs=2 mappedonly report=r.json');
  expect(stdout).toBe('>subs\nGTTGCTTCGT\n');
  expect(JSON.parse(file('r.json').toString())).toMatchObject({
    input: { reads: 9 },
    alignmentDiscards: { reads: 7 },
  });
});

describe('sam=1.4', () => {
  test.each([
    ['MD tags', 'sam=1.4', SAM],
    ['the reference', 'sam=1.4 ref=ref.fa', WITHOUT_MD],
  ])('finds substitutions from %s', async (_, options, input) => {
    const { column, stdout } = await reformat(`out=stdout.sam ${options}`, input);
    expect(column(5).join(' ')).toBe('10= 3=2X5= 3=2I5= 3=1D2=3D5= 4H2S7=1S 3=7N2=1X4= 4=1M5= 10M *');
    expect((await reformat('out=stdout.sam sam=1.3', stdout)).stdout).toBe(input);
  });

  test('agrees with a base-by-base comparison on random alignments', async () => {
    const baseAt = (position: number) => 'ACGT'[((position * position) % 7) & 3];
    const reference = Object.entries(CONTIG_LENGTHS).map(
      ([name, length]) => `>${name}\n${Array.from({ length }, (_, at) => baseAt(at)).join('')}\n`,
    );
    const alignments = randomAlignments(5, 4000, 'MIDNP')
      .filter(({ flag }) => !(flag & 4))
      .reverse();
    const expected = alignments.map(({ cigar, bases, start }) => {
      let [offset, place] = [0, start];
      return cigar
        .flatMap(([length, kind]) => [...kind.repeat(length)])
        .map((kind) => {
          const [base, wanted] = [
            'MIS'.includes(kind) && bases[offset++],
            'MDN'.includes(kind) && baseAt(place++),
          ];
          return kind !== 'M' || base === 'N' ? kind : base === wanted ? '=' : 'X';
        })
        .join('');
    });
    const { column } = await reformat(
      'out=stdout.sam sam=1.4 ref=ref.fa',
      bamOf(samOf(alignments, 'unsorted')),
      reference.join(''),
    );
    expect(
      column(5).map((cigar) => cigar.replace(/(\d+)(\D)/g, (_, length, kind) => kind.repeat(length))),
    ).toEqual(expected);
  });
});

test('stoptag gives the last aligned base, and trimrname cuts names', async () => {
  const { stdout } = await reformat('out=stdout.sam stoptag trimrname');
  expect(stdout.match(/(?<=YS:i:)\d+/g)).toEqual(['10', '10', '8', '14', '9', '17', '30', '10']);
  expect(stdout.replaceAll(/\tYS:i:\d+/g, '')).toBe(SAM.replaceAll('c one', 'c').replace('\tYS:i:1', ''));
});

test('changed scores and names go into the records, on either strand', async () => {
  const input = HEADER + line('a b', 0, 1, '10M', 'ACGTTGCAAC') + line('c d', 16, 1, '10M', 'ACGTTGCAAC');
  const { stdout } = await reformat('out=stdout.sam maxcalledquality=12 trd', input);
  expect(stdout).toBe(input.replaceAll('./01234', '-------').replace('a b', 'a').replace('c d', 'c'));
});

test('histograms count what is there, and no intron', async () => {
  const { file, stderr } = await reformat('ehist=e indelhist=i mhist=m idhist=id maxhistlen=4 subfilter=0');
  expect(file('e').toString()).toBe('#Errors\tCount\n0\t5\n1\t1\n2\t1\n');
  expect(file('i').toString()).toBe('#Length\tDeletions\tInsertions\n1\t1\t0\n2\t0\t1\n3\t1\t0\n');
  expect(file('m').toString()).toMatch(/\n4\t0.85714\t0.00000\t0.14286\t0.14286\t0.00000\t0.00000\n$/);
  expect(
    file('id')
      .toString()
      .match(/^[\d.]+\t[1-9].*/gm),
  ).toEqual(['71.0\t1\t10', '80.0\t2\t20', '90.0\t1\t10', '92.0\t1\t10', '100.0\t2\t20']);
  expect(stderr).toContain('--mhist shows only the first 4 positions');
  expect(stderr).toContain('1 record had neither bases nor an MD tag');
});

describe('a sample keeps all records of a name', () => {
  const alignments = randomAlignments(2, 3000);
  const sample = async (options: string) => {
    const { column } = await reformat(`out=stdout.sam ${options}`, bamOf(samOf(alignments)));
    const names = new Set(column(0));
    expect(column(0)).toEqual(alignments.map(({ name }) => name).filter((name) => names.has(name)));
    return { names, bases: column(9).join('').length };
  };

  test('at a rate, by its seed', async () => {
    const [one, other] = await Promise.all([sample('samplerate=0.3'), sample('samplerate=0.3 sampleseed=2')]);
    // Four standard deviations.
    expect(Math.abs(one.names.size - 900)).toBeLessThan(100);
    expect(Math.abs([...one.names].filter((name) => other.names.has(name)).length - 270)).toBeLessThan(63);
  });

  test('at a target', async () => {
    expect((await sample('srt=777')).names.size).toBe(777);
    const { bases } = await sample('sbt=20000');
    expect(bases).toBeGreaterThanOrEqual(20_000);
    expect(bases).toBeLessThan(20_250);
  });
});

test.concurrent.each([
  ['out=x.bam qtrim=rl', SAM, 2, '--qtrim does not apply to alignments'],
  ['out=x.sam rcomp', SAM, 2, '--rcomp does not apply to alignments'],
  ['out=x#.bam', SAM, 2, 'the records go to one file'],
  ['out=x.fq stoptag', SAM, 2, '--stoptag changes alignments'],
  ['mappedonly unmappedonly', SAM, 2, 'contradict each other'],
  ['ihist=i', '@r\nA\n+\nI\n', 2, '--ihist needs SAM, BAM or CRAM, and in.dat is FASTQ'],
  [
    'subfilter=1',
    WITHOUT_MD,
    1,
    "record 1 ('exact'), line 4: expected an MD tag, or = and X in the CIGAR, for --subfilter",
  ],
  ['ehist=e', SAM.replace('MD:Z:8', 'MD:Z:9'), 1, "expected an MD tag that fits the CIGAR, found '9'"],
  ['ehist=e', SAM.replace('^CAA', '^CA'), 1, 'expected an MD tag that fits the CIGAR'],
  ['ehist=e ref=ref.fa', SAM.replace('LN:40', 'LN:41'), 1, 'this is not the reference of in.dat'],
  ['out=x.sam trimrname', `@SQ\tSN:c two\tLN:9\n${SAM}`, 1, "after --trimrname: the header's contig 'c'"],
])('%s is refused', async (options, input, status, message) => {
  expect(await reformat(options, input)).toMatchObject({
    exitCode: status,
    stderr: expect.stringContaining(message),
  });
});
