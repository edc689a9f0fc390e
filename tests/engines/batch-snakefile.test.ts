import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { load } from 'js-yaml';
import {
  AMPLICON_SAMPLES,
  amplicons,
  basesOf,
  calledIn,
  genomeOf,
  plantedIn,
  rowsOf,
} from '../support/amplicon-truth.ts';
import {
  badSheets,
  expectCoverageSummary,
  expectSampleFiles,
  expectSampleTable,
  makeSheetFiles,
  outputIn,
} from '../support/batch-checks.ts';
import { ENGINE_TIMEOUT_MS } from '../support/engine-jobs.ts';
import { installed } from '../support/engines.ts';
import { nextflowDefaults } from '../support/nextflow-defaults.ts';
import { runSnakemake } from '../support/run-snakemake.ts';
import { ROOT, runProgram, temporaryFolder } from '../support/run-tool.ts';

const WORKFLOW = join(ROOT, 'snakemake/batch');
const REFERENCE = amplicons('NC_045512.2.fasta');
const SUCCESS = { exitCode: 0, log: expect.any(String) };
const run = (folder: string, ...args: string[]) =>
  runSnakemake(['--snakefile', join(WORKFLOW, 'Snakefile'), ...args], folder);
const defaults = load(readFileSync(join(WORKFLOW, 'config.yaml'), 'utf8')) as Record<string, unknown>;

test("the defaults are the Nextflow pipeline's", () => {
  expect(defaults).toEqual({ ...nextflowDefaults(), example: expect.anything() });
});

describe('the bundled run', () => {
  const folder = temporaryFolder();
  const output = outputIn(join(folder, 'results'));
  let log: string;
  beforeAll(async () => {
    const outcome = await run(folder);
    expect(outcome).toEqual(SUCCESS);
    ({ log } = outcome);
  }, ENGINE_TIMEOUT_MS);

  test.each(AMPLICON_SAMPLES)('%s has exactly its planted variants, and its genome', (sample) => {
    expectSampleFiles(join(folder, 'results'), sample);
  });

  test('every read and base is accounted for, and the sample without any is reported', () => {
    expectSampleTable(output('samples.tsv'));
    expectCoverageSummary(output('coverageSummary.txt'));
    expect(log).toContain("Sample 'blank': no reads");
    expect(output('warnings.tsv')).toMatch(/^blank\tcallvariants\t.*no reads/m);
  });

  test('the folder and the archive hold the files of the Nextflow pipeline', async () => {
    const endings = ['genome.fa', 'vars.vcf', 'vars.gff3', 'basecov_border5.txt'];
    const names = [
      ...AMPLICON_SAMPLES.flatMap((sample) => endings.map((ending) => `${sample}_${ending}`)),
      ...['allVars.vcf', 'variants.tsv', 'coverageSummary.txt', 'report.html', 'variantSummary.tsv'],
      ...['variants_mqc.json', 'samples.tsv', 'warnings.tsv', 'barcodes.tsv'],
    ].sort();
    expect(readdirSync(join(folder, 'results/output')).sort()).toEqual(names);
    const { stdout } = await runProgram('tar', ['-tf', 'results/results.tar'], { cwd: folder });
    expect(String(stdout).trim().split('\n')).toEqual(['', ...names].map((name) => `output/${name}`));
    expect(readFileSync(join(folder, 'results/versions.tsv'), 'utf8')).toMatch(
      /^minimap2\t\d.*\nreadsmith\t\d.*\nsamtools\t\d.*\n$/,
    );
  });

  test('a second run repeats nothing', async () => {
    expect(await run(folder)).toEqual({ exitCode: 0, log: expect.stringContaining('Nothing to be done') });
  });

  test('a new threshold repeats the calls, and not the alignments', async () => {
    const { log } = await run(folder, '--dry-run', '--config', 'maf=0.9');
    expect(log).toMatch(/^call_sample +3$/m);
    expect(log).not.toMatch(/^(align|pileup) /m);
  });
});

