// consensus --alignments. The expected sequences follow from the reads.
import { describe, expect, test } from '@jest/globals';
import { Random } from '../../scripts/simulator/random.ts';
import { runCaller, runOnReference } from '../support/call-runs.ts';
import { FASTA, read, reads, SAM_HEADER, SEQUENCE } from '../support/made-reads.ts';
import { vcfText } from '../support/vcf-records.ts';

const SNP = { changes: { 299: 'A' } };
const plain = (copies, settings = {}) => reads(copies, 250, '100M', settings);
const deleting = (copies) => reads(copies, 250, '49M2D49M');
const inserting = (copies, added = 'TT') => reads(copies, 250, `49M${added.length}I51M`, { added });
const vcfOf = (...variants) =>
  vcfText(variants.map((each) => `c ${each.replace(/ (\w+)>/, ' . $1 ')} . . .`));
/** The reads of `plain`, with other letters for the GCT at 298. */
const around = (middle) =>
  `${'N'.repeat(250)}${SEQUENCE.slice(250, 298)}${middle}${SEQUENCE.slice(301, 350)}`.padEnd(
    SEQUENCE.length + middle.length - 3,
    'N',
  );

async function consensus(sam, vcf, args = '', files = {}, settings = {}) {
  const given = { 'in.sam': SAM_HEADER + sam, ...(vcf && { 'v.vcf': vcf }), ...files };
  const all = `alignments=in.sam ${vcf ? 'vcf=v.vcf' : ''} fastawrap=0 report=r ${args}`;
  const result = await runOnReference('consensus', all, given, settings);
  return {
    ...result,
    bases: result.stdout.split('\n')[1],
    report: result.exitCode === 0 && JSON.parse(result.file('r')),
  };
}

test.each([
  ['the reference, where the reads have it', plain(6), vcfOf(), '', 'GCT'],
  ['a called SNP', plain(6, SNP), vcfOf('300 C>A'), '', 'GAT'],
  ['N for one that was not called', plain(6, SNP), vcfOf(), '', 'GNT'],
  ['N where another was', plain(6, SNP), vcfOf('300 C>T'), '', 'GNT'],
  ['N for half of the reads', plain(6, SNP) + plain(6), vcfOf('300 C>A'), '', 'GNT'],
  ['the reference for a called minor allele', plain(5, SNP) + plain(6), vcfOf('300 C>A'), '', 'GCT'],
  ['N below a share that is asked for', plain(3, SNP) + plain(7), vcfOf(), 'maf=0.75', 'GNT'],
  ['N where the reads have N', plain(2) + plain(6, { changes: { 299: 'N' } }), vcfOf(), '', 'GNT'],
  ['a called deletion', deleting(6) + plain(2), vcfOf('299 GCT>G'), '', 'G'],
  ['N for the bases of one that was not called', deleting(6) + plain(2), vcfOf(), '', 'GNN'],
  ['N for one that an option leaves out', deleting(6), vcfOf('299 GCT>G'), 'noframeshifts', 'GNN'],
  ['a called insertion', inserting(6), vcfOf('299 G>GTT'), '', 'GTTCT'],
  ['N on both sides of one that was not called', inserting(6), vcfOf(), '', 'NNT'],
  [
    'N on both sides of insertions that differ',
    inserting(3) + inserting(3, 'AA') + plain(2),
    vcfOf('299 G>GTT'),
    '',
    'NNT',
  ],
  ['N on both sides of an insertion with an N', inserting(6, 'TN'), undefined, '', 'NNT'],
  ['a SNP that the VCF pads', plain(6, SNP), vcfOf('299 GCT>GAT'), '', 'GAT'],
  ['the half of an MNP that the reads show', plain(6, SNP), vcfOf('300 CT>AA'), '', 'GAT'],
  [
    'a complex allele',
    reads(6, 250, '50M1D49M', { changes: { 298: 'A', 299: 'A' } }),
    vcfOf('299 GCT>AA'),
    '',
    'AA',
  ],
  ['without a VCF, the majority', plain(5, SNP) + plain(4), undefined, '', 'GAT'],
  ['… and its indel', inserting(5) + plain(4), undefined, '', 'GTTCT'],
  ['a code for two bases', plain(7, SNP) + plain(3), vcfOf('300 C>A'), 'iupac', 'GMT'],
  [
    'no code where many reads lack the base',
    plain(5, SNP) + plain(5) + reads(9, 250, '49M1D50M'),
    undefined,
    'iupac realign=f',
    'GNT',
  ],
  ['no code for one read', plain(3, SNP) + plain(1), vcfOf('300 C>A'), 'iupac mincov=4', 'GAT'],
  [
    'no code for a rarer base than asked',
    plain(7, SNP) + plain(3),
    undefined,
    'iupac iupac-fraction=0.4',
    'GAT',
  ],
])('it writes %s', async (_, sam, vcf, args, middle) => {
  expect((await consensus(sam, vcf, args.includes('mincov') ? args : `mincov=5 ${args}`)).bases).toBe(
    around(middle),
  );
});

