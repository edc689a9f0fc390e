import { race, shell } from './measure.ts';
import type { Scorecard } from './scorecard.ts';
import { makeWorkloads } from './workloads.ts';

const OURS = 'readsmith-vcf2gff --threads 2 --out ours.gff3';
const MEMORY_MB = 250;
const INPUTS = {
  'calls.vcf': '2 million records',
  'calls.vcf.gz': '2 million records',
  'cohort.vcf.gz': '100,000 records of 200 samples',
} as const;

export default function benchmark(scorecard: Scorecard): void {
  for (const input of Object.keys(INPUTS) as (keyof typeof INPUTS)[]) {
    makeWorkloads(input);
    const results = race([
      { label: '`readsmith-vcf2gff`', command: `${OURS} --in ${input}`, writes: 'ours.gff3' },
      {
        label: '`readsmith-vcf2gff --info all`',
        command: `${OURS} --in ${input} --info all`,
        writes: 'ours.gff3',
      },
      { label: '`bcftools stats -s -`', command: `bcftools stats -s - ${input} > /dev/null` },
    ]);
    const [ours, , bcftools] = results;
    scorecard.table(`${input}, ${INPUTS[input]}`, results);
    scorecard.agree('the numbers of features and of ALT alleles', [
      "grep -vc '^#' ours.gff3",
      `bcftools query -f '%ALT\\n' ${input} | tr , '\\n' | wc -l`,
    ]);
    scorecard.atMost('time ÷ bcftools', ours.seconds / bcftools.seconds, 1);
    scorecard.atMost('peak MB', ours.peakMegabytes, MEMORY_MB);
    shell('rm ours.gff3');
  }
}
