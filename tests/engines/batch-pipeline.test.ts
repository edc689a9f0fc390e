import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { AMPLICON_SAMPLES, amplicons, calledIn, rowsOf } from '../support/amplicon-truth.ts';
import {
  badSheets,
  expectCoverageSummary,
  expectSampleFiles,
  expectSampleTable,
  makeSheetFiles,
  outputIn,
} from '../support/batch-checks.ts';
import { ENGINE_TIMEOUT_MS } from '../support/engine-jobs.ts';
import { runNextflow } from '../support/nextflow-driver.ts';
import { ROOT, runProgram, temporaryFolder } from '../support/run-tool.ts';
import { sharedData } from '../support/shared-data.ts';

const PIPELINE = join(ROOT, 'nextflow/batch');
const TEST_PROFILE = ['run', PIPELINE, '-profile', 'test'];

describe('the test profile', () => {
  const folder = temporaryFolder();
  const output = outputIn(join(folder, 'results'));
  let log;
  beforeAll(async () => {
    log = await runNextflow(TEST_PROFILE, folder);
  }, ENGINE_TIMEOUT_MS);

  test.each(AMPLICON_SAMPLES)('%s has exactly its planted variants, and its genome', (sample) => {
    expectSampleFiles(join(folder, 'results'), sample);
  });

  test('every read is accounted for, and the sample without any is reported', () => {
    expectSampleTable(output('samples.tsv'));
    expect(log).toContain("Sample 'blank': no reads");
  });

  test("the tools' warnings are listed", () => {
    expect(output('warnings.tsv')).toContain("blank\tcallvariants\t'blank' has no calls: it has no reads\n");
    expect(log).toMatch(/The tools gave \d+ warnings?: see output\/warnings.tsv/);
  });

  test('the coverage summary gives the share of the genome with five reads', () => {
    expectCoverageSummary(output('coverageSummary.txt'));
  });

  test('the archive holds the output folder', async () => {
    const { stdout } = await runProgram('tar', ['-tf', 'results/results.tar'], { cwd: folder });
    const names = readdirSync(join(folder, 'results/output')).map((name) => `output/${name}`);
    expect(new Set(String(stdout).trim().split('\n'))).toEqual(new Set(['output/', ...names]));
  });

  test('-resume repeats nothing, and replaces the results of another run', async () => {
    const genome = output('swab_1_genome.fa');
    writeFileSync(join(folder, 'results/output/swab_1_genome.fa'), '>other\nACGT\n');
    const resumed = await runNextflow([...TEST_PROFILE, '-resume'], folder);
    expect(resumed).not.toContain('Submitted process');
    expect(resumed.match(/Cached process/g)).toHaveLength(log.match(/Submitted process/g).length);
    expect(output('swab_1_genome.fa')).toBe(genome);
  });
});

test('real reads, whole, in two lanes and as Phred+64, from a sheet that a spreadsheet saved', async () => {
  const folder = temporaryFolder();
  const reference = sharedData('covigator/Sars_cov_2.ASM985889v3.dna.toplevel.fa');
  const mates = [1, 2].map((mate) => sharedData(`covigator/test_data_${mate}.fastq.gz`));
  const inShell = (script) =>
    runProgram('bash', ['-euo', 'pipefail', '-c', script, '-', reference, ...mates], { cwd: folder });
  await inShell('gzip -cdf "$2" | split -dl 6000 - R1.; gzip -cdf "$3" | split -dl 6000 - R2.');
  await inShell(`for mate in 1 2; do perl -pe 'tr/!-_/@-~/ unless $. % 4' R$mate.0? > old$mate; done`);
  const sheet = [
    'Run of 3 May;;;',
    'Sample ID;FASTQ 1;fastq_2;Note',
    `whole;${mates.join(';')};"a; ""b"""`,
    ' lanes ;R1.00;R2.00;',
    ';;;',
    '"lanes";R1.01;R2.01',
    'old;old1;old2',
  ];
  writeFileSync(join(folder, 'sheet.csv'), Buffer.from(`\ufeff${sheet.join('\r\n')}`, 'utf16le'));
  await runNextflow(['run', PIPELINE, '--input', 'sheet.csv', '--reference', reference], folder);

  const output = outputIn(join(folder, 'results'));
  const calls = calledIn(output('whole_vars.vcf'), 'whole');
  const { stdout } = await inShell(
    `bcftools mpileup -f "$1" results/alignments/whole_sorted.bam | bcftools call -mv --ploidy 1 | bcftools view -i 'QUAL>=100'`,
  );
  expect(calls).not.toEqual([]);
  expect(calls).toEqual(calledIn(String(stdout), 'whole'));
  expect(calledIn(output('lanes_vars.vcf'), 'lanes')).toEqual(calls);
  expect(output('old_basecov_border5.txt')).toBe(output('whole_basecov_border5.txt'));
  expect(calledIn(output('old_vars.vcf'), 'old')).toEqual(calls);
  expect(
    rowsOf(output('samples.tsv'))
      .slice(1)
      .map((row) => row.slice(0, 3)),
  ).toEqual([
    ['lanes', 'ok', '5000'],
    ['old', 'ok', '5000'],
    ['whole', 'ok', '5000'],
  ]);
});

