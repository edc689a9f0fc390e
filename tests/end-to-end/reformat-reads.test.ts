import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { ROOT, runTool, temporaryFolder } from '../support/run-tool.ts';

const fastq = (...reads: string[][]) =>
  reads
    .map(([name, bases, scores = 'I'.repeat(bases.length)]) => `@${name}\n${bases}\n+\n${scores}\n`)
    .join('');
const numbered = (count: number, bases: (place: number) => string) =>
  Array.from({ length: count }, (_, place) => [`r${place}`, bases(place)]);
const namesIn = (text: string) => text.match(/^@r\S*/gm) ?? [];
const data = (name: string) => readFileSync(join(ROOT, 'test-data', name), 'latin1');
const sam = (...records: (string | number)[][]) =>
  '@SQ\tSN:c\tLN:99\n' +
  records
    .map(([name, flag, bases, scores]) => `${name}\t${flag}\tc\t1\t9\t4M\t=\t1\t0\t${bases}\t${scores}\n`)
    .join('');

/** `text` is the file `in.dat`. */
async function reformat(text: string, args: string, files: Record<string, string> = {}) {
  const cwd = temporaryFolder();
  const given = { 'in.dat': text, ...files };
  for (const [name, contents] of Object.entries(given)) writeFileSync(join(cwd, name), contents, 'latin1');
  const words = `${/\bin=/.test(args) ? '' : 'in=in.dat '}${args.includes('qin=') ? '' : 'qin=33 '}${args}`;
  const { exitCode, stdout, stderr } = await runTool('reformat', words.split(' '), {
    cwd,
    input: Buffer.from(text, 'latin1'),
    encoding: 'latin1',
  });
  const made = readdirSync(cwd).filter((name) => !(name in given));
  const written = Object.fromEntries(made.map((name) => [name, readFileSync(join(cwd, name), 'latin1')]));
  return { exitCode, stdout: String(stdout), stderr: String(stderr), written };
}

const READ = fastq(['r one', 'ACGTN', '!+5?~']);
const PAIRS = fastq(['p/1', 'AAAAAA'], ['p/2', 'CC'], ['q/1', 'GGGG'], ['q/2', 'TTTT']);

