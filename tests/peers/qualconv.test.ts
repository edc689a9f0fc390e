import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { describe, expect, test } from '@jest/globals';
import { execaSync } from 'execa';
import { formatFastq, simulateReads } from '../../scripts/simulator/reads.ts';
import { runTool, temporaryFolder } from '../support/run-tool.ts';
import { sharedData } from '../support/shared-data.ts';

const qualconv = (args, options = {}) => runTool('qualconv', args, options);
const peer = (program, ...args) => execaSync(program, args, { stripFinalNewline: false }).stdout;

describe('the conformance files of Cock et al. (2010)', () => {
  const names = readdirSync(sharedData('biopython'));
  const file = (name) => sharedData('biopython', name);
  const conversions = names.flatMap((name) => {
    const [, stem, from] = /^(.+)_original_(\w+)\.fastq$/.exec(name) ?? [];
    return stem ? ['sanger', 'solexa', 'illumina'].map((to) => ({ name, stem, from, to })) : [];
  });
  // Counted in each file: the first record that breaks a rule.
  const FAULTY_RECORD = {
    double_qual: 4,
    double_seq: 4,
    long_qual: 4,
    no_qual: 1,
    qual_del: 4,
    qual_escape: 5,
    qual_null: 1,
    qual_space: 4,
    qual_tab: 5,
    qual_unit_sep: 3,
    qual_vtab: 1,
    short_qual: 3,
    spaces: 1,
    tabs: 1,
    trunc_at_plus: 5,
    trunc_at_qual: 5,
    trunc_at_seq: 5,
    trunc_in_plus: 5,
    trunc_in_qual: 5,
    trunc_in_seq: 5,
    trunc_in_title: 5,
  };

  test('are all there', () => {
    expect(conversions).toHaveLength(21);
    expect(names.filter((name) => name.startsWith('error_'))).toHaveLength(22);
    expect(Object.keys(FAULTY_RECORD)).toHaveLength(21);
  });

  test.each(conversions)('$name becomes $to byte for byte', async ({ name, stem, from, to }) => {
    expect(await qualconv([file(name), '--from', from, '--to', to])).toMatchObject({
      exitCode: 0,
      stdout: readFileSync(file(`${stem}_as_${to}.fastq`), 'utf8'),
    });
  });

  test.each(Object.entries(FAULTY_RECORD))('error_%s is refused at record %d', async (fault, record) => {
    const cwd = temporaryFolder();
    const { exitCode, stderr } = await qualconv([file(`error_${fault}.fastq`), 'out.fq'], { cwd });
    expect({ exitCode, left: readdirSync(cwd) }).toEqual({ exitCode: 1, left: [] });
    expect(stderr).toMatch(new RegExp(`error_${fault}\\.fastq: record ${record}\\b.*expected .*found`));
  });

  test('error_diff_ids, whose records are whole, is read with a warning', async () => {
    expect(await qualconv([file('error_diff_ids.fastq')])).toMatchObject({
      exitCode: 0,
      stderr: expect.stringMatching(/warning: .*record 3\b.*its '\+' line has another title/),
    });
  });

  test.each(['example_dos.fastq', 'example.fastq.gz', 'example.fastq.bgz', 'example_dos.fastq.bgz'])(
    '%s reads like example.fastq',
    async (name) => {
      expect((await qualconv([file(name)])).stdout).toBe(readFileSync(file('example.fastq'), 'utf8'));
    },
  );
});

describe('real reads', () => {
  const PHRED_33 = [
    'seqkit/Illimina1.8.fq.gz',
    'seqkit/nanopore.fq.gz',
    'seqkit/reads_1.fq.gz',
    'seqkit/reads_2.fq.gz',
    'covigator/test_data_1.fastq.gz',
    'covigator/test_data_2.fastq.gz',
  ];

  test.each([...PHRED_33.map((name) => [name, 'sanger', 33]), ['seqkit/Illimina1.5.fq', 'illumina-1.5', 64]])(
    '%s is detected as %s',
    async (name, encoding, offset) => {
      const { stdout } = await qualconv([sharedData(name), '--detect']);
      expect(JSON.parse(stdout)).toMatchObject({ encoding, offset, ambiguous: false });
    },
  );

  test.each(PHRED_33)('%s comes out as seqkit reads it', async (name) => {
    const { stdout, stderr } = await qualconv([sharedData(name), '--quiet']);
    expect(stderr).toBe('');
    expect(stdout === peer('seqkit', 'seq', sharedData(name))).toBe(true);
  });

  test('Phred+64 is converted as seqtk converts it', async () => {
    const path = sharedData('seqkit/Illimina1.5.fq');
    expect((await qualconv([path])).stdout).toBe(peer('seqtk', 'seq', '-Q64', '-V', path));
  });
});

test('a simulated run agrees with seqtk, seqkit and reformat.sh', async () => {
  const cwd = temporaryFolder();
  const [input, ours, theirs] = ['old.fq', 'ours.fq.gz', 'theirs.fq'].map((name) => join(cwd, name));
  writeFileSync(input, formatFastq(simulateReads('illumina-1.5', 20_000), 64));
  await qualconv([input, ours, '--threads', '2']);
  peer('reformat.sh', `in=${input}`, `out=${theirs}`, 'qin=64', 'qout=33', 'changequality=f');
  const converted = gunzipSync(readFileSync(ours)).toString();
  expect({
    seqtk: converted === peer('seqtk', 'seq', '-Q64', '-V', input),
    // From Illumina 1.5, seqkit would write each Q2 as Q0.
    seqkit: converted === peer('seqkit', 'convert', '--from', 'Illumina-1.3+', input),
    reformat: converted === readFileSync(theirs, 'utf8'),
  }).toEqual({ seqtk: true, seqkit: true, reformat: true });
});
