import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { execa } from 'execa';
import fc from 'fast-check';
import { bbtoolsScript } from '../support/bbtools.ts';
import { runTool, temporaryFolder } from '../support/run-tool.ts';
import { sharedData } from '../support/shared-data.ts';

const REFORMAT_SH = bbtoolsScript('reformat');
const mate = (number: number) => sharedData('seqkit', `reads_${number}.fq.gz`);
const SINGLE = `in=${sharedData('covigator', 'test_data_1.fastq.gz')} int=f`;
const PAIRS = `in=${mate(1)} in2=${mate(2)}`;
const BAM = sharedData('bcftools', 'mpileup.1.bam');
const SUMMARY_LINE = /^(Input|Base Transforms|[QF]Trimmed|.* [Dd]iscards|Output):.*$/gm;

/** Short reads with every kind of base and score, and names that repeat: the corners that real reads lack. */
function oddReads(): string {
  const base = fc.constantFrom(...'AAACCCGGGTTTAAACCCGGGTTTNacgtuRYn');
  const score = fc.oneof(fc.integer({ min: 0, max: 50 }), fc.constantFrom(2, 9, 10, 11, 24, 34));
  const reads = fc.sample(fc.array(fc.tuple(base, score), { minLength: 1, maxLength: 40, size: 'max' }), {
    numRuns: 2000,
    seed: 8,
  });
  const path = join(temporaryFolder(), 'odd.fq');
  const records = reads.map((read, place) => {
    const name = `M:1:F:1:1:${(place >> 1) % 700}:1 ${1 + (place & 1)}:${place % 14 < 2 ? 'Y' : 'N'}:0:${['ACGT', 'ACNT', 'GGCC'][(place >> 1) % 3]}`;
    const scores = String.fromCharCode(...read.map(([, score]) => 33 + score));
    return `@${name}\n${read.map(([base]) => base).join('')}\n+\n${scores}\n`;
  });
  writeFileSync(path, records.join(''));
  return `in=${path}`;
}
const ODD = oddReads();

/** Runs both tools with the same arguments, and compares every file that those name as output. */
async function compare(args: string): Promise<void> {
  const words = `qin=33 ${args}`.split(' ');
  const [ours, theirs] = [temporaryFolder(), temporaryFolder()];
  const [own, peer] = await Promise.all([
    runTool('reformat', words, { cwd: ours }),
    execa('bash', [REFORMAT_SH, '-Xmx300m', 't=1', ...words], { cwd: theirs, timeout: 60_000 }),
  ]);
  expect(own).toMatchObject({ exitCode: 0, stderr: expect.stringContaining('Output:') });
  for (const name of words.flatMap((word) => /^(?:qf)?out[2s]?=(.*)/.exec(word)?.[1] ?? [])) {
    const [found, expected] = [ours, theirs].map((folder) =>
      readFileSync(join(folder, name), 'latin1').split('\n'),
    );
    expect(expected.length).toBeGreaterThan(4);
    const line = expected.findIndex((text, place) => text !== found[place]);
    expect(found.slice(Math.max(0, line - 2), line + 3)).toEqual(
      expected.slice(Math.max(0, line - 2), line + 3),
    );
    expect({ line, lines: found.length }).toEqual({ line: -1, lines: expected.length });
  }
  expect(String(own.stderr).match(SUMMARY_LINE)).toEqual(peer.stderr.match(SUMMARY_LINE));
}

describe("records and summary equal reformat.sh's", () => {
  test.each([
    'out=1.fq out2=2.fq outs=s.fq qtrim=rl trimq=30 minlength=50 maxns=0 cq=t',
    'out=o.fq qtrim=w trimq=25 mlf=0.6 minlength=1 rbb=t maq=33.5 rcompmate quantize cq=f',
    'out=o.fq mingc=0.52 maxgc=0.57 ftl=5 ftr=90 ftm=5 qout=64 trd addcolon cq=f',
    'out=o.fa qfout=o.qual fastawrap=50 skipreads=10 reads=300 underscore cq=f',
  ])('real pairs: %s', (args) => compare(`${PAIRS} ${args}`));

  test.each([
    'out=o.fq qtrim=r trimq=27.5 ftr2=3 maq=35 maqb=20 mcb=30 rcomp remap=CTGA cq=t maxcalledquality=35',
    'out=o.oneline qtrim=l trimq=35 minlength=70 invert fixheaders pad=2 cq=f',
  ])('real single reads: %s', (args) => compare(`${SINGLE} ${args}`));

  test.each([
    'int=t out=o.fq outs=s.fq qtrim=rl trimq=10 minlength=5 maxlength=30 maxns=2 cf barcodefilter cq=f',
    'int=t out=o.fq tuc utot itn uniquenames barcodefilter barcodes=ACGT,GGCC quantize=0,8,14,22,26,37 qtrim=r trimq=7.3 cq=t',
    'int=f out=o.fq rcomp qtrim=w trimq=12 maq=8.1 mcb=3 padleft=1 padsymbol=A addslash cq=f',
    'int=t out=o.fq outs=s.fq tuc utot mingc=0.4 maxgc=0.601 qtrim=rl trimq=8 minlength=4 cq=f',
  ])('odd reads: %s', (args) => compare(`${ODD} ${args}`));

  test('pieces of reads', () => compare(`${SINGLE} out=o.fq breaklength=40 maxns=0 qtrim=r trimq=30 cq=f`));

  test('pieces of a genome', () =>
    compare(
      `in=${sharedData('covigator', 'Sars_cov_2.ASM985889v3.dna.toplevel.fa')} out=o.fq fastareadlen=500 qfake=20`,
    ));

  test('the reads of a BAM', () =>
    compare(`in=${BAM} ref=${sharedData('bcftools', 'mpileup.ref.fa')} out=o.fq cq=f`));
});

describe('samtools', () => {
  const samtools = async (...args: string[]) => (await execa('samtools', args)).stdout;
  const records = (text: string) => text.match(/(.*\n){4}/g)!;

  test('finds the same pairs and single reads in a BAM', async () => {
    const cwd = temporaryFolder();
    const file = (name: string) => join(cwd, name);
    expect(await runTool('reformat', [`in=${BAM}`, 'out=r#.fq', 'outs=rs.fq'], { cwd })).toMatchObject({
      exitCode: 0,
    });
    await samtools('sort', '-n', '-o', file('n.bam'), BAM);
    await samtools(
      'fastq',
      '-n',
      '-1',
      file('s1.fq'),
      '-2',
      file('s2.fq'),
      '-s',
      file('ss.fq'),
      file('n.bam'),
    );
    for (const part of ['1', '2', 's']) {
      const [ours, theirs] = ['r', 's'].map((who) =>
        records(readFileSync(file(`${who}${part}.fq`), 'utf8')).sort(),
      );
      expect(ours).toEqual(theirs);
    }
  });

  test.each(['sam', 'bam'])('reads our unaligned %s as it does its own', async (format) => {
    const cwd = temporaryFolder();
    expect(await runTool('reformat', [...PAIRS.split(' '), `out=u.${format}`], { cwd })).toMatchObject({
      exitCode: 0,
    });
    await samtools('import', '-1', mate(1), '-2', mate(2), '-o', join(cwd, 'own.bam'));
    const view = (name: string) => samtools('view', '-x', 'CO', join(cwd, name));
    expect((await view(`u.${format}`)) === (await view('own.bam'))).toBe(true);
  });
});
