import { bbtoolsScript } from '../support/bbtools.ts';
import { sharedFile } from '../support/shared-data.ts';
import { race, shell } from './measure.ts';
import type { Scorecard } from './scorecard.ts';
import { makeAlignments } from './workloads.ts';

const OURS = 'readsmith-callvariants threads=2 quiet ow ref=ref.fa ploidy=2';

export default function benchmark(scorecard: Scorecard): void {
  makeAlignments();
  const results = race([
    { label: '`readsmith-callvariants`', command: `${OURS} in=aligned.bam vcf=ours.vcf` },
    {
      label: '`callvariants.sh border=0 t=2`',
      command: `bash ${bbtoolsScript('callvariants')} t=2 ow border=0 ploidy=2 in=aligned.bam ref=ref.fa vcf=bbtools.vcf`,
    },
  ]);
  const [ours, bbtools] = results;
  scorecard.table('aligned.bam, diploid', results);
  scorecard.atMost('time ÷ callvariants.sh', ours.seconds / bbtools.seconds, 0.25);
  scorecard.atMost('peak MB', ours.peakMegabytes, 400);
  const [snps, indels] = shell(
    `bash ${sharedFile('workloads', 'score-calls')} ref.fa truth.vcf.gz ours.vcf | sed 's/.*f1=//'`,
  )
    .split('\n')
    .map(Number);
  scorecard.atMost('1 − F1 of SNPs', 1 - snps, 0.0005);
  scorecard.atMost('1 − F1 of indels', 1 - indels, 0.001);
  scorecard.atMost('% of the true calls with a wrong genotype', wrongGenotypes(), 0.2);

  shell(
    'samtools merge -f -u - aligned.bam aligned.bam aligned.bam aligned.bam aligned.bam | samtools view -1 -o ours.bam',
  );
  const [deeper] = race([{ label: '', command: `${OURS} in=ours.bam vcf=ours.deep.vcf` }], 1);
  scorecard.atMost('peak MB at five times the reads', deeper.peakMegabytes, 400);
  shell(`${OURS} in=aligned.bam sorted=f vcf=ours.spooled.vcf`);
  scorecard.agree('the calls, streamed and through the sorter,', ['cat ours.vcf', 'cat ours.spooled.vcf']);
  shell('rm -f ours.* bbtools.*');
}

/** The simulator gives a variant's share of the two copies as AF. */
function wrongGenotypes(): number {
  const rows = (command: string): string[][] =>
    shell(command)
      .split('\n')
      .map((line) => line.split('\t'));
  const truth = new Map(
    rows(`bcftools query -f '%CHROM:%POS %REF %ALT\\t%AF\\n' truth.vcf.gz`).map(([site, share]) => [
      site,
      share === '1' ? '1/1' : '0/1',
    ]),
  );
  const trueCalls = rows(`bcftools query -f '%CHROM:%POS %REF %ALT\\t[%GT]\\n' ours.vcf`).filter(([site]) =>
    truth.has(site),
  );
  return (
    (100 * trueCalls.filter(([site, genotype]) => truth.get(site) !== genotype).length) / trueCalls.length
  );
}
