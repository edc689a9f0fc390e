import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { formatFastq, simulateReads } from '../../scripts/simulator/reads.ts';
import { ENGINE_TIMEOUT_MS, pathWithTools } from '../support/engine-jobs.ts';
import { runNextflow } from '../support/nextflow-driver.ts';
import { ROOT, temporaryFolder } from '../support/run-tool.ts';
import { runShell } from '../support/shell.ts';

const EXAMPLE = join(ROOT, 'nextflow/scatter-gather');
const AMPLICONS = join(ROOT, 'test-data/amplicons');
const TRIM = '--qin sanger --qtrim right --trimq 10 --min-length 30';
const AWKWARD = `-it's "a" $(echo b) [c]*: #1 50%`;

/** Tasks of one CPU start sooner. */
const CONFIG = `executor.cpus = 4
process { withName: 'READSMITH_[A-Z0-9_]+' { cpus = 1; memory = null } }
trace { enabled = true; overwrite = true; file = 'trace.tsv'; fields = 'process,tag,status,workdir' }
`;

function launchFolder(settings = ''): string {
  const folder = temporaryFolder();
  writeFileSync(join(folder, 'test.config'), CONFIG + settings);
  return folder;
}

const launch = (folder: string, ...args: string[]) =>
  runNextflow(['-c', 'test.config', 'run', ...args], folder);

function tasksIn(folder: string) {
  const [, ...rows] = readFileSync(join(folder, 'trace.tsv'), 'utf8').trimEnd().split('\n');
  return rows.map((row) => {
    const [process, tag, status, workdir] = row.split('\t');
    return { step: process.replace(/.*READSMITH_/, ''), tag, status, workdir };
  });
}

async function outputOf(script: string): Promise<string> {
  const { exitCode, stdout, stderr } = await runShell(pathWithTools(), script);
  if (exitCode !== 0) throw new Error(stderr);
  return stdout;
}

describe('the subworkflow', () => {
  const [R1, R2] = [1, 2].map((mate) =>
    simulateReads('novaseq', 101, mate).map((read) => formatFastq([read], 33)),
  );
  const PAIRS = R1.flatMap((first, n) => [first, R2[n]]);
  const COPY = { command: 'cat', merge: 'cat', ending: 'fastq' };
  // The brackets keep the pattern from finding itself in the task's script.
  const DELAY_FIRST = "if grep -qe '--segment [0] ' .command.sh; then sleep 2; fi";
  const SAMPLES = [
    // With more than ten segments, an order by name would be wrong.
    { id: AWKWARD, mates: [R1, R2], work: { segments: 11 } },
    // The first segment ends after the second.
    { id: 'single', mates: [R1], work: { segments: 2, command: `gzip; ${DELAY_FIRST}`, ending: 'fastq.gz' } },
    { id: 'one pair', mates: [R1.slice(0, 1), R2.slice(0, 1)], work: { segments: 3 } },
    { id: 'empty', mates: [[]], work: { segments: 1 } },
    {
      id: `"interleaved"`,
      single_end: false,
      mates: [PAIRS],
      work: {
        segments: 2,
        command: 'echo "$SAMPLE $PAIRED $THREADS $(wc -l)"',
        merge: 'sort -r',
        ending: 'log',
      },
    },
    { id: 'failed command', mates: [R1.slice(0, 1)], work: { segments: 2, command: 'grep . | cat; true' } },
    { id: 'out of step', mates: [R1, R2.toReversed()], work: { segments: 1 } },
  ];
  const folder = launchFolder("process.errorStrategy = 'ignore'");
  let tasks: ReturnType<typeof tasksIn>;
  let merged: Record<string, string>;

  async function runSamples(...args: string[]) {
    const log = await launch(folder, 'main.nf', '-params-file', 'samples.json', ...args);
    return Object.fromEntries([...log.matchAll(/^MERGED (.*)\t(.*)$/gm)].map(([, id, path]) => [id, path]));
  }

  beforeAll(async () => {
    const samples = SAMPLES.map(({ mates, work, ...meta }) => {
      const reads = mates.map((records, mate) => {
        const path = join(folder, `${meta.id.replace(/[[\]*:]/g, '')}_${mate}.fastq.gz`);
        writeFileSync(path, records.length > 0 ? gzipSync(records.join('')) : '');
        return path;
      });
      return { meta, reads, work: { ...COPY, ...work } };
    });
    writeFileSync(join(folder, 'samples.json'), JSON.stringify({ samples }));
    writeFileSync(
      join(folder, 'main.nf'),
      `include { READSMITH_SCATTER_GATHER } from '${ROOT}nextflow/subworkflows/readsmith/scatter-gather/main'
      workflow {
        def samples = channel.fromList(params.samples)
          .map { row -> [row.meta, row.reads.collect { path -> file(path, glob: false) }, [], row.work] }
        READSMITH_SCATTER_GATHER(samples)
        READSMITH_SCATTER_GATHER.out.merged.view { meta, path -> "MERGED \${meta.id}\\t\${path}" }
      }`,
    );
    merged = await runSamples();
    tasks = tasksIn(folder);
  }, ENGINE_TIMEOUT_MS);

  const statusesOf = (step: string, id: string) =>
    tasks
      .filter((task) => task.step === step && task.tag.replace(/ \d+$/, '') === id)
      .map(({ status }) => status)
      .sort();

  test('gathers every read once, in the order of the files', () => {
    expect(readFileSync(merged[AWKWARD], 'utf8')).toBe(PAIRS.join(''));
    expect(basename(merged[AWKWARD])).toBe(`${AWKWARD}.fastq`);
    expect(gunzipSync(readFileSync(merged.single)).toString()).toBe(R1.join(''));
  });

  test('takes more segments than reads, and an empty file', () => {
    expect(readFileSync(merged['one pair'], 'utf8')).toBe(R1[0] + R2[0]);
    expect(readFileSync(merged.empty, 'utf8')).toBe('');
  });

  test('tells the command of its sample, and gives it whole pairs', () => {
    expect(readFileSync(merged['"interleaved"'], 'utf8')).toBe(
      '"interleaved" true 1 408\n"interleaved" true 1 400\n',
    );
  });

  test('indexes a sample once, and gives each segment a task', () => {
    for (const { id, work } of SAMPLES) {
      expect(statusesOf('INDEX', id)).toHaveLength(1);
      expect(statusesOf('SEGMENT', id)).toHaveLength(work.segments);
    }
  });

  test.each([
    ['failed command', ['COMPLETED', 'FAILED']],
    ['out of step', ['FAILED']],
  ])('does not gather a sample with a failure on either side of the pipe: %s', (id, statuses) => {
    expect(statusesOf('SEGMENT', id)).toEqual(statuses);
    expect(statusesOf('GATHER', id)).toEqual([]);
  });

  test('-resume repeats only the tasks that failed', async () => {
    expect(await runSamples('-resume')).toEqual(merged);
    const tagsUnless = (rows: typeof tasks, status: string) =>
      rows.flatMap((task) => (task.status === status ? [] : task.tag)).sort();
    expect(tagsUnless(tasksIn(folder), 'CACHED')).toEqual(tagsUnless(tasks, 'COMPLETED'));
  });
});

