import { expect, test } from '@jest/globals';
import { fastqOf, runTools } from '../support/read-runs.ts';

const RENAMED = '@a\nACGT\n+\n5555\n@b\nACGT\n+SRR1.2 b\n5555\n@c\nACGT\n+SRR1.3 c\n5555\n';

test.each([
  ['{reformat} in stdout.fq', fastqOf('a', 'b', 'c')],
  ['{qualconv} in', fastqOf('a', 'b', 'c')],
  ['{muxbyname} in --label s --keep-names', fastqOf('s|a', 's|b', 's|c')],
  ['{demuxbyname} in=in length=1 out=o%.fq && cat o?.fq', fastqOf('a', 'b', 'c')],
  ['{testformat} in', expect.stringMatching(/^Reads\s+3$/m)],
  ['{index} in && {extract} in --count 3', RENAMED],
])("%s reads '+' lines with other titles, with one warning", async (command, stdout) => {
  expect(await runTools(command, { in: RENAMED })).toMatchObject({
    exitCode: 0,
    stdout,
    stderr: expect.stringMatching(
      /^.*warning: in: record 2 \('b'\), line 5: its '\+' line has another title.*\n$/,
    ),
  });
});

test.each([
  ['{reformat} in stdout.fa', '>a\nACGT\n>b\nGG\n'],
  ['{reformat} in stdout.fa fixjunk', '>a\nACGT\n>b\nGG\n'],
  ['{muxbyname} in --label s --keep-names', '>s|a\nAC\nGT\n>s|b\nGG\n'],
  ['{testformat} in', expect.stringMatching(/^Bases\s+6$/m)],
])('%s passes over blanks at the ends of FASTA lines', async (command, stdout) => {
  const result = await runTools(command, { in: '>a\nAC \nGT\t \r\n>b\nGG  ' });
  expect(result).toMatchObject({ exitCode: 0, stdout, stderr: '' });
});

test('a name column that is empty gets a warning', async () => {
  expect(
    await runTools('{reformat} in stdout.fq', { in: 'name,seq,qual\n,ACGT,5555\n,ACGT,5555\n' }),
  ).toMatchObject({
    stdout: fastqOf('', ''),
    stderr: expect.stringMatching(/^.*warning: in: record 1 \(''\), line 2: its name is empty.*\n$/),
  });
});

test('two stray quotation marks do not hide the rows between them in silence', async () => {
  const table = 'name,seq,qual,note\na,ACGT,5555,"big\nb,ACGT,5555,5"\n';
  expect((await runTools('{reformat} in stdout.fq', { in: table })).stderr).toContain(
    'lines that look like rows',
  );
});