describe('a bad sheet or parameter', () => {
  const PARAMETER_FAULTS = [
    ['params', 'Exception: --min-?[cC]ov is not a parameter'],
    ["[project: 'a']", 'WARN: --project is not a parameter'],
    [
      "[input: 'a', reference: 'b', hdist: 1, minlength: 1, border: 1, minedistmax: 1, mincov: 0]",
      "Exception: --mincov: expected a whole number from 1, found '0'",
    ],
    [
      `[reads: '{1,link}.fq', barcodes: '${amplicons('barcodes.csv')}', reference: '2.fq', hdist: 1, minlength: 1, border: 1, minedistmax: 1, mincov: 1, trimq: 1, minedist: 1, maf: 1, qin: 'auto']`,
      'Exception: --reads: expected two mates, found .*/1.fq twice',
    ],
  ];
  const folder = temporaryFolder();
  const sheets = badSheets(`${folder}/`);
  let log;
  // One start of Nextflow reads them all.
  beforeAll(async () => {
    makeSheetFiles(folder);
    sheets.forEach(([, text], index) => writeFileSync(join(folder, `${index}.csv`), text));
    const checks = sheets.map(
      ([kind], index) => `${kind === 'input' ? 'lanesIn' : 'checkedBarcodes'}(file('${index}.csv'))`,
    );
    const calls = [...checks, ...PARAMETER_FAULTS.map(([given]) => `checkedInputs(${given})`)].map(
      (call) => `try { ${call} } catch (Exception fault) { fault.printStackTrace() }`,
    );
    const script = `include { checkedBarcodes ; checkedInputs ; lanesIn } from '${PIPELINE}/inputs'\nworkflow {\n${calls.join('\n')}\n}`;
    writeFileSync(join(folder, 'main.nf'), script);
    log = await runNextflow(['run', 'main.nf', '--min-cov', '50'], folder);
  }, ENGINE_TIMEOUT_MS);

  test.each(badSheets('').map(([, , message], index) => [message, index]))('is refused: %s', (_, index) => {
    expect(log).toContain(`/${index}.csv: ${sheets[index][2]}`);
  });

  test.each(PARAMETER_FAULTS)('the parameters %s give %s', (_, message) => {
    expect(log).toMatch(new RegExp(message));
  });

  test('a pattern that the shell expanded is refused, as one mate would be left out', async () => {
    const args = ['run', PIPELINE, '--reads', '1.fq', '2.fq'];
    await expect(runNextflow(args, folder)).rejects.toThrow("'2.fq' belongs to no parameter");
  });

  test('stops the pipeline before any job', async () => {
    const args = ['run', PIPELINE, '--input', '4.csv', '--reference', amplicons('NC_045512.2.fasta')];
    await expect(runNextflow(args, folder)).rejects.toThrow('is also on line 2');
    expect(readdirSync(join(folder, 'work'))).toEqual([]);
  });
});
