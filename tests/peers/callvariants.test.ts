import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { Random } from '../../scripts/simulator/random.ts';
import { recordsOf } from '../support/made-reads.ts';
import { CONTIG_LENGTHS, randomAlignments, samOf } from '../support/random-alignments.ts';
import { ROOT, temporaryFolder } from '../support/run-tool.ts';
import { sharedData, sharedFile } from '../support/shared-data.ts';
import { runShell } from '../support/shell.ts';

const CALL = `node ${join(ROOT, 'dist/readsmith-callvariants.cjs')} quiet ref=ref.fa`;
const SARS = sharedData('covigator', 'Sars_cov_2.ASM985889v3.dna.toplevel.fa');
/** A megabase from the end of C. elegans' first chromosome, with its telomere and tandem repeats. */
const WORM = '/usr/share/htslib-test/test/ce.fa';
const SLOW = 180_000;

const warningOf = (text) =>
  expect.stringMatching(new RegExp(`^readsmith-callvariants: warning: .*${text}.*\n$`));

async function shell(script, files = {}, messages = '') {
  const { exitCode, stdout, stderr } = await runShell(temporaryFolder(), `set -e; ${script}`, files);
  expect([exitCode, stderr]).toEqual([0, messages]);
  return stdout;
}

/** Our calls, once bcftools has read them without a word and found nothing to realign. */
async function ours(reference, args, files = {}, messages = '') {
  const checks =
    'bcftools view ours.vcf.gz; bcftools index ours.vcf.gz; bcftools norm -c e -f ref.fa ours.vcf.gz 2>norm.log >/dev/null';
  const text = await shell(
    `cp ${reference} ref.fa; ${CALL} ${args} vcf=ours.vcf.gz; ${checks}; sed 's/^/#/' norm.log`,
    files,
    messages,
  );
  expect(text).toMatch(/\n#Lines +total\/split\/realigned\/skipped:\t\d+\/0\/0\/0\n$/);
  expect(text.match(/^#(?!#|CHROM)/gm)).toHaveLength(1);
  return recordsOf(text);
}

async function theirs(reference, bams, ploidy) {
  const script = `cp ${reference} ref.fa; (bcftools mpileup -a AD -f ref.fa ${bams} | bcftools call -mv --ploidy ${ploidy} | bcftools norm -f ref.fa) 2>/dev/null`;
  return recordsOf(await shell(script));
}

const genotypes = (records) =>
  records.map(({ site, samples }) => `${site} ${samples.map(({ GT }) => GT).join()}`);

describe('real reads', () => {
  test('NA12878 has its 14 GIAB SNPs, and the two deletions that bcftools calls too', async () => {
    const [bam, reference] = [
      sharedData('freebayes', 'NA12878.chr22.tiny.bam'),
      sharedData('freebayes', 'q.fa'),
    ];
    const called = await ours(reference, `${bam} ploidy=2`);
    const truth = recordsOf(await shell(`cat ${sharedData('freebayes', 'NA12878.chr22.tiny.giab.vcf')}`));
    expect(truth).toHaveLength(14);
    expect(genotypes(called.filter(({ ref }) => ref.length === 1))).toEqual(genotypes(truth));
    expect(genotypes(called)).toEqual(genotypes(await theirs(reference, bam, 2)));
  });

  test('three samples of the 1000 Genomes have the sites of bcftools, but for one of QUAL 3', async () => {
    const bams = [1, 2, 3].map((sample) => sharedData('bcftools', `mpileup.${sample}.bam`)).join(' ');
    const reference = sharedData('bcftools', 'mpileup.ref.fa');
    const expected = (await theirs(reference, bams, 2)).filter(({ quality }) => quality > 4);
    expect(expected).toHaveLength(10);
    expect(genotypes(await ours(reference, `${bams} multi ploidy=2`))).toEqual(genotypes(expected));
  });

  test('on Illumina SARS-CoV-2, all else that bcftools calls rests on one fragment', async () => {
    const bam = sharedData('covigator', 'test_data.preprocessed.bam');
    const expected = (await theirs(SARS, bam, 1)).filter(({ AD }) => Number(AD.split(',')[1]) > 2);
    expect(expected).toHaveLength(2);
    expect(genotypes(await ours(SARS, bam))).toEqual(genotypes(expected));
  });

  test(
    'on nanopore amplicons the SNPs are those of bcftools, and masking uncovers three under primers',
    async () => {
      const bam = sharedData('artic-align_trim', 'sars-cov-2_v5.3.2.bam');
      const snps = (await theirs(SARS, `-I ${bam}`, 1)).map(({ site }) => site);
      const unmasked = await ours(
        SARS,
        bam,
        {},
        warningOf('3 SNPs in a quarter of the reads or more were not called'),
      );
      expect(unmasked.map(({ site }) => site)).toEqual(snps);
      const masked = await ours(
        SARS,
        `${bam} primers=${sharedData('artic-align_trim', 'v5.3.2.primer.bed')}`,
      );
      expect(masked.map(({ site }) => site).filter((site) => !snps.includes(site))).toEqual([
        '2618 A>G',
        '26354 T>A',
        '28144 T>C',
      ]);
    },
    SLOW,
  );

  test('CRAM, and the reads by name from a pipe, give the same calls', async () => {
    const bam = sharedData('freebayes', 'NA12878.chr22.tiny.bam');
    const sums =
      await shell(`cp ${sharedData('freebayes', 'q.fa')} ref.fa; samtools view -T ref.fa -o in.cram ${bam}
      call() { ${CALL} ploidy=2 sample=s clearfilters "$@" | md5sum; }
      call ${bam} t=1; call in.cram; samtools sort -n -O sam ${bam} | call - t=3`);
    expect(new Set(sums.trim().split('\n')).size).toBe(1);
  });
});

test('random alignments give valid records, with the depths of samtools', async () => {
  const random = new Random(3);
  const fasta = Object.entries(CONTIG_LENGTHS)
    .map(([name, length]) => `>${name}\n${random.bases(length)}\n`)
    .join('');
  const reference = join(temporaryFolder(), 'random.fa');
  writeFileSync(reference, fasta);
  const usable = (kinds) =>
    randomAlignments(3, 400, kinds).map((each) => ({
      ...each,
      flag: each.flag & 0x714,
      bases: each.bases.replaceAll('N', 'A'),
    }));
  // The bases are random, so they do not fit the reference.
  const doubt = warningOf('is this the reference');
  expect(
    (await ours(reference, 'in.sam ploidy=3 clearfilters', { 'in.sam': samOf(usable('MIDNP=X')) }, doubt))
      .length,
  ).toBeGreaterThan(1000);
  const files = {
    'in.sam': samOf(
      usable('MDN=X').filter(({ cigar }) => !/DN|ND/.test(cigar.map(([, kind]) => kind).join(''))),
    ),
  };
  const depths = new Set((await shell('samtools depth -J in.sam', files)).split('\n'));
  const snps = (await ours(reference, 'in.sam clearfilters realign=f calldel=f', files, doubt)).map(
    ({ contig, position, DP }) => `${contig}\t${position}\t${DP}`,
  );
  expect(snps.length).toBeGreaterThan(1000);
  expect(snps.filter((snp) => !depths.has(snp))).toEqual([]);
});

describe('simulated reads, aligned by bwa', () => {
  const simulate = (settings, name) =>
    `dwgsim ${settings} -1 150 -2 150 -y 0 -o 1 ref.fa ${name} 2>/dev/null`;
  const align = (names) =>
    `bwa index ref.fa 2>/dev/null; bwa mem -t 2 -K 10000000 ref.fa <(zcat ${names}.bwa.read1.*) <(zcat ${names}.bwa.read2.*) 2>/dev/null | samtools sort -o in.bam`;
  const score = (calls) =>
    `bash ${sharedFile('workloads', 'score-calls')} ref.fa truth.vcf ${calls} | sed 's/.*f1=//'`;

  test.each([
    ['15x, with indels of 3 bases on average', '-z 1 -C 15 -e 0.003 -E 0.005 -r 0.003 -R 0.3 -X 0.7'],
    [
      '20x, with indels of 12 bases on average',
      '-z 2 -C 20 -e 0.002-0.01 -E 0.002-0.02 -r 0.003 -R 0.4 -X 0.92',
    ],
  ])(
    'on repetitive sequence at %s, F1 is at least that of bcftools',
    async (_, settings) => {
      const text =
        await shell(`samtools faidx ${WORM} CHROMOSOME_I > ref.fa; ${simulate(settings, 'sim')}; ${align('sim')}
      bcftools norm -f ref.fa -o truth.vcf sim.mutations.vcf 2>/dev/null
      (bcftools mpileup -f ref.fa in.bam | bcftools call -mv) >theirs.vcf 2>/dev/null
      ${CALL} in.bam ploidy=2 vcf=ours.vcf; ${score('ours.vcf')}; ${score('theirs.vcf')}`);
      const [snps, indels, theirSnps, theirIndels] = text.trim().split('\n').map(Number);
      expect(Math.min(theirSnps, theirIndels)).toBeGreaterThan(0.9);
      expect(snps).toBeGreaterThanOrEqual(theirSnps);
      expect(indels).toBeGreaterThanOrEqual(theirIndels);
    },
    SLOW,
  );

  test(
    "variants in 2% of 5,000x are found with the manual's settings, and nothing else",
    async () => {
      const errors = '-H -e 0.002 -E 0.004 -d 280 -s 20';
      const text =
        await shell(`cp ${SARS} all.fa; samtools faidx all.fa MN908947.3:21001-25000 | sed 's/>.*/>amplicon/' > ref.fa
      ${simulate(`-z 4 -C 4900 -r 0 ${errors} -P major`, 'sim1')}; ${simulate(`-z 5 -C 100 -r 0.008 -R 0.25 ${errors}`, 'sim2')}; ${align('sim?')}
      bcftools norm -f ref.fa sim2.mutations.vcf 2>/dev/null | bcftools query -f '%POS %REF>%ALT\n'; echo =
      ${CALL} in.bam ploidy=2 maf=0.02 rarity=0.02 minallelefraction=0.02 minreads=5; echo =
      ${CALL} in.bam ploidy=2 rarity=0.02 maf=0.01 minreads=5`);
      const [planted, atLimit, belowLimit] = text.split('=\n');
      const isInside = (site) => parseInt(site) > 300 && parseInt(site) < 3700;
      const found = recordsOf(belowLimit).filter(({ site }) => isInside(site));
      expect(found.length).toBeGreaterThan(20);
      expect(found.map(({ site }) => site)).toEqual(planted.split('\n').filter(isInside));
      // By chance half of them are in a little less than 2% of the reads.
      const reaching = found.filter(({ AD, DP }) => AD.split(',')[1] / DP >= 0.02).map(({ site }) => site);
      expect(reaching.length).toBeGreaterThan(5);
      expect(
        recordsOf(atLimit)
          .map(({ site }) => site)
          .filter(isInside),
      ).toEqual(reaching);
    },
    SLOW,
  );
});
