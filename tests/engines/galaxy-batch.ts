// The tests of galaxy/workflows/batch.gxwf.yml in galaxy.test.ts, which has the server.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { beforeAll, expect, test } from '@jest/globals';
import { execa } from 'execa';
import { AMPLICON_SAMPLES, amplicons, rowsOf } from '../support/amplicon-truth.ts';
import { expectCoverageSummary, expectPlanted } from '../support/batch-checks.ts';
import type { Element, GalaxyClient } from '../support/galaxy-client.ts';
import { nextflowDefaults } from '../support/nextflow-defaults.ts';
import { ROOT, runTool, temporaryFolder } from '../support/run-tool.ts';

export const BATCH_TOOLS = ['pileup', 'callvariants', 'consensus', 'vcf2gff', 'callvariants-summary'];
const WORKFLOW = readFileSync(join(ROOT, 'galaxy/workflows/batch.gxwf.yml'));
const REFERENCE = amplicons('NC_045512.2.fasta');
const DEFAULTS = nextflowDefaults();

export function declareBatchTests(client: () => GalaxyClient): void {
  const folder = temporaryFolder();
  let galaxy: GalaxyClient;
  let inputs: object;
  let run: Awaited<ReturnType<GalaxyClient['invoke']>>;

  beforeAll(async () => {
    galaxy = client();
    const [Alignments, Reference, Primers] = await Promise.all([
      uploadAlignments(galaxy, folder),
      galaxy.upload('reference', 'fasta', readFileSync(REFERENCE)),
      galaxy.upload('primers', 'bed', readFileSync(amplicons('primers.bed'))),
    ]);
    inputs = { Alignments, Reference, Primers };
    run = await galaxy.invoke(WORKFLOW, inputs);
  });

  test('a lowest depth of 0, at which nothing would be masked, is refused', async () => {
    await expect(galaxy.invoke(WORKFLOW, { ...inputs, 'Lowest depth': 0 })).rejects.toThrow(
      /1 <= value|at least 1/,
    );
  });

  async function textOf(dataset: { id: string }): Promise<string> {
    const { datatype, bytes } = await galaxy.download(dataset);
    return String(datatype === 'vcf_bgzip' ? gunzipSync(bytes) : bytes);
  }

  async function textOfSample(output: string, sample: string): Promise<string> {
    const { elements } = await galaxy.api(`dataset_collections/${run.output_collections[output].id}`);
    return textOf(elements.find((each: Element) => each.element_identifier === sample).object);
  }

  test('four jobs for each sample and three for all succeed', () => {
    expect(run.messages).toEqual([]);
    expect(run.jobs.filter(({ state }) => state !== 'ok')).toEqual([]);
    expect(run.jobs).toHaveLength(4 * AMPLICON_SAMPLES.length + 3);
  });

  // Galaxy passes over a setting whose name it does not know.
  test("the jobs have the Nextflow pipeline's options", () => {
    const { border, mincov, maf: minallelefraction, minedist, minedistmax } = DEFAULTS;
    const wanted = {
      pileup: {
        border,
        qtrim: 'right',
        overlaps: 'once',
        minmapq: 4,
        secondary: false,
        supplementary: false,
        duplicates: false,
        qcfail: false,
        introns: false,
      },
      callvariants: {
        border,
        mincov,
        minallelefraction,
        minedist,
        minedistmax,
        usebias: false,
        minstrandratio: 0,
      },
      consensus: { mincov },
      vcf2gff: { types: 'so' },
    };
    for (const [tool, options] of Object.entries(wanted)) {
      const jobs = run.jobs.filter(({ tool_id }) => tool_id === `readsmith_${tool}`);
      expect(jobs).not.toEqual([]);
      for (const [option, value] of Object.entries(options)) {
        const argument = new RegExp(` --${option}[ =]'?${value}(\\.0)?'? `);
        for (const job of jobs) expect(job.command_line).toMatch(argument);
      }
    }
  });

  test('each genome is checked against its alignments, without the primers', () => {
    const commands = run.jobs
      .filter(({ tool_id }) => tool_id === 'readsmith_consensus')
      .map((job) => job.command_line);
    expect(commands).toEqual(
      AMPLICON_SAMPLES.map(() => expect.stringMatching(/ --alignments[^]* --primers/)),
    );
  });

  test.concurrent.each(AMPLICON_SAMPLES)(
    '%s has exactly its planted variants, and its genome',
    async (sample) => {
      const [vcf, gff, genome] = await Promise.all(
        ['Variants', 'Variants as GFF3', 'Genomes'].map((output) => textOfSample(output, sample)),
      );
      const cohort = await textOf(run.outputs['Variants of all samples']);
      expectPlanted(sample, { vcf, gff, genome, cohort });
    },
  );

  test.concurrent(
    'the summaries have every sample, with the share of its genome that has five reads',
    async () => {
      expectCoverageSummary(await textOf(run.outputs['Coverage summary']));
      const variants = rowsOf(await textOf(run.outputs['Variant summary']));
      expect(variants.map(([name]) => name)).toEqual([...AMPLICON_SAMPLES, '(total)']);
      const report = await textOf(run.outputs.Report);
      for (const sample of AMPLICON_SAMPLES) expect(report).toContain(sample);
    },
  );
}

/** The steps of the Nextflow pipeline that come before the workflow's. */
async function uploadAlignments(galaxy: GalaxyClient, cwd: string) {
  const { hdist, trimq, minlength, aligner_args } = DEFAULTS;
  const succeed = async (tool: string, args: string[]) =>
    expect(await runTool(tool, args, { cwd })).toMatchObject({ exitCode: 0 });
  await succeed('demuxbyname', [
    ...[`in=${amplicons('run_R#.fastq.gz')}`, `samplesheet=${amplicons('barcodes.csv')}`],
    ...['out=%_#.fq', '--barcode', '--keep-empty', `hdist=${hdist}`],
  ]);
  const elements = AMPLICON_SAMPLES.map(async (name) => {
    await succeed('reformat', [
      `in=${name}_#.fq`,
      `out=${name}.#.fq`,
      'qtrim=right',
      `trimq=${trimq}`,
      `minlength=${minlength}`,
    ]);
    const args = ['-a', ...String(aligner_args).split(' '), REFERENCE, `${name}.1.fq`, `${name}.2.fq`];
    await execa('minimap2', args, { cwd }).pipe('samtools', ['sort', '-o', `${name}.bam`], { cwd });
    return { name, ...(await galaxy.upload('alignments', 'bam', readFileSync(join(cwd, `${name}.bam`)))) };
  });
  return galaxy.collect('samples', 'list', await Promise.all(elements));
}