test(
  'a paired lane and an interleaved one, from a sheet that a spreadsheet saved, are one sample',
  async () => {
    const folder = temporaryFolder();
    // The first pairs of swab_1 stay in two files, and the rest go into one.
    const script = `
      pairs() { paste <(gzip -cd "$1" | paste - - - -) <(gzip -cd "$2" | paste - - - -) | grep -E ':[AN][CN][AN][GN][TN][GN][CN][AN]\\+'; }
      mkdir sheets; pairs "$@" > all; cd sheets
      head -n 400 ../all | cut -f 1-4 | tr '\\t' '\\n' > 'a #1.fq'
      head -n 400 ../all | cut -f 5-8 | tr '\\t' '\\n' > 'a #2.fq'
      tail -n +401 ../all | tr '\\t' '\\n' > b.fq`;
    const mates = [1, 2].map((mate) => amplicons(`run_R${mate}.fastq.gz`));
    await runProgram('bash', ['-ec', script, '-', ...mates], { cwd: folder });
    const sheet = [
      'Run of 3 May;;;',
      'Sample ID;FASTQ 1;fastq_2;Note',
      ' swab_1 ;a #1.fq;a #2.fq;"a; ""b"""',
      ';;;',
      '"swab_1" ;b.fq',
    ];
    writeFileSync(join(folder, 'sheets/sheet.csv'), Buffer.from(`\ufeff${sheet.join('\r\n')}`, 'utf16le'));
    const config = [
      'input=sheets/sheet.csv',
      `reference=${REFERENCE}`,
      `primers=${amplicons('primers.bed')}`,
      'outdir=my results',
    ];
    expect(await run(folder, '--config', ...config)).toEqual(SUCCESS);

    const output = outputIn(join(folder, 'my results'));
    expect(rowsOf(output('samples.tsv')).slice(1)).toEqual([
      ['swab_1', 'ok', '1584', '1584', '1584', '5', '151'],
    ]);
    expect(calledIn(output('allVars.vcf'), 'swab_1')).toEqual(plantedIn('swab_1'));
    expect(basesOf(output('swab_1_genome.fa'))).toBe(genomeOf('swab_1'));
  },
  ENGINE_TIMEOUT_MS,
);

describe('bad configuration', () => {
  const SHEETS = badSheets('');
  const RUN = { reads: '1.fq', barcodes: amplicons('barcodes.csv'), reference: REFERENCE };
  const FAULTS: [string, object][] = [
    ["found 'min_cov'", { min_cov: 5 }],
    ["maf: expected a number from 0 to 1, found '60'", { maf: 60 }],
    ["border: expected a whole number, found '2.5'", { border: 2.5 }],
    ["mincov: expected a whole number from 1, found '0'", { mincov: 0 }],
    // The bundled files must not stand in for those that are missing.
    ["or else 'reads' with 'barcodes'", { reference: REFERENCE }],
    ['Give the reference', { ...RUN, reference: null }],
    ["Give 'input' with a sheet", { ...RUN, input: '0.csv' }],
    ['primers: there is no file absent.bed', { ...RUN, primers: 'absent.bed' }],
    ['reads: expected one file or two mates, found 3', { ...RUN, reads: ['1.fq', '2.fq', '1.fq'] }],
    ['reads: expected two mates, found 1.fq twice', { ...RUN, reads: ['1.fq', './1.fq'] }],
    ...SHEETS.map(([key, , message], index): [string, object] => [
      `${index}.csv: ${message}`,
      { ...(key === 'input' ? { reference: REFERENCE } : RUN), [key]: `${index}.csv` },
    ]),
  ];
  const folder = temporaryFolder();
  let messages: string[];
  // One start of Python checks them all.
  beforeAll(async () => {
    makeSheetFiles(folder);
    SHEETS.forEach(([, text], index) => writeFileSync(join(folder, `${index}.csv`), text));
    const script = [
      'import json, sys',
      'from inputs import WorkflowError, checked_inputs',
      'for config in json.load(sys.stdin):',
      '    try: print(checked_inputs(config, sys.argv[1]))',
      '    except WorkflowError as fault: print(fault)',
    ];
    const input = JSON.stringify(FAULTS.map(([, config]) => ({ ...defaults, ...config })));
    const options = { cwd: folder, input, env: { PYTHONPATH: WORKFLOW } };
    const outcome = await runProgram(
      installed('snakemake/bin/python'),
      ['-c', script.join('\n'), WORKFLOW],
      options,
    );
    expect(outcome).toMatchObject({ exitCode: 0 });
    messages = String(outcome.stdout).split('\n');
  });

  test.each(FAULTS.map(([message], index) => [message, index] as const))(
    'is refused: %s',
    (message, index) => {
      expect(messages[index]).toContain(message);
    },
  );

  test('stops Snakemake before any job', async () => {
    const outcome = await run(folder, '--config', 'input=4.csv', `reference=${REFERENCE}`);
    expect(outcome).toEqual({ exitCode: 1, log: expect.stringContaining('is also on line 2') });
    expect(existsSync(join(folder, 'results'))).toBe(false);
  });
});