describe('what it writes', () => {
  test.concurrent.each([
    [
      'a copy',
      fastq(['\xc2\xb5 x', 'acN.-U', '!"~~~~'], ['e', '']),
      'out=-',
      fastq(['\xc2\xb5 x', 'acN.-U', '!"~~~~'], ['e', '']),
    ],
    [
      'a lone second mate as second',
      PAIRS.replace('p/1\nAAAAAA\n+\nIIIIII', 'p/1\nA\n+\nI'),
      'out=null outs=- ml=2 addslash addcolon',
      fastq(['p/2 2:', 'CC']),
    ],
    [
      'a second mate of SAM as second',
      sam(['a', 129, 'ACGT', 'IIII']),
      'out=stdout.fq addslash remap1=AT',
      fastq(['a /2', 'ACGT']),
    ],
    [
      'the same without its mate',
      sam(['a', 129, 'AACC', 'IIII']),
      'outs=stdout.fq out=null.fq rcompmate',
      fastq(['a', 'GGTT']),
    ],
    [
      'indexes joined by a dash',
      fastq(['r 1:N:0:ACGT-TTGA', 'A']),
      'out=- barcodes=ACGT-TTGA',
      fastq(['r 1:N:0:ACGT-TTGA', 'A']),
    ],
    // Q93, Q44, Q41 and Q8 become Q91, Q42, Q35 and Q7.
    [
      'high scores as multiples',
      fastq(['r', 'ACGT', '~MJ)']),
      'out=- quantize=/7',
      fastq(['r', 'ACGT', '|KD(']),
    ],
    ['punctuation as N', fastq(['r', 'AC#T']), 'out=- fixjunk', fastq(['r', 'ACNT', 'II!I'])],
    ['FASTA without its junk', '>a\nAC#T\n>b\nAC\n', 'out=- tossjunk', '>b\nAC\n'],
    ['a stray CR in a title', '>a x\ry\nACGT\n', 'out=-', '>a x\ry\nACGT\n'],
    [
      'the read below a stray CR in a header',
      `@PG\tID:a\tCL:b\rc\n${sam(['r', 0, 'ACGT', 'IIII'])}`,
      'out=stdout.fa',
      '>r\nACGT\n',
    ],
    ['nothing from nothing', '', 'out=stdout.fa', ''],
    ['FASTA', READ, 'out=stdout.fa fastawrap=2', '>r one\nAC\nGT\nN\n'],
    ['FASTA of genes', READ, 'out=stdout.ffn', '>r one\nACGTN\n'],
    ["a copy, with BBTools' defaults spelled out", READ, 'out=- requiredbits=0 filterbits=0 barcodes=', READ],
    // The last four scores are 10, 11, 11 and 11, with a mean of 10.75.
    [
      'what precedes a window just below trimq',
      fastq(['r', 'ACGTAC', 'II+,,,']),
      'out=- qtrim=w trimq=10.8',
      fastq(['r', 'AC']),
    ],
    ['QUAL', READ, 'qfout=- fastawrap=3', '>r one\n0 10 20\n30 93\n'],
    ['SCARF', READ, 'out=stdout.scarf', 'r one:ACGTN:!+5?~\n'],
    ['one-line', READ, 'out=- to=oneline', 'r one\tACGTN\n'],
    [
      'TSV',
      READ,
      'out=stdout.tsv outfields=id,desc,length,gc outheader',
      'id\tdesc\tlength\tgc\nr\tone\t5\t50.00\n',
    ],
    ['CSV', fastq(['a,b', 'AC', '"I']), 'out=stdout.csv', '"a,b",AC,"""I"\n'],
    [
      'SAM',
      READ,
      'out=stdout.sam',
      '@HD\tVN:1.6\tSO:unsorted\nr\t4\t*\t0\t0\t*\t*\t0\t0\tACGTN\t!+5?~\tCO:Z:one\n',
    ],
    ['scores for FASTA', '>s\nAC\nN\n>e\n', 'out=stdout.fq qfake=20', fastq(['s', 'ACN', '55!'], ['e', ''])],
    [
      'from SCARF',
      'M:1:2:3:4#0/1:ACGT:@Jhh\n',
      'out=stdout.fq qin=64',
      fastq(['M:1:2:3:4#0/1', 'ACGT', '!+II']),
    ],
    [
      'from a sheet',
      'My primers;;\r\nNote;ID;Sequence\r\nx; p1 ;ACGT\r\n;;\r\n',
      'out=stdout.fa',
      '>p1\nACGT\n',
    ],
    ['from a sheet that names only its bases', 'Primer,Sequence\np1,ACGT\n', 'out=stdout.fa', '>p1\nACGT\n'],
    ['from stated columns', 'AC\t7\tr\n', 'out=stdout.fa fields=seq,-,id', '>r\nAC\n'],
    ['from Solexa', fastq(['r', 'ACG', ';@h']), 'out=- qin=solexa', fastq(['r', 'ACG', '"$I'])],
    ['clamped scores', READ, 'out=- cq=t', fastq(['r one', 'ACGTN', '#+5?!'])],
    ['capped scores', READ, 'out=- maxcalledquality=20', fastq(['r one', 'ACGTN', '!+55~'])],
    ['quantized scores', READ, 'out=- quantize', fastq(['r one', 'ACGTN', '!/6AE'])],
    ['a complement', READ, 'out=- comp', fastq(['r one', 'TGCAN', '!+5?~'])],
    ['mended junk', fastq(['r', 'A.Z']), 'out=- fixjunk', fastq(['r', 'ANN', 'I!!'])],
    ['no junk', fastq(['r', 'A.'], ['s', 'AR']), 'out=- tossjunk', fastq(['s', 'AR'])],
    ['names that are new', '>a\n>a_2\n>a\n', 'out=- uniquenames int=f', '>a\n>a_2\n>a_3\n'],
    ['slashes once', PAIRS, 'out=- addslash', PAIRS],
    [
      'a read at the quality limit',
      fastq(['r', 'AAA', '+++'], ['s', 'AAA', '++*']),
      'out=- maq=10',
      fastq(['r', 'AAA', '+++']),
    ],
    ['FASTA without its outer Ns', '>s\nNNANCN\n', 'out=- qtrim', '>s\nANC\n'],
    ['mates judged one by one', fastq(['p/1', 'AAAA'], ['p/2', 'GGGG']), 'out=- maxgc=0.6 gcpairs=f', ''],
    ['the longest reads', '>a\nA\n>b\nAAA\n>c\nAA\n', 'out=- sbt=4 prioritizelength', '>b\nAAA\n>c\nAA\n'],
    [
      'reads of SAM as sequenced',
      sam(['r', 16, 'AAcG', 'ABCD'], ['s', 0, 'ACGT', '*']),
      'out=stdout.fq',
      fastq(['r', 'CgTT', 'DCBA'], ['s', 'ACGT', '????']),
    ],
  ])('%s', async (_, text, args, expected) => {
    expect(await reformat(text, args)).toMatchObject({ exitCode: 0, stdout: expected });
  });

  test('FASTA with QUAL, in Phred+64', async () => {
    const { stdout, stderr } = await reformat('>r x\nACG\n', 'qfin=q out=stdout.fq qout=64', {
      q: '>r\r\n0 40\r\n 70 ',
    });
    expect(stdout).toBe(fastq(['r x', 'ACG', '@h~']));
    expect(stderr).toContain('capped 1 score at 62');
  });

  test('sequences that are longer than a block', async () => {
    const [first, second] = ['ACGTTGA'.repeat(300_000), 'GGC'.repeat(400_000)];
    const { written } = await reformat(
      `>a\n${first.replace(/.{60}/g, '$&\n')}\n>b\n${second}`,
      'out=o.fa fastawrap=0',
    );
    expect(written['o.fa'] === `>a\n${first}\n>b\n${second}\n`).toBe(true);
  });

  test('barcodes of a saved sheet', async () => {
    const reads = fastq(['r 1:N:0:AC+GT', 'A'], ['s 1:N:0:TT+GT', 'A']);
    const { stdout } = await reformat(reads, 'out=- barcodes=list', {
      list: 'Sample;Index\r\nliver; ac-gt \r\n',
    });
    expect(namesIn(stdout)).toEqual(['@r']);
  });

  test.each([
    [
      'sample,index\ns1,see lab book\ns2,TTGGCCAA\n',
      "list: line 2: passed over 's1 see lab book', which is no barcode",
    ],
    ['ACGTACGX\nTTGGCCAA\n', "list: line 1: passed over 'ACGTACGX', which is no barcode"],
    [
      'Tags,Index,Index2\nGATA3,ACGTACGT,TTGGCC4A\n',
      "list: line 2: passed over 'TTGGCC4A', which is no index",
    ],
  ])('a mistyped barcode is not taken for a label in silence: %j', async (list, warning) => {
    const { stderr } = await reformat(fastq(['r 1:N:0:TTGGCCAA', 'A']), 'barcodes=list', { list });
    expect(stderr.match(/list: .*/g)).toEqual([warning]);
  });

  test('barcodes whose indexes have a column each, beside labels of the same letters', async () => {
    const reads = fastq(['r 1:N:0:ACGT+GGTT', 'A'], ['s 1:N:0:TTTT+GGTT', 'A'], ['t 1:N:0:GGTT', 'A']);
    const list = 'sample,i7,i5,tissue\nCAT,ACGT,GGTT,N\n';
    expect(namesIn((await reformat(reads, 'out=- barcodes=list', { list })).stdout)).toEqual(['@r']);
    expect((await reformat(reads, 'barcodes=list', { list: 'ACGT,GGTT,TTTT\n' })).stderr).toContain(
      'list: line 1: expected a barcode of one or two indexes',
    );
  });
});

