import { describe, expect, test } from '@jest/globals';
import { fastqOf, runTools } from '../support/read-runs.ts';

const HEADER = '@HD\tVN:1.6\tSO:unsorted\n';
const BASES = 'CACGCTCA';
const CALLS = 'MM:Z:C+m?,0,1;\tML:B:C,11,22\tMN:i:8';
const TAGS = `${CALLS}\tRX:Z:AC GT\tqs:f:7.5\tRG:Z:g`;
const record = (tags, bases = BASES) =>
  `r\t4\t*\t0\t0\t*\t*\t0\t0\t${bases}\t${'5'.repeat(bases.length)}\t${tags}\n`;
const FILES = {
  'in.sam': `${HEADER}@RG\tID:g\n${record(TAGS)}`,
  'in.fq': fastqOf([`r\t${TAGS}`, BASES]),
  'calls.fq': fastqOf([`r\t${CALLS}`, BASES, '##5555##']),
};
const run = (script, files = {}) => runTools(script, { ...FILES, ...files });

describe('between records and titles', () => {
  test.each([
    ['{reformat} in.sam stdout.fq keeptags=all', FILES['in.fq']],
    ['{reformat} in.fq stdout.sam keeptags', HEADER + record(TAGS)],
    ['{reformat} in.fq x.bam keeptags=t && {reformat} x.bam stdout.fq keeptags=*', FILES['in.fq']],
    ['{reformat} in.sam stdout.fq keeptags=RX,ML,MM,MN', fastqOf([`r\t${CALLS}\tRX:Z:AC GT`, BASES])],
    [
      '{reformat} in.sam x.bam unaligned keeptags=MM,ML,RX,RG ftl=1 && {reformat} x.bam stdout.sam',
      `${HEADER}@RG\tID:g\n${record('MM:Z:C+m?,1;\tML:B:C,22\tRX:Z:AC GT\tRG:Z:g', BASES.slice(1))}`,
    ],
    ['{reformat} in.fq stdout.fq trd fixheaders addslash keeptags=all', fastqOf([`r /1\t${TAGS}`, BASES])],
  ])('%s keeps tags', async (script, stdout) => {
    expect(await run(script)).toMatchObject({ exitCode: 0, stdout, stderr: '' });
  });

  test.each([
    '{reformat} in.sam o.fq',
    '{reformat} in.sam x.bam && {reformat} x.bam o.fq',
    '{reformat} in.sam o.sam unaligned keeptags=RG',
    '{reformat} in.fq o.sam',
    '{reformat} in.fq o.fq trd',
    '{muxbyname} in.fq',
  ])('%s warns once of those that it drops', async (script) => {
    expect((await run(script)).stderr).toMatch(/^.*warning: .*the tags MM, ML, RX,.*--keep-.*\n$/);
  });

  test('the rest of a title goes in CO', async () => {
    const { stdout } = await run('{reformat} x stdout.sam keeptags=RX', {
      x: fastqOf(['r one\tRX:Z:A\tzz:i:1', BASES]),
    });
    expect(stdout).toBe(HEADER + record('RX:Z:A\tCO:Z:one zz:i:1'));
  });

  test.each(['r\tNM:i:x', 'r\tNM:i:1\tNM:i:2'])('the title %j is refused', async (title) => {
    const result = await run('{reformat} x stdout.sam keeptags=all', { x: fastqOf(title) });
    expect(result).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(/x: record 1 .*found .*'NM:i:/),
    });
  });
});