describe('the example pipeline', () => {
  const READS = ['--reads', join(AMPLICONS, '*_R{1,2}.fastq.gz')];
  const REFERENCE = join(AMPLICONS, 'NC_045512.2.fasta');
  const TRIM_WHOLE = `readsmith-reformat --in '${AMPLICONS}/run_R#.fastq.gz' --out - ${TRIM}`;

  test.concurrent('trims as one job does', async () => {
    const folder = launchFolder();
    await launch(folder, EXAMPLE, ...READS, '--segments', '2');
    const trimmed = gunzipSync(readFileSync(join(folder, 'results/run.fastq.gz'))).toString();
    expect(trimmed).toMatch(/^@/);
    expect(trimmed).toBe(await outputOf(TRIM_WHOLE));
  });

  test.concurrent('aligns as one job does, with no split reads on disk', async () => {
    const folder = launchFolder();
    await launch(folder, EXAMPLE, ...READS, '--reference', REFERENCE, '--segments', '3');
    const align = `minimap2 -a -x sr '${REFERENCE}' - | samtools sort | samtools view`;
    // samtools merge moves the RG tag to the end, so it is checked and then left out.
    const alignments = await outputOf(`samtools view -d RG:run -x RG '${folder}/results/run.bam'`);
    expect(alignments).toMatch(/\t99\tNC_045512/);
    expect(alignments).toBe(await outputOf(`${TRIM_WHOLE} | ${align}`));

    const ownFiles = tasksIn(folder)
      .filter(({ step }) => step === 'SEGMENT')
      .map(({ workdir }) =>
        readdirSync(workdir, { recursive: true, withFileTypes: true })
          .filter((entry) => entry.isFile() && !/^\.(command\.|exitcode)/.test(entry.name))
          .map(({ name }) => name),
      );
    expect(ownFiles).toEqual([['part.bam'], ['part.bam'], ['part.bam']]);
  });

  test.concurrent('fails if the command does', async () => {
    const folder = launchFolder();
    const run = launch(
      folder,
      EXAMPLE,
      ...READS,
      '--reference',
      REFERENCE,
      '--segments',
      '1',
      '--qin',
      'morse',
    );
    await expect(run).rejects.toThrow(/readsmith-reformat: error: .*morse/);
    expect(existsSync(join(folder, 'results'))).toBe(false);
  });

  test.concurrent('refuses a bad number of segments before any task', async () => {
    const folder = launchFolder();
    const run = launch(folder, EXAMPLE, ...READS, '--segments', '0');
    await expect(run).rejects.toThrow('segments: expected a whole number from 1 to 10000, found 0');
    expect(tasksIn(folder)).toEqual([]);
  });
});