describe('tables as other programs save them', () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, 'utf16le').toString('latin1');

  test.concurrent.each([
    ['Unicode text of a spreadsheet', utf16('Name\tSequence\r\na\tAC\r\nb\tGT\r\n')],
    ['bare CRs', 'id,seq\ra,AC\rb,GT\r'],
    ['an empty column of scores', 'a\tAC\t\nb\tGT\t\n'],
    ['the same under a header', '#name\tseq\tqual\na\tAC\t\nb\tGT\t\n'],
    ['TSV with every cell in quotation marks', '"name"\t"seq"\n"a"\t"AC"\n"b"\t"GT"\n'],
  ])('%s', async (_, text) => {
    expect((await reformat(text, 'out=stdout.fa')).stdout).toBe('>a\nAC\n>b\nGT\n');
    expect((await reformat(text, 'in=- out=stdout.fa srt=2')).stdout).toBe('>a\nAC\n>b\nGT\n');
  });

  test.concurrent.each([
    ['seq\tAC\nb\tGT\n', 'ml=0', '>seq\nAC\n>b\nGT\n'],
    ['Sequence,AC\n', 'ml=0', '>Sequence\nAC\n'],
    ['AC,r1\nGT,seq\n', 'fields=seq,id', '>r1\nAC\n>seq\nGT\n'],
    ['SEQ,SAMPLE\nAC,r1\n', 'ml=0', '>r1\nAC\n'],
  ])('a read that is named like a column is told from a header: %j', async (text, args, expected) => {
    expect((await reformat(text, `out=stdout.fa ${args}`)).stdout).toBe(expected);
  });

  test('a description beside a whole title is not passed over in silence', async () => {
    const table = 'name,description,sequence\nr1,lane 1,AC\n';
    expect((await reformat(table, 'out=stdout.fa')).stderr).toContain(
      'the whole title, and desc passed over',
    );
    expect((await reformat(table, 'out=stdout.fa fields=id,desc,seq')).stdout).toBe('>r1 lane 1\nAC\n');
  });

  test('a column that may hold the scores is not passed over in silence', async () => {
    expect((await reformat('id,seq,phred\na,AC,II\n', 'out=stdout.fq')).stderr).toContain(
      "read without scores, as no column is named qual; passed over 'phred'",
    );
  });
});