test('an indel is recognised wherever in its repeat the VCF has it', async () => {
  const { bases, report } = await consensus(reads(6, 150, '52M1D48M'), vcfOf('205 AA>A'));
  expect([bases.replaceAll('N', ''), report.applied]).toEqual([
    SEQUENCE.slice(150, 200) + SEQUENCE.slice(201, 251),
    1,
  ]);
});

describe('reads that are clipped at one place', () => {
  const foreign = (start) =>
    SEQUENCE.slice(start, start + 30).replace(/./g, (base) => (base === 'A' ? 'C' : 'A'));
  const fromLeft = reads(5, 250, '50M30S', { added: foreign(300) });
  const fromRight = (start) => reads(5, start, `30S${350 - start}M`, { added: foreign(start - 30) });

  test.each([
    ['from both sides', fromLeft + fromRight(300), 'GNN'],
    ['… that overlap', fromLeft + fromRight(291), 'GNN'],
    ['… with as many reads that run through', fromLeft + fromRight(300) + plain(5), 'GCT'],
    ['from one side, as by an adapter', fromLeft + plain(1), 'GCT'],
  ])('%s', async (_, sam, middle) => {
    const { bases, stderr } = await consensus(sam, vcfOf());
    expect([bases, stderr.includes('many reads are clipped')]).toEqual([around(middle), middle === 'GNN']);
  });
});

test('the end of a tandem duplication is masked, where some reads go on with its start', async () => {
  const { bases, stderr } = await consensus(
    plain(10) + reads(5, 250, '50M30S', { added: SEQUENCE.slice(100, 130) }),
  );
  expect([bases, stderr]).toEqual([around('GNN'), expect.stringContaining('many reads are clipped')]);
});

describe('an insertion that only one read spans', () => {
  const [TRUE, MISREAD] = ['TTGACCATGCGTAAGTCCAA', 'TTGACCATGCTTAAGTCCAA'];
  const spanning = reads(1, 250, '49M20I51M', { added: MISREAD });
  const fromLeft = (length) =>
    reads(6, 250, `49M${length}S`, { added: (TRUE + SEQUENCE.slice(299)).slice(0, length) });

  test('has the bases of the clipped reads, and not its error', async () => {
    const sam = spanning + fromLeft(23) + reads(6, 299, '23S51M', { added: SEQUENCE.slice(296, 299) + TRUE });
    const { stdout: vcf, records } = await runCaller('in=in.sam', { 'in.sam': SAM_HEADER + sam });
    expect(records).toMatchObject([{ site: `299 G>G${TRUE}` }]);
    expect((await consensus(sam, vcf, 'mincov=5')).bases).toBe(around(`G${TRUE}CT`));
  });

  test('has N for the bases that too few reads reach', async () => {
    const { bases, report } = await consensus(
      spanning + fromLeft(8) + reads(6, 299, '51M'),
      undefined,
      'mincov=5',
    );
    expect([bases, report.maskedInsertedBases]).toEqual([
      around(`G${TRUE.slice(0, 8)}${'N'.repeat(12)}CT`),
      12,
    ]);
  });
});

