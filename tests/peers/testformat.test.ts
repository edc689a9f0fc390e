import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect, test } from '@jest/globals';
import { bbtoolsScript } from '../support/bbtools.ts';
import { runProgram, runTool, temporaryFolder } from '../support/run-tool.ts';
import { sharedData } from '../support/shared-data.ts';
import { fieldsOf } from '../support/testformat-reports.ts';

const SCRIPT = bbtoolsScript('testformat2');
/** Without sketch=f, testformat2.sh contacts a server. */
const OPTIONS = ['sketch=f', 'printqhist=t'];
/** The listed differences, which the tests check by themselves. */
const DIFFERING_LINES = /^([-#]QAvgLinear|Mergable|-Insert|-Adapter|-qM..Uncalled\t-?999).*\n/gm;

async function runBoth(path: string, tables: readonly string[], alsoDiffering = /^$^/) {
  const [own, other] = [temporaryFolder(), temporaryFolder()];
  const named = tables.map((table) => `${table}=${table}.txt`);
  const ours = await runTool('testformat', [path, ...OPTIONS, ...named], { cwd: own });
  const theirs = await runProgram('bash', [SCRIPT, '-Xmx1g', path, ...OPTIONS], { cwd: other });
  expect([ours.exitCode, theirs.exitCode]).toEqual([0, 0]);
  const common = (text: unknown) => String(text).replace(DIFFERING_LINES, '').replace(alsoDiffering, '');
  expect(common(ours.stdout)).toBe(common(theirs.stdout));
  for (const table of tables) {
    const [ownText, otherText] = [own, other].map((folder) =>
      common(readFileSync(join(folder, `${table}.txt`))),
    );
    expect(ownText).toBe(otherText);
  }
  const fields = { ours: fieldsOf(String(ours.stdout)), theirs: fieldsOf(String(theirs.stdout)) };
  if (tables.includes('qhist'))
    expect(Math.floor(Number(fields.ours['-QAvgLinear']))).toBe(Number(fields.theirs['-QAvgLinear']));
  return fields;
}

/** testformat2.sh sees pairs only in one file. */
function interleave(folder: string, ...names: string[]): string {
  const [first, second] = names.map((name) => {
    const stored = readFileSync(sharedData(folder, name));
    return (stored[0] === 0x1f ? gunzipSync(stored) : stored).toString().match(/(.*\n){4}/g)!;
  });
  const path = join(temporaryFolder(), 'pairs.fq');
  writeFileSync(path, first.map((record, index) => record + second[index]).join(''));
  return path;
}

const TABLES = ['qhist', 'bhist', 'gchist'];

test('Illumina reads with barcodes', async () => {
  const { ours } = await runBoth(sharedData('seqkit', 'Illimina1.8.fq.gz'), [...TABLES, 'barcodes']);
  expect(ours).toMatchObject({ Reads: '10000', Barcodes: '25' });
});

test('nanopore reads', async () => {
  expect((await runBoth(sharedData('seqkit', 'nanopore.fq.gz'), TABLES)).ours.Reads).toBe('4000');
});

test('a read in Phred+64', async () => {
  const { ours } = await runBoth(
    sharedData('seqkit', 'Illimina1.5.fq'),
    TABLES,
    /^(Barcodes|ZMWs|-GCMedian|#Median).*\n/gm,
  );
  expect(ours).toMatchObject({ QualOffset: '64', Barcodes: '1', ZMWs: '0', '-GCMedian': '31.000' });
});

test('a genome', async () => {
  const path = sharedData('covigator', 'Sars_cov_2.ASM985889v3.dna.toplevel.fa');
  const { ours } = await runBoth(path, ['bhist', 'gchist'], /^(Barcodes|-GCMedian|#Median).*\n/gm);
  expect(ours).toMatchObject({ Bases: '29903', Barcodes: '0' });
});

test('alignments', async () => {
  const path = sharedData('covigator', 'test_data.preprocessed.bam');
  const { ours } = await runBoth(path, TABLES, /^Compression.*\n/gm);
  expect(ours).toMatchObject({ Reads: '4899', Compression: 'gz' });
});

test.each([
  ['16S amplicons', 'seqkit', 'reads_1.fq.gz', 'reads_2.fq.gz'],
  ['SARS-CoV-2 fragments', 'covigator', 'test_data_1.fastq.gz', 'test_data_2.fastq.gz'],
])('pairs of %s, whose inserts are near those of BBMerge', async (_, folder, ...names) => {
  const { ours, theirs } = await runBoth(interleave(folder, ...names), TABLES);
  const gap = (key: string, theirKey = key) => parseFloat(ours[key]) - parseFloat(theirs[theirKey]);
  expect(ours['-InsertMode']).toBe(theirs['-InsertMode']);
  expect(Math.abs(gap('-InsertMean'))).toBeLessThan(2);
  // testformat2.sh has these two the other way round.
  expect(Math.abs(gap('-AdapterReads', '-AdapterBases'))).toBeLessThan(0.1);
  expect(Math.abs(gap('-AdapterBases', '-AdapterReads'))).toBeLessThan(0.02);
  expect(gap('Mergable')).toBeGreaterThanOrEqual(0);
});