describe('pairs', () => {
  test('twin files become interleaved and twins again, across blocks and with any threads', async () => {
    const [first, second] = ['illumina15_R1.sanger.fastq', 'illumina15_R2.sanger.fastq'].map((name) =>
      data(name).repeat(300),
    );
    const joined = await reformat(first, 'in2=2.dat out=o.fq.gz vpair t=1', { '2.dat': second });
    const threaded = await reformat(first, 'in2=2.dat out=o.fq.gz t=3', { '2.dat': second });
    expect(threaded.written['o.fq.gz'] === joined.written['o.fq.gz']).toBe(true);
    const { written } = await reformat(joined.written['o.fq.gz'], 'out=#.fq');
    expect([written['1.fq'] === first, written['2.fq'] === second]).toEqual([true, true]);
  });

  test('a mate that passes alone goes to outsingle, or is counted', async () => {
    const { written } = await reformat(PAIRS, 'out=o.fq outs=s.fq ml=3');
    expect(written).toEqual({
      'o.fq': fastq(['q/1', 'GGGG'], ['q/2', 'TTTT']),
      's.fq': fastq(['p/1', 'AAAAAA']),
    });
    const report = JSON.parse((await reformat(PAIRS, 'ml=3 report=-')).stdout);
    expect(report).toMatchObject({
      input: { reads: 4, bases: 16 },
      lengthDiscards: { reads: 1, bases: 2 },
      lostWithMate: { reads: 1, bases: 6 },
      output: { reads: 2, bases: 8 },
    });
  });

  test('mates of SAM come together, and what is left out is said', async () => {
    const text = sam(
      ['a', 145, 'AACG', 'ABCD'],
      ['lone', 65, 'TTTT', 'IIII'],
      ['a', 2113, 'CCCC', 'IIII'],
      ['a', 65, 'GGGG', 'IIII'],
    );
    const { written, stderr } = await reformat(text, 'out=#.fq outs=s.fq');
    expect(written).toEqual({
      '1.fq': fastq(['a', 'GGGG']),
      '2.fq': fastq(['a', 'CGTT', 'DCBA']),
      's.fq': fastq(['lone', 'TTTT']),
    });
    expect(stderr).toContain('left out 1 secondary or supplementary record');
  });

  test.concurrent.each(['o.sam', 'o.bam'])('whole titles come back from %s', async (name) => {
    const reads = fastq(
      ['p 1:N:0:ACGT', 'ACGTAC', 'CO:Z:I'],
      ['p 2:N:0:ACGT', ''],
      ['q', 'ACGTAC', 'CO:Z:I'],
      ['q x', 'A'],
    );
    const { written } = await reformat(reads, `out=${name} int`);
    expect((await reformat(written[name], 'out=stdout.fq int')).stdout).toBe(reads);
  });

  test('pairs come back from unaligned BAM', async () => {
    const { written } = await reformat(PAIRS, 'out=o.bam');
    expect((await reformat(written['o.bam'], 'out=stdout.fq int addslash spaceslash=f')).stdout).toBe(PAIRS);
  });
});

