// Real reads are mapped to a reference that was changed, so every change must be undone, or masked.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { basesOf, rowsOf } from '../support/amplicon-truth.ts';
import { nextflowArguments, nextflowDefaults } from '../support/nextflow-defaults.ts';
import { plant, wrongBases } from '../support/planted-reference.ts';
import { bundlePath, temporaryFolder } from '../support/run-tool.ts';
import { sharedData } from '../support/shared-data.ts';
import { succeed } from '../support/shell.ts';

/** READSMITH_PLANTED_SEEDS tries others. */
const SEEDS = (process.env.READSMITH_PLANTED_SEEDS ?? '101,102,103,104').split(',').map(Number);
const SARS = sharedData('covigator', 'Sars_cov_2.ASM985889v3.dna.toplevel.fa');
const ORIGINAL = basesOf(readFileSync(SARS, 'utf8'));
const PRIMERS = sharedData('artic-align_trim', 'v5.3.2.primer.bed');
const SLOW = 180_000;

const folder = temporaryFolder();
const tool = (name) => `node ${bundlePath(name)} --quiet`;
const shell = async (script) => (await succeed(`cd ${folder}; ${script}`)).stdout;
const align = (settings, reference, reads, bam) =>
  `minimap2 -a ${settings} ${reference} ${reads} 2>/dev/null | samtools sort -o ${bam}`;

/** The sample's own genome: the reference with the SNPs that bcftools finds in most of five or more reads. */
async function truthOf(bam) {
  const rows = rowsOf(
    await shell(`bcftools mpileup -B -I -a AD -f original.fa ${bam} | bcftools call -mv --ploidy 1 |
      bcftools query -i 'FORMAT/AD[0:1] >= 5' -f '%POS\t%ALT\n'`),
  );
  const bases = [...ORIGINAL];
  for (const [position, alt] of rows) bases[position - 1] = alt;
  return { bases: bases.join(''), snps: rows.length };
}

function writePlanted(seed) {
  const planted = plant(ORIGINAL, seed);
  writeFileSync(join(folder, `${seed}.fa`), `>MN908947.3\n${planted.bases}\n`);
  return planted;
}

async function callAndBuild(seed, bam, calling, building) {
  await shell(`${tool('callvariants')} ${bam} ref=${seed}.fa vcf=calls.vcf ow ${calling}
    ${tool('consensus')} ${seed}.fa calls.vcf genome.fa ow alignments=${bam} ${building}`);
  const text = (name) => readFileSync(join(folder, name), 'utf8');
  return { records: rowsOf(text('calls.vcf')), genome: basesOf(text('genome.fa')) };
}

const unmasked = (genome) => genome.replaceAll('N', '').length;

beforeAll(() => shell(`cp ${SARS} original.fa`));

test('the check finds a wrong base, a lost one and an extra one, and forgives a run of N its length', () => {
  const truth = 'ACGTTGCAAGCTTAGGCTAACCGTATCGGATC';
  expect(wrongBases('ACGTTGCNNNNNNNGCTAACCGTATCNNNNNNNN', truth, [10])).toEqual([]);
  expect(wrongBases('ACGATGCAAGCTTAGGTAACCGTATTCGGATC', truth, [10])).toEqual([
    '4: A for T',
    '17: no C',
    '25: an extra T',
  ]);
});