describe('MM, ML and MN', () => {
  // The calls are on the Cs at 0 and 4.
  test.each([
    ['qtrim=rl trimq=10', ['r MM:Z:C+m?,1; ML:B:C,22 MN:i:4']],
    ['ftr=3', ['r MM:Z:C+m?,0; ML:B:C,11 MN:i:4']],
    ['rcomp', ['r MM:Z:G-m?,1,1; ML:B:C,22,11 MN:i:8']],
    ['rcomp ftr2=1', ['r MM:Z:G-m?,1; ML:B:C,22 MN:i:7']],
    ['ftl=1 padleft=2 padsymbol=C', ['r MM:Z:C+m?,3; ML:B:C,22 MN:i:9']],
    ['remap=AC', ['r MM:Z:C+m?,0,2; ML:B:C,11,22 MN:i:8']],
    ['breaklength=4', ['r_1 MM:Z:C+m?,0; ML:B:C,11 MN:i:4', 'r_2 MM:Z:C+m?,0; ML:B:C,22 MN:i:4']],
  ])('stay true under %s', async (options, titles) => {
    const { stdout, stderr } = await run(`{reformat} calls.fq stdout.fq ${options}`);
    expect([stdout.replaceAll('\t', ' ').match(/(?<=^@).*/gm), stderr]).toEqual([titles, '']);
  });

  test.each([
    ['calls.fq remap=CT', 'r\tMM:Z:C+m?;\tML:B:C\tMN:i:8', 'removed 2 calls from MM and ML'],
    ['stale.fq ftl=1', 'r\tRX:Z:A', 'removed MM, ML and MN from 1 read'],
    ['clipped.sam keeptags=all', 'r', 'removed MM, ML and MN from 1 read'],
    ['moves.fq ftl=1', 'r\tmv:B:c,5,1', 'still describe the reads as they came: mv'],
  ])('get a warning in %s', async (options, title, warning) => {
    const { stdout, stderr } = await run(`{reformat} out=stdout.fq in=${options}`, {
      'stale.fq': fastqOf(`r\t${CALLS}\tRX:Z:A`),
      'moves.fq': fastqOf('r\tmv:B:c,5,1'),
      'clipped.sam': '@SQ\tSN:c\tLN:9\nr\t0\tc\t1\t9\t2H2M\t*\t0\t0\tCC\t55\tMM:Z:C+m,0;\n',
    });
    expect([stdout.split('\n')[0], stderr]).toEqual([`@${title}`, expect.stringContaining(warning)]);
  });
});

describe("'=' in SEQ", () => {
  const files = {
    'ref.fa': '>c\nAAcgTTGCA\n',
    'x.sam':
      '@SQ\tSN:c\tLN:9\nf\t0\tc\t2\t9\t1S2M1I1M2D2M\t*\t0\t0\tT==A=T=\t5555555\nb\t16\tc\t3\t9\t3M\t*\t0\t0\t===\t555\n',
  };

  test.each(['cp x.sam x', '{reformat} x.sam x.bam; mv x.bam x'])(
    'is the base of the reference after %s',
    async (script) => {
      expect(await run(`${script}; {reformat} x stdout.fq ref=ref.fa`, files)).toMatchObject({
        stdout: fastqOf(['f', 'TACAGTC'], ['b', 'ACG']),
        stderr: '',
      });
    },
  );

  test('gets a warning without one', async () => {
    expect((await run('{reformat} x.sam stdout.fq', files)).stderr).toContain(
      "2 reads kept '=' in place of bases: give --ref",
    );
  });
});

describe('tags with spaces between them', () => {
  const spaced = CALLS.replaceAll('\t', ' ');
  // The first C, which has the first call, is cut off. One C is still skipped before the other call.
  const trimmed = 'MM:Z:C+m?,1; ML:B:C,22 MN:i:7';

  test.each([
    [HEADER + record(`CO:Z:${spaced}`), `r\tCO:Z:${trimmed}`],
    [fastqOf([`r\tCO:Z:note ${spaced}\tRG:Z:g`, BASES]), `r\tCO:Z:note ${trimmed}\tRG:Z:g`],
    [fastqOf([`r ${spaced}\tRG:Z:g`, BASES]), `r ${trimmed}\tRG:Z:g`],
  ])('are rewritten in %j', async (text, title) => {
    expect(await run('{reformat} x stdout.fq keeptags=all ftl=1', { x: text })).toMatchObject({
      stdout: fastqOf([title, BASES.slice(1)]),
      stderr: '',
    });
  });

  test('are removed from CO with a warning if they do not fit', async () => {
    const x = fastqOf(['r\tCO:Z:MM:Z:C+m,9; ML:B:C,1', BASES]);
    expect(await run('{reformat} x stdout.fq ftl=1', { x })).toMatchObject({
      stdout: fastqOf(['r', BASES.slice(1)]),
      stderr: expect.stringContaining('removed MM, ML and MN from 1 read'),
    });
  });

  test('become a tag each, though the title has tabs too', async () => {
    const x = fastqOf([`r ${spaced}\tRX:Z:AC GT qs:f:7.5 RG:Z:g`, BASES]);
    expect((await run('{reformat} x stdout.sam keeptags=all', { x })).stdout).toBe(HEADER + record(TAGS));
  });
});
