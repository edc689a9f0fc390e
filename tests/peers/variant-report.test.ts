import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, test } from '@jest/globals';
import { Browser } from '../support/browser.ts';
import { ROOT, runTool, temporaryFolder } from '../support/run-tool.ts';
import { vcfOf } from '../support/one-contig-vcf.ts';

const cwd = temporaryFolder();
let browser: Browser;

beforeAll(async () => void (browser = await Browser.start(join(cwd, 'profile'))), 60_000);
afterAll(() => browser.close());
afterEach(() => {
  expect(browser.errors.splice(0)).toEqual([]);
  expect(browser.requests.splice(0)).toEqual([expect.stringMatching(/^file:.*report\.html$/)]);
});

async function openReport(vcf: string, ...args: string[]): Promise<void> {
  writeFileSync(join(cwd, 'calls.vcf'), vcf);
  const result = await runTool('callvariants-summary', [...args, 'html=report.html', 'ow'], { cwd });
  expect(result).toMatchObject({ exitCode: 0 });
  await browser.open(join(cwd, 'report.html'));
}

test('500 samples can be sorted, searched and chosen, with no network', async () => {
  // Sample sN carries the first 3N variants, so counts pass 1,000, and sort otherwise as text.
  const numbers = Array.from({ length: 500 }, (_, index) => ((index * 7) % 500) + 1);
  const records = Array.from({ length: 1500 }, (_, index) => {
    const calls = numbers.map((number) => (index < 3 * number ? '0/1' : '0/0'));
    return `${index + 1} A G 30 PASS . GT ${calls.join(' ')}`;
  });
  await openReport(
    vcfOf(
      numbers.map((number) => `s${number}`),
      records,
    ),
    'calls.vcf',
  );
  const names = () => browser.texts('#sample-table tbody th');
  const ascending = numbers.map((_, index) => `s${index + 1}`);

  await browser.click('#sample-table thead th', 'AllelesSNP');
  expect(await names()).toEqual(ascending.toReversed());
  await browser.click('#sample-table thead th', 'AllelesSNP');
  expect(await names()).toEqual(ascending);
  expect(await browser.texts('#variant-table .sample')).toEqual(ascending);

  await browser.type('#sample-search', 'S50');
  expect(await names()).toEqual(['s50', 's500']);
  await browser.click('#variant-table thead th', 'Carriers');
  await browser.click('#variant-table thead th', 'Carriers');
  expect(await browser.texts('#variant-table tbody tr:first-child > *')).toEqual([
    'c:1498 A>G',
    'snp',
    '1',
    '0/0',
    '0/1',
  ]);
  await browser.click('#next');
  expect(await browser.texts('#variant-count')).toEqual(['101 to 200 of 1,500']);
  await browser.type('#variant-search', ':1234');
  expect(await browser.texts('#variant-table tbody th')).toEqual(['c:1234 A>G']);

  const qualities = () =>
    browser.evaluate("[...document.querySelectorAll('#distributions .bar')].map((bar) => bar.title)");
  expect(await qualities()).toContain('30 to under 31: 1,500 sites');
  await browser.click('#sample-table tbody th', 's50');
  expect(await qualities()).toContain('30 to under 31: 150 sites');

  expect(await browser.texts('#sample-table thead th')).not.toContain('AllelesMNP');
  await browser.click('#all-columns');
  expect(await browser.texts('#sample-table thead th')).toContain('AllelesMNP');
}, 120_000);

test("users' text stays text", async () => {
  const text = '</script><u>"&amp;\'<!--é';
  const vcf = vcfOf([text], [`1 A <DEL> 5 ${text.replace(';', '')} END=5 GT 1`]).replace(/^c\t/m, '<u>\t');
  await openReport(vcf, 'calls.vcf', `label=${text}`, `title=${text}`);
  for (const place of ['h1', '#sample-table tbody th', '#file-table tbody th', '#variant-table .sample'])
    expect(await browser.texts(place)).toEqual([text]);
  expect(await browser.texts('#variant-table tbody th')).toEqual(['<u>:1 A><DEL>']);
  expect(await browser.evaluate("document.querySelectorAll('u, del').length")).toBe(0);
});

test.each([['calls.vcf'], [`coverage=${join(ROOT, 'test-data', 'liver.basecov.tsv')}`]])(
  'a report without variants works too',
  async (input) => {
    await openReport(vcfOf(['liver.basecov'], []), input);
    await browser.click('#sample-table thead th', 'Sample');
    expect(await browser.texts('[aria-sort], #sample-table tbody th')).toEqual(['Sample', 'liver.basecov']);
  },
);
