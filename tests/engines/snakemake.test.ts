import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { mainFiles } from '@readsmith/cli';
import {
  copyInputs,
  ENGINE_TIMEOUT_MS,
  type EngineJob,
  EXAMPLE,
  expectRejoined,
  expectSegments,
  firstJob,
  JOBS,
  labelsOf,
  optionsText,
  outputNames,
  pooledJob,
  samplesInVcf,
} from '../support/engine-jobs.ts';
import { runSnakemake } from '../support/run-snakemake.ts';
import { ROOT, temporaryFolder } from '../support/run-tool.ts';
import { describeTools } from '../support/describe-tools.ts';
import { expectOutputs, WORKFLOWS } from '../support/workflow-cases.ts';

/** Each job writes into a folder of its own, in whose name `#` and `%` must not be doubled. */
const folderOf = (index: number) => `out #${index}%`;

function listsOfMates(inputs: Record<string, string[]>): Record<string, string[]> {
  const [[port, paths]] = Object.entries(inputs);
  const ofMate = (mate: number) => paths.filter((_, index) => index % 2 === mate);
  return { [port]: ofMate(0), [`${port}2`]: ofMate(1) };
}

function ruleFor(each: EngineJob, index: number, inputs: Record<string, string[]>): string {
  const named = (files: Record<string, string[]>, folder = '') =>
    Object.entries(files)
      .map(([port, paths]) => [port, paths.map((path) => join(folder, path))] as const)
      .map(([port, paths]) => [port, JSON.stringify(paths.length === 1 ? paths[0] : paths)])
      .map(
        ([port, value]) =>
          `${port}=${each.workflow.outputs[port]?.sampleEnding ? `directory(${value})` : value}`,
      )
      .join(', ');
  const [main] = Object.keys(each.workflow.inputs);
  const params = Object.entries(labelsOf(each)).map(
    ([port, labels]) => `${port === main ? '' : `${port}_`}labels=${JSON.stringify(labels)}`,
  );
  if (each.workflow.inputs[main].cohortOption && !each.job.labels)
    params.push(`sample=${JSON.stringify(each.sample)}`);
  const isListOfPairs = each.job.inputSamples && mainFiles(each.job).length === 2;
  return `rule job${index}:
    input: ${named(isListOfPairs ? listsOfMates(inputs) : inputs)}
    output: ${named(outputNames(each), folderOf(index))}
    log: ${JSON.stringify(`logs/${index} ${each.sample}.log`)}
    params: extra=${JSON.stringify(optionsText(each.job))}, ${params.join(', ')}
    wrapper: "file:${ROOT}snakemake/wrappers/${each.workflow.description.name}"`;
}

/** A tool's first case, with this many files for one input. */
const MISFITS = [
  { tool: 'qualconv', port: 'reads', count: 3, message: "named 'reads' in the rule, found 3" },
  {
    tool: 'callvariants',
    port: 'alignments',
    count: 3,
    message: "expected 3 labels, one for each file of 'alignments', found 2",
  },
];