describe('Illumina reads', () => {
  const mates = [1, 2].map((mate) => sharedData('covigator', `test_data_${mate}.fastq.gz`));
  const { aligner_args } = nextflowDefaults();
  const WAYS = {
    "callvariants' defaults": { reads: mates.join(' '), calling: '', building: 'mincov=5' },
    "the pipeline's": {
      reads: 'trimmed1.fq trimmed2.fq',
      calling: nextflowArguments('CALL_SAMPLE|CALL_ALL'),
      building: nextflowArguments('CONSENSUS'),
    },
  };
  let truth;

  beforeAll(async () => {
    await shell(`${tool('reformat')} in=${mates[0]} in2=${mates[1]} out=trimmed#.fq ${nextflowArguments('TRIM')}
      ${align(aligner_args, 'original.fa', mates.join(' '), 'original.bam')}`);
    truth = await truthOf('original.bam');
    expect(truth.snps).toBe(2);
  });

  /** By samtools, which counts overlapping mates once: the substitutions that 90% of 10 or more reads show. */
  async function plainSubstitutions({ substitutions }, bam) {
    const rows = rowsOf(
      await shell(
        `samtools mpileup -A -B -q 4 -Q 1 --no-output-ends --no-output-ins --no-output-ins --no-output-del --no-output-del ${bam}`,
      ),
    );
    const shown = new Map(rows.map(([, position, , , bases]) => [Number(position), bases.toUpperCase()]));
    return substitutions.filter(({ position, base }) => {
      const bases = shown.get(position) ?? '';
      return bases.length >= 10 && bases.split(base).length - 1 >= 0.9 * bases.length;
    });
  }

  test.each(Object.keys(WAYS))(
    'with %s, no unmasked base is wrong, and 99% of the plain substitutions are called',
    async (way) => {
      const { reads, calling, building } = WAYS[way];
      const [wrong, missed] = [[], []];
      let [plain, bases] = [0, 0];
      for (const seed of SEEDS) {
        const planted = writePlanted(seed);
        await shell(align(aligner_args, `${seed}.fa`, reads, 'in.bam'));
        const { records, genome } = await callAndBuild(seed, 'in.bam', calling, building);
        const called = new Set(records.map(([, position, , , alt]) => `${position} ${alt}`));
        const wanted = await plainSubstitutions(planted, 'in.bam');
        for (const { position, base } of wanted)
          if (!called.has(`${position} ${base}`)) missed.push(`seed ${seed}, ${position}`);
        wrong.push(...wrongBases(genome, truth.bases, planted.indels).map((each) => `seed ${seed}, ${each}`));
        plain += wanted.length;
        bases += unmasked(genome);
      }
      expect(wrong).toEqual([]);
      // A little over half of this genome has five reads.
      expect(bases / SEEDS.length).toBeGreaterThan(0.48 * ORIGINAL.length);
      expect(plain / SEEDS.length).toBeGreaterThan(80);
      expect(missed.length).toBeLessThanOrEqual(0.01 * plain);
    },
    SLOW * SEEDS.length,
  );
});

describe('nanopore amplicons', () => {
  const WAYS = {
    "callvariants' defaults": { calling: '', building: 'mincov=10' },
    "the pipeline's": {
      calling: nextflowArguments('CALL_SAMPLE|CALL_ALL'),
      building: nextflowArguments('CONSENSUS'),
    },
  };
  let truth;

  beforeAll(async () => {
    const bam = sharedData('artic-align_trim', 'sars-cov-2_v5.3.2.bam');
    await shell(
      `samtools fastq ${bam} > nanopore.fq; samtools ampliconclip --both-ends --strand -b ${PRIMERS} ${bam} | samtools sort -o clipped.bam`,
    );
    truth = await truthOf('clipped.bam');
    expect(truth.snps).toBe(9);
  }, SLOW);

  test.each(SEEDS)(
    'no unmasked base is wrong (seed %i)',
    async (seed) => {
      const planted = writePlanted(seed);
      const primers = rowsOf(readFileSync(PRIMERS, 'utf8')).map(([contig, start, end, ...rest]) =>
        [contig, planted.shifted(Number(start)), planted.shifted(Number(end)), ...rest].join('\t'),
      );
      writeFileSync(join(folder, 'primers.bed'), primers.join('\n'));
      await shell(align('-x map-ont', `${seed}.fa`, 'nanopore.fq', 'in.bam'));
      const wrong = [];
      for (const [way, { calling, building }] of Object.entries(WAYS)) {
        const { genome } = await callAndBuild(
          seed,
          'in.bam',
          `primers=primers.bed ${calling}`,
          `primers=primers.bed ${building}`,
        );
        wrong.push(...wrongBases(genome, truth.bases, planted.indels).map((each) => `${way}, ${each}`));
        expect(unmasked(genome)).toBeGreaterThan(0.98 * ORIGINAL.length);
      }
      expect(wrong).toEqual([]);
    },
    SLOW,
  );
});