describe('sampling', () => {
  const READS = fastq(...numbered(20_000, (place) => 'ACGTACGT'.slice(place % 8)));

  test('a rate keeps that share, by the seed alone', async () => {
    const [one, again, other] = await Promise.all(
      [5, 5, 6].map((seed) => reformat(READS, `out=- samplerate=0.1 seed=${seed}`)),
    );
    // Four standard deviations of a binomial count.
    expect(Math.abs(namesIn(one.stdout).length - 2000)).toBeLessThan(170);
    expect([again.stdout === one.stdout, other.stdout === one.stdout]).toEqual([true, false]);
  });

  test('a target counts the reads that pass, from a pipe too, and draws them evenly', async () => {
    const places = namesIn((await reformat(READS, 'in=- out=- srt=1000 ml=5')).stdout).map((name) =>
      Number(name.slice(2)),
    );
    expect(new Set(places.filter((place) => place % 8 < 4)).size).toBe(1000);
    expect(places).toHaveLength(1000);
    expect(Math.abs(places.filter((place) => place < 10_000).length - 500)).toBeLessThan(64);
  });

  test.concurrent.each([
    ['sbt=5000', 'bases', 5000, 5007],
    ['sbt=200k upsample', 'bases', 200_000, 200_007],
    ['srt=50001 upsample', 'reads', 50_001, 50_001],
    ['srt=50001', 'reads', 20_000, 20_000],
  ])('%s', async (args, unit, least, most) => {
    const { output, warnings } = JSON.parse((await reformat(READS, `${args} report=-`)).stdout);
    expect(output[unit]).toBeGreaterThanOrEqual(least);
    expect(output[unit]).toBeLessThanOrEqual(most);
    expect(warnings).toHaveLength(Number(args === 'srt=50001'));
  });
});