describe('around an indel, the reads are compared whole', () => {
  const change = (position) => ({ [position]: SEQUENCE[position] === 'A' ? 'C' : 'A' });
  const group = (cigar, ...positions) =>
    reads(4, 250, cigar, { changes: Object.assign({}, ...positions.map(change)) });
  const [GAPPED, PLAIN] = ['49M1D50M', '100M'];

  test.each([
    [
      'three changes, each in two of three groups',
      group(GAPPED, 296) + group(GAPPED, 302) + group(PLAIN, 296, 302),
    ],
    [
      'the reference, which each group changes elsewhere',
      group(GAPPED) + group(PLAIN, 296) + group(PLAIN, 302),
    ],
  ])('a sequence that no read has is masked: %s', async (_, sam) => {
    const { bases, stderr } = await consensus(sam, undefined, 'realign=f');
    // The indel's anchor is at 298, and five bases on each side are compared.
    expect(bases.slice(250, 350)).toBe(
      `${SEQUENCE.slice(250, 293)}${'N'.repeat(12)}${SEQUENCE.slice(305, 350)}`,
    );
    expect(stderr).toContain('masked 1 short region whose reads are aligned in different ways');
  });

  test('one that the commonest group has is written', async () => {
    const { bases } = await consensus(group(GAPPED, 296).repeat(2) + group(PLAIN), undefined, 'realign=f');
    expect(bases.slice(295, 301)).toBe(
      SEQUENCE[295] + change(296)[296] + SEQUENCE.slice(297, 299) + SEQUENCE.slice(300, 302),
    );
  });
});

test('a repeat that too few reads span has an N, as its length is not known', async () => {
  const sequence = `${SEQUENCE.slice(0, 199)}T${'CAG'.repeat(10)}T${SEQUENCE.slice(231)}`;
  const on = (copies, start, end) =>
    `r\t0\tc\t${start + 1}\t60\t${end - start}M\t*\t0\t0\t${sequence.slice(start, end)}\t*\n`.repeat(copies);
  const repeatWith = async (spanning) =>
    (
      await consensus(on(5, 150, 220) + on(5, 210, 280) + on(spanning, 150, 280), undefined, 'mincov=5', {
        'ref.fa': `>c\n${sequence}\n`,
      })
    ).bases.slice(199, 231);
  expect(await repeatWith(4)).toBe(`TNAG${'CAG'.repeat(9)}T`);
  expect(await repeatWith(5)).toBe(sequence.slice(199, 231));
});

test('what is masked or left out is counted and named', async () => {
  const sam =
    plain(6, { changes: { 299: 'A' } }) +
    reads(3, 500, '50M') +
    reads(3, 500, '50M', { changes: { 520: SEQUENCE[520] === 'A' ? 'C' : 'A' } });
  const { report, stderr } = await consensus(sam, vcfOf('200 T>A', '301 T>A'), 'mincov=5');
  expect(report).toMatchObject({
    applied: 0,
    leftOut: { masked: 1, unsupported: 1 },
    shallowBases: SEQUENCE.length - 150,
    maskedBases: SEQUENCE.length - 148,
    uncalledSites: 1,
    mixedSites: 1,
  });
  expect(stderr).toMatch(
    /warning: masked 1 site where most reads show an allele.*\(c:300\)\n.*warning: .*1 variant that too few.*\(c:301\)/,
  );
});

