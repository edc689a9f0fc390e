// The variant tools' tests in galaxy.test.ts, which has the server.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, expect, test } from '@jest/globals';
import { writeCramFiles } from '../support/cram-files.ts';
import { AWKWARD, elementsOf, type GalaxyClient, mapOver, type Reference } from '../support/galaxy-client.ts';
import { ROOT } from '../support/paths.ts';

const testData = (name: string) => readFileSync(join(ROOT, 'test-data', name));
const NAMES = [`${AWKWARD}, a`, 'kidney'];

export function declareVariantTests(client: () => GalaxyClient): void {
  const { cram } = writeCramFiles();
  let galaxy: GalaxyClient;
  let reference: Reference;
  let datasets: Reference[];

  beforeAll(async () => {
    galaxy = client();
    [reference, ...datasets] = await Promise.all([
      galaxy.upload('genome', 'fasta.gz', gzipSync(testData('genome.fasta'))),
      galaxy.upload(NAMES[0], 'cram', readFileSync(cram)),
      galaxy.upload(NAMES[1], 'bam', testData('kidney.bam')),
    ]);
  });

  const call = (grouping: string, inputs: object) =>
    galaxy.run('readsmith_callvariants', {
      'alignments|grouping': grouping,
      reference,
      ploidy: 2,
      ...inputs,
    });

  async function samplesIn(vcf: { id: string }) {
    const { datatype, bytes } = await galaxy.download(vcf);
    expect(datatype).toBe('vcf_bgzip');
    return /^#CHROM.*/m
      .exec(String(gunzipSync(bytes)))![0]
      .split('\t')
      .slice(9);
  }

  test.concurrent.each([
    ['cohort', {}, NAMES],
    ['pooled', {}, [NAMES[0]]],
    ['pooled', { 'alignments|sample': `${AWKWARD}, b` }, [`${AWKWARD}, b`]],
  ])('datasets as %s, with %j, give one VCF', async (grouping, more, samples) => {
    const { jobs } = await call(grouping, { 'alignments|files': { values: datasets }, ...more });
    expect(jobs).toMatchObject([{ state: 'ok' }]);
    expect(await samplesIn(jobs[0].outputs.out_vcf)).toEqual(samples);
  });

  test.concurrent(
    'a list gives a VCF and a depth table for each element, which the summary joins',
    async () => {
      // Identifiers that differ from the datasets' names show which of the two is used.
      const names = NAMES.map((name) => `${name}2`);
      const list = await galaxy.collect(
        'samples',
        'list',
        datasets.map((each, at) => ({ name: names[at], ...each })),
      );
      const [calls, depths] = await Promise.all([
        call('single', { 'alignments|file': mapOver(list) }),
        galaxy.run('readsmith_pileup', {
          alignments: mapOver(list),
          reference,
          write_covstats: false,
          extra_outputs: ['basecov'],
        }),
      ]);
      const vcfs = await elementsOf(galaxy, calls, 'out_vcf');
      expect(await Promise.all(vcfs.map(({ object }) => samplesIn(object)))).toEqual(
        names.map((name) => [name]),
      );
      // Galaxy's tabix has taken the file.
      expect((await galaxy.api(`datasets/${vcfs[0].object.id}`)).meta_files).toMatchObject([
        { file_type: 'tabix_index' },
      ]);

      const resultOf = (run: { implicit_collections: Reference[] }) => ({
        src: 'hdca',
        id: run.implicit_collections[0].id,
      });
      const { jobs } = await galaxy.run('readsmith_callvariants_summary', {
        vcfs: resultOf(calls),
        coverage: resultOf(depths),
      });
      expect(jobs).toMatchObject([{ state: 'ok', tool_stderr: expect.not.stringContaining('warning') }]);
      const table = String((await galaxy.download(jobs[0].outputs.out_summary)).bytes);
      const [header, ...rows] = table
        .trimEnd()
        .split('\n')
        .map((line) => line.split('\t'));
      const column = (name: string) => rows.map((row) => row[header.indexOf(name)]);
      // The summary guards a leading dash from spreadsheets.
      expect(column('#Sample')).toEqual([`'${names[0]}`, names[1], '(total)']);
      expect(column('variant_sites').slice(0, 2)).toEqual(['5', '3']);
      expect(column('AvgCov')[0]).toBe('27.24');

      // The test server has the tool on its allowlist.
      const page = await galaxy.request(`datasets/${jobs[0].outputs.out_html.id}/display?preview=true`);
      expect(page.headers.get('content-type')).toMatch(/^text\/html/);
      expect(await page.text()).toMatch(/<script>.*<\/script>.*<\/html>\s*$/s);
    },
  );
}
