import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { describe, expect, test } from '@jest/globals';
import { bbtoolsScript } from '../support/bbtools.ts';
import { installed } from '../support/engines.ts';
import { bundlePath } from '../support/run-tool.ts';
import { sharedData } from '../support/shared-data.ts';
import { succeed } from '../support/shell.ts';

const REFORMAT = `node ${bundlePath('reformat')} quiet ow`;
const BBTOOLS = `timeout 100 bash ${bbtoolsScript('reformat')} -Xmx500m changequality=f`;
const COVID = sharedData('covigator', 'test_data.preprocessed.bam');
const COVID_REF = sharedData('covigator', 'Sars_cov_2.ASM985889v3.dna.toplevel.fa');
const NANOPORE = sharedData('artic-align_trim', 'sars-cov-2_v5.3.2.bam');
const HUMAN = sharedData('freebayes', 'NA12878.chr22.tiny.bam');
const REAL_BAMS = readdirSync(sharedData(), { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.bam'))
  .map((name) => sharedData(name));
const HISTOGRAMS = ['ehist', 'qahist', 'indelhist', 'mhist', 'ihist', 'idhist'];
const histogramsIn = (folder: string) =>
  HISTOGRAMS.map((name) => `${name}=${folder}/x.${name}.txt`).join(' ');

describe('samtools', () => {
  const view = 'samtools view --no-PG -h';

  test('reads our BAM of each passed file of hts-specs as the SAM', async () => {
    const { stdout } = await succeed(`for sam in ${sharedData('hts-specs', 'sam', 'passed')}/*.sam; do
      ${REFORMAT} threads=1 in=$sam out=x.bam; samtools quickcheck -u x.bam
      ${view} x.bam > ours.sam; ${view} $sam > theirs.sam
      cmp -s ours.sam theirs.sam || cmp -s ours.sam $sam || { basename $sam; cmp <(tr T N < ours.sam) <(tr T N < theirs.sam); }; echo; done`);
    // In SAM, though not in BAM, samtools changes some flags and mates. It also takes U for N, where we write T.
    expect(stdout.replace('seq.warn.sam\n', '')).toBe('\n'.repeat(61));
  });

  test.each(REAL_BAMS.map((path) => [basename(path), path]))(
    'gives the same bytes, bins included, for %s',
    async (_, path) => {
      const { stdout } =
        await succeed(`${view} -o theirs.sam ${path}; samtools view --no-PG -b -o theirs.bam theirs.sam
      ${REFORMAT} in=theirs.sam out=ours.bam; cmp <(zcat ours.bam) <(zcat theirs.bam); samtools index ours.bam
      ${REFORMAT} in=${path} out=copy.bam; ${view} copy.bam | cmp - theirs.sam; samtools view -c copy.bam`);
      expect(Number(stdout)).toBeGreaterThan(1);
    },
  );

  test('writes a CRAM that gives its records again, and filters by flags as we do', async () => {
    const { stdout } = await succeed(`cp ${COVID_REF} ref.fa; samtools view -C -T ref.fa -o x.cram ${COVID}
      ${REFORMAT} in=x.cram ref=ref.fa out=x.bam rbits=0x41 fbits=REVERSE minmapq=60
      cmp <(samtools view x.bam) <(samtools view -T ref.fa -f 0x41 -F 16 -q 60 x.cram); samtools view -c x.bam`);
    expect(Number(stdout)).toBeGreaterThan(1000);
  });

  test('reads a CIGAR that sam=1.4 makes too long for its field', async () => {
    const { stdout } = await succeed(`repeat() { printf "$1%.0s" $(seq 40000); }
      printf '@SQ\\tSN:c\\tLN:90000\\nr\\t0\\tc\\t1\\t9\\t80000M\\t*\\t0\\t0\\t%s\\t*\\tMD:Z:%s0\\n' $(repeat AC) $(repeat 1G) > in.sam
      ${REFORMAT} in=in.sam out=long.bam sam=1.4; samtools view long.bam | cut -f6 | cmp - <(repeat 1=1X; echo)
      ${REFORMAT} in=long.bam out=back.sam sam=1.3; cmp in.sam back.sam; samtools view -c long.bam`);
    expect(stdout).toBe('1\n');
  });
});

const LISTED_DIFFERENCES = {
  [basename(NANOPORE)]: '> 1400\t1\t0\n',
  'overlapping-pairs.bam': '< #Median\t0\n---\n> #Median\t80\n',
};

// Listed differences keep some records out: supplementary ones, those with hard clips, and unmapped ones with a CIGAR.
test.each(
  [
    [COVID, '', 'idbins=auto subfilter=1 clipfilter=20 pairedonly minmapq=30'],
    [COVID, '', `ref=${COVID_REF} sam=1.4 minsubs=1 maxidfilter=0.99 minlength=100 changequality=t`],
    [
      NANOPORE,
      '',
      `ref=${COVID_REF} idbins=auto insfilter=2 delfilter=3 indelfilter=4 inslenfilter=2 dellenfilter=3`,
    ],
    [HUMAN, '', 'idfilter=0.98 primaryonly maxmapq=59 maq=10'],
    [HUMAN, '-F 256', `ref=${sharedData('freebayes', 'q.fa')} sam=1.4 mappedonly fbits=1024 reads=3000`],
    [sharedData('bcftools', 'mpileup.1.bam'), '-F 4', 'sam=1.4 unpairedonly'],
    [sharedData('bcftools', 'mpileup.2.bam'), '-F 4', 'rbits=64 sam=1.3'],
    [sharedData('bcftools', 'mpileup.3.bam'), '', 'skipreads=10 editfilter=0'],
    [sharedData('mosdepth', 'empty-tids.bam'), '', 'editfilter=2 idbins=37'],
    [sharedData('mosdepth', 'overlapping-pairs.bam'), '', 'trimrname'],
  ].map((row) => [basename(row[0]), row[2].replace(/=\/\S+/, ''), ...row]),
)("records and histograms of %s with %s are reformat.sh's", async (_, __, path, leftOut, options) => {
  const run = (command: string, folder: string) =>
    `mkdir ${folder}; ${command} in=in.sam out=${folder}/x.sam ${histogramsIn(folder)} ${options}`;
  const { stdout, file } = await succeed(`samtools view -h -F 2048 ${leftOut} -o in.sam ${path}
      ${run(BBTOOLS.replace(options.includes('changequality') ? 'changequality=f' : '', ''), 'theirs')}; ${run(REFORMAT, 'ours')}
      diff -r theirs ours | cut -c 1-200 | head -20 || true`);
  expect(stdout.split('\n').slice(2).join('\n')).toBe(LISTED_DIFFERENCES[basename(path)] ?? '');
  expect(file('ours/x.sam')).toMatch(/^[^@]/m);
});

test("the filtered reads are reformat.sh's in FASTQ too", async () => {
  const options = `in=${HUMAN} primaryonly mappedonly subfilter=1 clipfilter=5`;
  const { file } = await succeed(`${BBTOOLS} ${options} out=theirs.fq; ${REFORMAT} ${options} out=ours.fq`);
  expect(file('ours.fq').length).toBeGreaterThan(100_000);
  expect(file('ours.fq') === file('theirs.fq')).toBe(true);
});

test('MultiQC plots every alignment histogram', async () => {
  const { file } = await succeed(`mkdir in; ${REFORMAT} in=${COVID} ${histogramsIn('in')}
    HOME=. ${installed('multiqc', 'bin', 'multiqc')} --no-version-check --no-ai --strict -m bbmap in`);
  const plots = Object.keys(JSON.parse(file('multiqc_data/multiqc_data.json')).report_plot_data);
  expect(plots).toEqual(expect.arrayContaining(HISTOGRAMS.map((name) => `bbmap-${name}_plot`)));
});