describe('the reads are those of the caller', () => {
  const pairs = (count) =>
    Array.from(
      { length: count },
      (_, index) =>
        read(250, '100M', { name: `p${index}`, flag: 99, mate: 250 }) +
        read(250, '100M', { name: `p${index}`, flag: 147, mate: 250 }),
    ).join('');

  test.each([
    ['a mapping quality of 0', plain(6, { mapq: 0 }), 'minreadmapq=0'],
    ['duplicates', plain(6, { flag: 0x400 }), 'duplicate'],
    ['qualities of 0', plain(6, { quality: 0 }), 'usequality=f'],
  ])('%s count only if the calls say so, or an option does', async (_, sam, option) => {
    const { stdout: vcf } = await runCaller(`in=in.sam ${option}`, { 'in.sam': SAM_HEADER + sam });
    const without = await consensus(sam, vcfOf());
    expect([without.bases, without.stderr]).toEqual([
      'N'.repeat(SEQUENCE.length),
      expect.stringContaining('warning: every base is masked'),
    ]);
    expect((await consensus(sam, vcf)).bases).toBe(around('GCT'));
    expect((await consensus(sam, vcfOf(), option)).bases).toBe(around('GCT'));
  });

  test('overlapping mates are one read', async () => {
    expect((await consensus(pairs(5), undefined, 'mincov=5')).bases).toBe(around('GCT'));
    expect((await consensus(pairs(4), undefined, 'mincov=5')).bases).toMatch(/^N+$/);
  });

  test('a deletion right after a primer is applied, and other primers or settings than those of the calls draw warnings', async () => {
    const [sam, files] = [reads(8, 279, '20M2D49M'), { 'p.bed': 'c\t279\t299\tp_LEFT\n' }];
    const { stdout: vcf } = await runCaller('in=in.sam primers=p.bed', {
      'in.sam': SAM_HEADER + sam,
      ...files,
    });
    const { bases, report } = await consensus(sam, vcf, 'primers=p.bed', files);
    expect([bases, report.warnings]).toEqual([
      ('N'.repeat(299) + SEQUENCE.slice(301, 350)).padEnd(SEQUENCE.length - 2, 'N'),
      [],
    ]);
    expect((await consensus(sam, vcf, 'border=3')).stderr).toMatch(
      /called with --border 0[^]*called with --primers/,
    );
  });
});

test('several contigs, with reads out of order and on one that the reference lacks, from a piped reference', async () => {
  const header = `@SQ\tSN:x\tLN:900\n${SAM_HEADER}@SQ\tSN:a\tLN:${SEQUENCE.length}\n`;
  const on = (contig, sam) => sam.replaceAll('\tc\t', `\t${contig}\t`);
  const files = { 'in.sam': header + plain(2) + on('x', plain(3)) + on('a', plain(2, SNP)) };
  const input = `>a\n${SEQUENCE}\n>b\nACGT\n${FASTA}`;
  const { stdout, stderr } = await runOnReference('consensus', 'alignments=in.sam fastawrap=0', files, {
    input,
  });
  expect(stdout).toBe(`>a\n${around('GAT')}\n>b\nNNNN\n>c a contig\n${around('GCT')}\n`);
  expect(stderr).toContain('left out 3 records on contigs that the reference lacks');
});

test.each([1, 2, 3])('each base is the majority of a plain count (seed %i)', async (seed) => {
  const random = new Random(seed);
  const columns = Array.from(SEQUENCE, () => []);
  const sam = Array.from({ length: 200 }, () => {
    const start = random.integer(0, SEQUENCE.length - 60);
    const changes = {};
    for (let at = start; at < start + 60; at++) {
      if (random.chance(at % 7 === 0 ? 0.6 : 0.02)) changes[at] = random.pick('AAACN');
      if (changes[at] !== 'N') columns[at].push(changes[at] ?? SEQUENCE[at]);
    }
    return read(start, '60M', { changes });
  }).join('');
  const expected = columns.map(
    (bases) =>
      (bases.length >= 4 &&
        [...'ACGT'].find((base) => 2 * bases.filter((each) => each === base).length > bases.length)) ||
      'N',
  );
  expect((await consensus(sam, undefined, 'mincov=4')).bases).toBe(expected.join(''));
});

test.each([
  ['a file that is cut short', plain(6).slice(0, -20), vcfOf(), 'expected 100 quality characters'],
  [
    'a spoiled line of settings',
    plain(6),
    vcfText([], { meta: ['readSelection=border=-4'] }),
    "expected a value of border, found '-4'",
  ],
])('%s is refused', async (_, sam, vcf, message) => {
  expect(await consensus(sam, vcf)).toMatchObject({
    exitCode: 1,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test("pileup's preset counts the reads that the caller uses", async () => {
  const unused = [
    { mapq: 3 },
    { flag: 0x100 },
    { flag: 0x200 },
    { flag: 0x400 },
    { flag: 0x800 },
    { quality: 2 },
  ];
  const sam =
    deleting(2) + reads(1, 250, '40M20N40M') + unused.map((settings) => plain(1, settings)).join('');
  const { file } = await runOnReference('pileup', 'in=in.sam preset=callvariants basecov=b', {
    'in.sam': SAM_HEADER + sam,
  });
  expect(String(file('b'))).toContain('c\t299\t2\n');
});
