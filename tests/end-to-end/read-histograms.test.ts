import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { bundlePath } from '../support/run-tool.ts';
import { type Files, runShell } from '../support/shell.ts';

async function reformat(args: string, files: Files) {
  const { folder, ...result } = await runShell('', `node ${bundlePath('reformat')} ${args}`, files);
  const rows = (name: string): string[] =>
    readFileSync(join(folder, name), 'utf8').replaceAll('\t', ' ').trim().split('\n').slice(1);
  return { ...result, rows };
}

const READS = { 'r.fq': '@a\nACGTAC\n+\n++++55\n@b\nGG\n+\n55\n@c\nTTTTT\n+\n+++++\n' };

test('histograms show the reads that were asked for once, before trimming, filters and an exact sample', async () => {
  const { rows } = await reformat('in=r.fq out=o.fq reads=2 ftl=1 minlength=3 srt=1 lhist=l', READS);
  expect(rows('l')).toEqual(['2 1', '6 1']);
  expect(rows('o.fq')[0]).toBe('CGTAC');
});

test('scores are Phred scores whatever encoding is written', async () => {
  const { rows } = await reformat('in=r.fq out=o.fq qin=33 qout=64 qchist=q', READS);
  expect([rows('q')[10], rows('q')[20]]).toEqual(['10 9 0.69231', '20 4 0.30769']);
});

test('what lies past maxhistlen is counted in a warning, and in the other histograms', async () => {
  const { rows, stderr } = await reformat('in=r.fq qin=33 maxhistlen=4 qhist=q qchist=c bhist=b', READS);
  expect(stderr).toContain('left out of qhist: 3 bases past position 4 (--max-hist-len), in 2 reads');
  expect([rows('q').length, rows('b').length, rows('c')[20]]).toEqual([4, 6, '20 4 0.30769']);
});

test('wrapped FASTA has bases and k-mers, and a warning for its lack of scores', async () => {
  const { rows, stderr } = await reformat('in=r.fa k=3 cardinality gcbins=4 gchist=g qhist=q', {
    'r.fa': '>a\nAACC\nGGTT\n',
  });
  expect(rows('g').slice(4)).toEqual(['0.0 0', '25.0 0', '50.0 1', '75.0 0', '100.0 0']);
  // AAC, ACC and CCG, and then their reverse complements.
  expect(stderr).toMatch(/3-mers processed:\s+6\nCorrect 3-mers:\s+100\.00%\nUnique 3-mers:\s+3\n/);
  expect(stderr).toContain('left out of qhist: 8 bases without a quality score');
});

test.each(['out=o.sam', 'out=o.fq', 'out=o#.fq', ''])(
  'each read of SAM counts once, as it was sequenced (%s)',
  async (out) => {
    const records = [
      '@SQ SN:c LN:99',
      'a 99 c 1 60 2M = 9 10 AC +5',
      'a 147 c 9 60 2M = 1 -10 AC +5',
      'a 355 c 5 0 2M = 9 6 AC +5',
      '',
    ];
    const { rows } = await reformat(`in=r.sam ${out} qhist=q lhist=l`, {
      'r.sam': records.join('\n').replaceAll(' ', '\t'),
    });
    expect(rows('q')).toEqual(['1 10.000 10.000 20.000 20.000', '2 20.000 20.000 10.000 10.000']);
    expect(rows('l')).toEqual(['2 2']);
  },
);

test.each([
  ['k=33 cardinality', '--cardinality needs a --k of at most 32, found 33'],
  ['gchist=g gcplot histlayout=multiqc', 'MultiQC cannot read the bars'],
  ['bhist=h qhist=h', 'this output is also another output'],
])('%s is refused', async (args, message) => {
  expect(await reformat(`in=r.fq ${args}`, READS)).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(message),
  });
});
