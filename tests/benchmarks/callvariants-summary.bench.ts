import { race, shell } from './measure.ts';
import type { Scorecard } from './scorecard.ts';
import { makeWorkloads } from './workloads.ts';

const OURS = 'readsmith-callvariants-summary threads=2 quiet ow';
const INPUTS = {
  'calls.vcf': '2 million records of one sample',
  'calls.vcf.gz': 'the same, as BGZF',
  'cohort.vcf.gz': '100,000 records of 200 samples',
} as const;

export default function benchmark(scorecard: Scorecard): void {
  for (const input of Object.keys(INPUTS) as (keyof typeof INPUTS)[]) {
    makeWorkloads(input);
    const results = race([
      { label: '`readsmith-callvariants-summary`', command: `${OURS} ${input} out=ours.tsv` },
      { label: '`bcftools stats -s -`', command: `bcftools stats -s - ${input} > bcftools.txt` },
      {
        label: 'Ours with `--json --html`',
        command: `${OURS} ${input} out=null json=ours.json html=ours.html`,
      },
      { label: 'Ours with `--variants`', command: `${OURS} ${input} out=null variants=ours.variants` },
    ]);
    scorecard.table(`${input} (${INPUTS[input]}) to a summary`, results);
    scorecard.agree("the records, SNPs, MNPs and indels, and bcftools'", [
      String.raw`tail -1 ours.tsv | cut -f 2,4-6 | tr '\t' '\n'`,
      `grep -E '^SN.*of (records|SNPs|MNPs|indels):' bcftools.txt | cut -f 4`,
    ]);
    scorecard.atMost('time ÷ bcftools stats', results[0].seconds / results[1].seconds, 1);
  }
  const twice = `${OURS} calls.vcf.gz calls.vcf.gz label=a,b out=null`;
  scorecard.table(
    'Shared variants of two files of 2 million records',
    race([{ label: 'Ours', command: twice }]),
  );
  shell('rm -f ours.* bcftools.txt');
}
