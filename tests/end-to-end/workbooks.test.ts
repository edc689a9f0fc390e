import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { runTool, temporaryFolder } from '../support/run-tool.ts';
import { workbookOf } from '../support/workbooks.ts';

const read = (barcode) => `@r${barcode} 1:N:0:${barcode}\nACGT\n+\nII#I\n`;
const SHEET = [
  ['Plate 7'],
  [],
  ['Sample', 'i7', 'i5'],
  ['liver, left', 'AACC', 'GGTA'],
  [12, 'CCAA', 'TTGC'],
];

function run(tool, args, file) {
  const cwd = temporaryFolder();
  writeFileSync(join(cwd, 'file'), file);
  return runTool(tool, args.split(' '), {
    cwd,
    input: ['AACC+GGTA', 'CCAA+TTGC', 'GGGG+GGGG'].map(read).join(''),
  });
}

test('a sample sheet may be a workbook', async () => {
  const { stdout } = await run('demuxbyname', 'in=- sheet=file stats=stdout', workbookOf(SHEET));
  expect(stdout).toContain('Unmatched\t1\t4\n12\t1\t4\nliver, left\t1\t4\n');
});

test('a list of barcodes may be a workbook', async () => {
  const list = workbookOf([['CCAA+TTGC']]);
  expect((await run('reformat', 'in=- out=stdout.fq barcodes=file', list)).stdout).toBe(read('CCAA+TTGC'));
  expect((await run('demuxbyname', 'in=- barcode names=file stats=stdout', list)).stdout).toContain(
    'CCAA+TTGC\t1\t4',
  );
});

test('a workbook in place of reads is named as one', async () => {
  expect(await run('reformat', 'in=file', workbookOf(SHEET))).toMatchObject({
    exitCode: 1,
    stderr: expect.stringMatching(/file: .*found a workbook.*save it as CSV/),
  });
});

test('a workbook in place of a file of options is named as one', async () => {
  expect((await run('reformat', '--config file', workbookOf(SHEET))).stderr).toContain('found a workbook');
});