describe('the wrappers', () => {
  const folder = temporaryFolder();
  const jobs = JOBS.map((each, index) => ({ ...each, index }));
  const misfits = MISFITS.filter(({ tool }) => firstJob(tool)).map((each, at) => ({
    ...each,
    index: JOBS.length + at,
  }));
  let log: string;

  beforeAll(async () => {
    for (const name of ['test-data', 'snakemake']) symlinkSync(join(ROOT, name), join(folder, name));
    const inputs = JOBS.map((each, index) => copyInputs(each, join(folder, `inputs${index}`)));
    const rules = [
      ...JOBS.map((each, index) => ruleFor(each, index, inputs[index])),
      ...misfits.map(({ tool, port, count, index }) => {
        const own = inputs[JOBS.indexOf(firstJob(tool))];
        return ruleFor(firstJob(tool), index, { ...own, [port]: Array(count).fill(own[port][0]) });
      }),
    ];
    const tools = WORKFLOWS.map(({ description }) => description.name);
    const includes = tools.map((tool) => `include: "snakemake/wrappers/${tool}/test/Snakefile"`);
    writeFileSync(join(folder, 'Snakefile'), `${[...rules, ...includes].join('\n\n')}\n`);
    const targets = [
      ...rules.map((_, index) => `job${index}`),
      ...tools.map((tool) => `readsmith_${tool.replaceAll('-', '_')}`),
    ];
    ({ log } = await runSnakemake(['--keep-going', ...targets], folder));
    if (!existsSync(join(folder, 'logs'))) throw new Error(`Snakemake started no job:\n${log}`);
  }, ENGINE_TIMEOUT_MS);

  test.each(jobs.filter(({ job }) => !job.failure))('$title', (each) => {
    const results = join(folder, folderOf(each.index));
    expect(log).not.toContain(`Error in rule job${each.index}:`);
    expect(readdirSync(results).sort()).toEqual(Object.values(outputNames(each)).flat().sort());
    expectOutputs(each.job, outputNames(each), results);
  });

  test.each(jobs.filter(({ job }) => job.failure))('$title fails, and leaves only its log', (each) => {
    expect(log).toContain(`Error in rule job${each.index}:`);
    expect(readFileSync(join(folder, `logs/${each.index} ${each.sample}.log`), 'utf8')).toContain(
      each.job.failure,
    );
    for (const name of Object.values(outputNames(each)).flat()) {
      expect(existsSync(join(folder, folderOf(each.index), name))).toBe(false);
    }
  });

  describeTools(['callvariants'], 'callvariants', () => {
    test('params.sample names the one sample of several files', () => {
      const each = pooledJob();
      const vcf = join(folder, folderOf(JOBS.indexOf(each)), outputNames(each).vcf[0]);
      expect(samplesInVcf(vcf)).toEqual([each.sample]);
    });
  });

  for (const { tool, index, message } of misfits) {
    test(`${tool}: a file too many is refused, not dropped`, () => {
      expect(log).toContain(`Error in rule job${index}:`);
      expect(log).toContain(message);
    });
  }

  test.each(WORKFLOWS)("$description.name: the wrapper's own Snakefile", (workflow) => {
    const [job] = workflow.cases;
    const names = outputNames({ title: '', sample: 'sample', workflow, job });
    expectOutputs(job, names, join(folder, 'results', workflow.description.name));
  });
});

describeTools(['qualconv'], 'qualconv', () => {
  test('the example Snakefile converts a pair of files', async () => {
    const folder = temporaryFolder();
    const args = [
      '--snakefile',
      join(ROOT, 'snakemake/example/Snakefile'),
      '--config',
      `reads=${ROOT}test-data`,
    ];
    expect(await runSnakemake(args, folder)).toMatchObject({ exitCode: 0 });
    expectOutputs(EXAMPLE.job, EXAMPLE.written, folder);
  });
});

describeTools(['index', 'extract'], 'index and extract', () => {
  test('the scatter Snakefile gives segments that are together the files', async () => {
    const folder = temporaryFolder();
    const config = ['--config', `reads=${ROOT}test-data`, 'segments=3'];
    const args = ['--snakefile', join(ROOT, 'snakemake/scatter/Snakefile'), ...config];
    expect(await runSnakemake(args, folder)).toMatchObject({ exitCode: 0 });
    expectSegments(join(folder, 'results'), 3);
  });
});

describeTools(['demuxbyname', 'muxbyname'], 'demuxbyname and muxbyname', () => {
  test('the demultiplexing Snakefile finds the samples at a checkpoint, and joins them again', async () => {
    const folder = temporaryFolder();
    const config = ['--config', `pool=${ROOT}test-data/pool`, `samplesheet=${ROOT}test-data/pool.csv`];
    const args = ['--snakefile', join(ROOT, 'snakemake/demultiplex/Snakefile'), ...config];
    expect(await runSnakemake(args, folder)).toMatchObject({ exitCode: 0 });
    expectRejoined(join(folder, 'results'));
  });
});
