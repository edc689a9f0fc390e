import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { runTool, temporaryFolder } from '../support/run-tool.ts';
import { vcfText } from '../support/vcf-records.ts';

const vcf2gff = (input, args: string[] = [], options = {}) =>
  runTool('vcf2gff', ['in=stdin.vcf', ...args], { input, ...options });
const CONTIG = { meta: ['contig=<ID=c,length=100>'] };

/** Type, start, end and attributes of each feature. */
async function features(records, args: string[] = [], heading = {}) {
  const { stdout, stderr, exitCode } = await vcf2gff(vcfText(records, heading), ['types=so', ...args]);
  if (exitCode !== 0) throw new Error(stderr);
  const rows = stdout
    .split('\n')
    .filter((line) => /^[^#]/.test(line))
    .map((line) => line.split('\t'));
  return rows.map(([, , type, start, end, , , , attributes]) => `${type} ${start} ${end} ${attributes}`);
}

describe('features', () => {
  test("have the manual's type, after the contigs of known length", async () => {
    const meta = ['contig=<ID=c1,length=50>', 'contig=<ID=c2>'];
    const input = vcfText(['c1 5 rs1;rs2;rs3 A G 30.57 q10;s50 DP=4', 'c2 5 . A G . . .'], { meta });
    expect(await vcf2gff(gzipSync(`\uFEFF${input.replaceAll('\n', '\r\n')}`), ['-Xmx200m'])).toMatchObject({
      exitCode: 0,
      stdout:
        '##gff-version 3\n##sequence-region c1 1 50\n' +
        'c1\t.\tsequence_variant_obs\t5\t5\t30.57\t+\t.\tID=variant1;Name=rs1;Alias=rs2,rs3;variant_type=SNV;ref=A;alt=G;filter=q10,s50\n' +
        'c2\t.\tsequence_variant_obs\t5\t5\t.\t+\t.\tID=variant2;variant_type=SNV;ref=A;alt=G\n',
    });
  });

  test('span the affected bases, one for each allele', async () => {
    expect(await features(['c 5 . AC GT . . .', 'c 5 . A AGG . . .', 'c 5 . ACG A,ATG,*,AT . . .'])).toEqual([
      'MNV 5 6 ID=variant1;ref=AC;alt=GT',
      'insertion 5 5 ID=variant2;ref=-;alt=GG',
      'deletion 6 7 ID=variant3.1;ref=CG;alt=-',
      'SNV 6 6 ID=variant3.2;ref=C;alt=T',
      'indel 6 7 ID=variant3.4;ref=CG;alt=T',
    ]);
  });

  test('of structural variants take their type from the symbol', async () => {
    const expected = {
      '<DEL>': 'deletion 6 20',
      '<DEL:ME:ALU>': 'mobile_element_deletion 6 20',
      '<INS>': 'insertion 5 5',
      '<INS:ME>': 'mobile_element_insertion 5 5',
      'A<ctg1>': 'insertion 5 5',
      '<DUP>': 'duplication 6 20',
      '<DUP:TANDEM>': 'tandem_duplication 6 20',
      '<INV>': 'inversion 6 20',
      '<CNV:TR>': 'copy_number_variation 6 20',
      '<CN0>': 'copy_number_variation 6 20',
      '<DELTA>': 'sequence_alteration 6 20',
      'A]d:9]': 'chromosome_breakpoint 5 5',
    };
    const found = await features(Object.keys(expected).map((alt) => `c 5 . A ${alt} . . END=20`));
    expect(found.map((line) => line.split(' ID=')[0])).toEqual(Object.values(expected));
  });

  test('outside a contig lie on its nearest base, and say so', async () => {
    const records = [
      'c 0 . N .[d:9[ . . .',
      'c 0 . N <DEL> . . END=9',
      'c 1 . A TA . . .',
      'c 1 . AT T . . .',
      'c 100 . A AT . . .',
      'c 101 . N ]d:9]. . . .',
    ];
    expect(await features(records, [], CONTIG)).toEqual([
      'chromosome_breakpoint 1 1 ID=variant1;ref=N;alt=.[d:9[;outside=before',
      'deletion 1 9 ID=variant2;alt=<DEL>',
      'insertion 1 1 ID=variant3;ref=-;alt=T;outside=before',
      'deletion 1 1 ID=variant4;ref=A;alt=-',
      'insertion 100 100 ID=variant5;ref=-;alt=T',
      'chromosome_breakpoint 100 100 ID=variant6;ref=N;alt=]d:9].;outside=after',
    ]);
  });

  test('beyond the end of a contig are refused, unless no sequence-region lines are written', async () => {
    const records = ['c 90 . A <DEL> . . END=101'];
    await expect(features(records, [], CONTIG)).rejects.toThrow(
      "line 4: expected a variant within the 100 bp that the header gives 'c', found one that reaches 101",
    );
    const { stdout } = await vcf2gff(vcfText(records, CONTIG), ['sequence-regions=f', 'types=so']);
    expect(stdout).toBe('##gff-version 3\nc\t.\tdeletion\t91\t101\t.\t+\t.\tID=variant1;alt=<DEL>\n');
  });

  test('keep the value of QUAL', async () => {
    const input = vcfText(
      ['1e+03', '0.123456', '0', '.', 'NaN', '+Inf'].map((quality) => `c 5 . A G ${quality} . .`),
    );
    const rows = (await vcf2gff(input)).stdout.trim().split('\n').slice(1);
    expect(rows.map((row) => row.split('\t')[5])).toEqual(['1000', '0.123456', '0', '.', '.', '.']);
    expect(rows.at(-1)).toMatch(/;qual=Inf$/);
  });

  test("keep users' text as text", async () => {
    const input = vcfText(['>a_b%é 5 x=1,y&z A <a;b> . f%1 END=6;a,b=é\x01=']).replace('a_b', 'a b');
    const { stdout } = await vcf2gff(input, [
      'types=so',
      'info=all',
      '--source',
      'my\tcaller',
      '--id-prefix',
      's;',
    ]);
    expect(stdout.split('\n')[1]).toBe(
      '%3Ea%20b%25%C3%A9\tmy%09caller\tsequence_alteration\t6\t6\t.\t+\t.\t' +
        'ID=s%3B1;Name=x%3D1%2Cy%26z;alt=<a%3Bb>;filter=f%251;info_END=6;info_a%2Cb=é%01%3D',
    );
  });
});

describe('a gVCF', () => {
  const records = [
    'c 1 . A <NON_REF> . . END=9',
    'c 10 . A G,<*> . . .',
    'c 11 . A . . . .',
    'c 12 . A *,<*> . . .',
    'c 13 . A <DEL> . . .',
  ];
  const variants = [
    'SNV 10 10 ID=variant2.1;ref=A;alt=G',
    'deletion 13 13 ID=variant5;alt=<DEL>;extent=unknown',
  ];

  test('gives its variants, and the report counts the rest', async () => {
    expect(await features(records)).toEqual(variants);
    const cwd = temporaryFolder();
    await vcf2gff(vcfText(records), ['report=r.json'], { cwd });
    expect(JSON.parse(readFileSync(join(cwd, 'r.json'), 'utf8'))).toMatchObject({
      records: 5,
      features: 2,
      featuresByType: { SNV: 1, deletion: 1 },
      allelesWithoutVariant: { overlapped: 1, unspecified: 3, missing: 1, sameAsReference: 0 },
      warnings: [expect.stringContaining('no END or SVLEN gives the extent of 1 symbolic allele')],
    });
  });

  test('warns of an ALT allele that is the same as REF', async () => {
    expect(await vcf2gff(vcfText(['c 5 . A a . . .']))).toMatchObject({
      stdout: '##gff-version 3\n',
      stderr: expect.stringContaining('1 ALT allele the same as REF gave no variant'),
    });
  });

  test('gives its blocks on request', async () => {
    expect(await features(records, ['--reference-blocks'])).toEqual([
      'region 1 9 ID=variant1',
      variants[0],
      'region 11 11 ID=variant3',
      variants[1],
    ]);
  });
});

describe('INFO', () => {
  const meta = ['INFO=<ID=X,Number=A>', 'INFO=<ID=Y,Number=R>', 'INFO=<ID=Z,Number=2>'];
  const info = async (text, keys, version = '4.2') =>
    (await features([`c 5 . A G,T . . ${text}`], [`info=${keys}`], { meta, version })).map((line) =>
      line.replace(/.*alt=.;?/, ''),
    );

  test('gives each allele its own values', async () => {
    expect(await info('X=1,.;Y=7,8,9;Z=3,4;DB;M=.;AF=0.1,0.2;AC=5', 'all')).toEqual([
      'info_X=1;info_Y=7,8;info_Z=3,4;info_DB=true;info_AF=0.1;info_AC=5',
      'info_Y=7,9;info_Z=3,4;info_DB=true;info_AF=0.2;info_AC=5',
    ]);
  });

  test('gives only the chosen keys', async () => {
    expect(await info('X=1;DP4=1;DP=2;DB', 'INFO/DP, DB,DP')).toEqual(
      Array(2).fill('info_DP=2;info_DB=true'),
    );
  });

  test('is percent-encoded from VCF 4.3 on, and is not encoded twice', async () => {
    expect((await info('N=a%3Bb%3a%2C,5%', 'N', '4.3'))[0]).toBe('info_N=a%3Bb:%2C,5%25');
    expect((await info('N=a%3Bb', 'N', '4.2'))[0]).toBe('info_N=a%253Bb');
  });

  test.each([
    ['X=1', "line 6: INFO/X: expected 2 values, found '1'"],
    ['DP=1;DP=2', "line 6: expected each INFO key once, found 'DP' twice"],
  ])('%s is refused', (text, message) => expect(info(text, 'all')).rejects.toThrow(message));

  test('warns of a key that no record has', async () => {
    const { stderr } = await vcf2gff(vcfText(['c 5 . A G . . X=1'], { meta }), ['info=x']);
    expect(stderr).toContain("the INFO key 'x'; did you mean 'X'?");
  });
});

describe('a file', () => {
  const MANY = Array.from(
    { length: 150_000 },
    (_, index) => `c${index >> 14} ${index + 1} . A G,AT 5 . DP=${index}`,
  );

  test('of many blocks gives every feature in order, on any number of threads', async () => {
    const expected = MANY.flatMap((_, index) => [
      `SNV ${index + 1} ${index + 1} ID=variant${index + 1}.1;ref=A;alt=G;info_DP=${index}`,
      `insertion ${index + 1} ${index + 1} ID=variant${index + 1}.2;ref=-;alt=T;info_DP=${index}`,
    ]).join();
    for (const threads of [1, 3])
      expect((await features(MANY, ['info=DP', `threads=${threads}`])).join() === expected).toBe(true);
  });

  test('may give far more text than it holds', async () => {
    const note = 'x'.repeat(900_000);
    const found = await features([`c 5 . A C,G,T . . N=${note}`, 'c 6 . A C . . .'], ['info=N']);
    expect(found.map((line) => line.replace(note, ''))).toEqual([
      ...['C', 'G', 'T'].map((alt, index) => `SNV 5 5 ID=variant1.${index + 1};ref=A;alt=${alt};info_N=`),
      'SNV 6 6 ID=variant2;ref=A;alt=C',
    ]);
  });

  test('with a late fault leaves no output, and the first fault is named', async () => {
    const cwd = temporaryFolder();
    const input = vcfText([...MANY, 'c x . A G . . .', 'c 5 . A']).trimEnd();
    const result = await vcf2gff(input, ['out=x.gff3', 'threads=3'], { cwd });
    expect(result).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('line 150,003: expected a whole number'),
    });
    expect(readdirSync(cwd)).toEqual([]);
  });

  test('that is empty gives the version line', async () => {
    expect(await vcf2gff('')).toMatchObject({ exitCode: 0, stdout: '##gff-version 3\n' });
  });

  test('is not given the name of another format', async () => {
    const result = await vcf2gff('', ['out=x.vcf.gz'], { cwd: temporaryFolder() });
    expect(result).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('the name says VCF') });
  });
});