describe('what it refuses, leaving no file', () => {
  test.concurrent.each([
    [READ, 'recalibrate', 2, 'recalibrate is not supported'],
    [READ, 'remap=ACG', 2, "expected pairs of letters, such as CTGN, found 'ACG'"],
    [READ, 'quantize=1,x', 2, "found '1,x'"],
    [READ, 'barcodes=missing.txt', 2, "expected a barcode or a file of them, found 'missing.txt'"],
    [READ, 'to=fasta', 2, 'the name says fastq, but --out-format says fasta'],
    [READ, 'ftl=3 ftr=2', 2, '--force-trim-left is above --force-trim-right'],
    [READ, 'rcompmate', 2, 'in.dat has none'],
    [READ, 'qout=solexa qtrim', 2, '--qout cannot be solexa'],
    [PAIRS, 'breaklength=2', 2, 'would part mates'],
    [READ, 'int=t', 1, 'expected interleaved pairs, found 1 record'],
    [
      fastq(['a/1', 'A'], ['b/2', 'A']),
      'vint',
      1,
      "record 2 ('b/2'): expected the name of the second mate of 'a/1'",
    ],
    [fastq(['a', 'A'], ['a', 'A']), 'vint', 1, '--allow-identical-names'],
    [
      fastq(['r', 'AC-']),
      'crashjunk',
      1,
      "record 1 ('r'): expected an IUPAC code, as --crash-junk asks, found '-' at position 3",
    ],
    [READ, 'barcodefilter', 1, "expected a barcode after the name's last ':'"],
    [
      'a\tAC\tII\n\nb\tAC\tI\n',
      'ml=0',
      1,
      "record 2 ('b'), line 3: expected 2 quality characters, one for each base, found 1",
    ],
    ['@r\rAC\r+\rII\r', 'ml=0', 1, 'bare CR'],
    ['>a\rAC\r>b\rGG\r', 'ml=0', 1, 'bare CR'],
    ['>a\nAC\n>b\rGG\r', 'ml=0', 1, 'line 3: expected lines that end in LF or CRLF, found a bare CR'],
    ['@HD\tVN:1.6\rr\t4\t*\t0\t0\t*\t*\t0\t0\tAC\tII\r', 'ml=0', 1, 'bare CR'],
    ['>a\r ACGT\r ACGT\r', 'ml=0', 1, 'bare CR'],
    ['r\t4\t*\t0\t0\t*\t*\t0\t0\tA\tI\tRG:Z:a\r'.repeat(2), 'ml=0', 1, 'bare CR'],
    [READ, 'quantize=/50', 2, '/N up to /41'],
    ['>r\nA\n', 'qfin=cr', 1, 'cr: record 1, line 1: expected lines that end in LF or CRLF'],
    [sam(['a', 0, 'ACGT', 'IIII']), 'mappedonly invert', 2, 'cannot go with those of alignments'],
    [sam(['a', 0, 'ACGT', 'IIII']), 'qin=64', 2, '--qin does not apply'],
    [sam(['a', 0, 'ACGT', 'IIII']), 'vpair int=f', 2, 'cannot go with --interleaved false'],
    [READ, 'bhist=x.fq', 2, 'the name says FASTQ'],
    ['a\tAC\t\nb\tAC\tII\n', 'ml=0', 1, 'line 2: expected 2 columns, found 3'],
    ['Primer,Oligo\na,AC\n', 'ml=0', 1, "or a table with the columns name and seq, found 'Primer,Oligo'"],
    ['a,AC\nb,AC,x\n', 'ml=0', 1, 'line 2: expected 2 columns, found 3'],
    ['>r\nAC\n', 'qfin=q', 1, "q: record 1 ('r'), line 1: expected 2 scores"],
    ['>s\nA\n', 'qfin=q', 1, "expected the scores of 's', as in in.dat, found another name"],
    [sam(['lone', 65, 'TTTT', 'IIII']), 'int=t', 1, "record 1 ('lone'): expected a mate for it, found none"],
  ])('%#: %j with %s', async (text, args, exitCode, message) => {
    const result = await reformat(text, `out=o.fq ${args}`, { q: '>r\n9\n', cr: '>r\r9\r' });
    expect(result).toEqual({ exitCode, stdout: '', stderr: expect.stringContaining(message), written: {} });
  });

  test('a score that SAM would read as none', async () => {
    expect((await reformat('@r\nA\n+\n*\n', 'out=o.bam')).stderr).toContain('found one base of Q9');
  });

  test('a base that BAM cannot hold', async () => {
    expect((await reformat('>r\nACU\n', 'out=o.bam')).stderr).toContain(
      "expected a base that BAM can hold, found 'U'",
    );
  });
});

test.each([
  ['out=stdout.fa outfields=id,gc', true],
  ['out=stdout.fq outheader', true],
  ['out=stdout.csv outfields=id,gc outheader', false],
  ['out=stdout.fq', false],
])('%s: whether it warns that no output is a table', async (args, warns) => {
  const { exitCode, stderr } = await reformat(READ, args);
  expect([exitCode, stderr.includes('no output is CSV or TSV')]).toEqual([0, warns]);
});
