import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { Random } from '../../scripts/simulator/random.ts';
import { ROOT } from '../support/run-tool.ts';
import { sharedData } from '../support/shared-data.ts';
import { runShell } from '../support/shell.ts';

/** Both, from ref.fa, calls.vcf and basecov.tsv. */
async function expectSameConsensus(preparation, sample, files = {}) {
  const script = `set -e; ${preparation}
    awk '!/^#/ && $3 < 5 { print $1 "\\t" $2 "\\t" $2 + 1 }' basecov.tsv > mask.bed
    bgzip -k calls.vcf; bcftools index calls.vcf.gz
    bcftools consensus -H A -s ${sample} -f ref.fa -m mask.bed calls.vcf.gz; echo =
    readsmith-consensus.cjs ref.fa calls.vcf sample=${sample} basecov=basecov.tsv mincov=5`;
  const { exitCode, stdout, stderr } = await runShell(join(ROOT, 'dist'), script, files);
  expect([exitCode, exitCode && stderr]).toEqual([0, 0]);
  const [theirs, ours] = stdout.split('=\n');
  expect(ours).toBe(theirs);
  expect(stderr).toMatch(/applied [1-9]/);
}

test.each([1, 2, 3])('crowded random variants give the consensus of bcftools (seed %i)', async (seed) => {
  const random = new Random(seed);
  const bases = random.bases(3000) + random.bases(1000).toLowerCase();
  const rows = [];
  // In lower case, bcftools lets an indel's first base undo the SNP there, so those variants lie apart.
  for (let at = 0; at < bases.length - 10; at += random.integer(at < 2990 ? 0 : 4, 6)) {
    const ref = bases.slice(at, at + random.pick([1, 1, 1, 2, 4])).toUpperCase();
    // We apply a deletion that the mask only touches, and bcftools does not.
    if (ref.length > 1 && (at + ref.length) % 97 < 6 + ref.length) continue;
    const other = [...'ACGT'].filter((base) => base !== ref[0]);
    const alts =
      ref.length > 1 ? [ref[0], other[0] + random.bases(ref.length - 1)] : [other[1], ref + random.bases(3)];
    const genotype = random.pick(['1', '2', '1/1', '0/1', '2/0', '1/2', '2|1', '0/0', './.']);
    rows.push(`c\t${at + 1}\t.\t${ref}\t${alts}\t.\t.\t.\tGT\t${genotype}\n`);
  }
  const header =
    '##fileformat=VCFv4.2\n##contig=<ID=c>\n##FORMAT=<ID=GT,Number=1,Type=String,Description="">\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\tFORMAT\ts\n';
  await expectSameConsensus('true', 's', {
    'ref.fa': `>c random\n${bases}\n`,
    'calls.vcf': header + rows.join(''),
    'basecov.tsv': [...bases].map((_, at) => `c\t${at}\t${at % 97 < 6 ? at % 5 : 9}\n`).join(''),
  });
});

test.each([
  [
    'bcftools',
    '(bcftools mpileup -f ref.fa in.bam | bcftools call -mv --ploidy 1 | bcftools reheader -s <(echo s)) > calls.vcf',
  ],
  ['callvariants', 'readsmith-callvariants.cjs in.bam ref=ref.fa sample=s vcf=calls.vcf'],
])('so do the calls of %s on real reads', (_, call) =>
  expectSameConsensus(
    `cp ${sharedData('covigator', 'Sars_cov_2.ASM985889v3.dna.toplevel.fa')} ref.fa; cp ${sharedData('covigator', 'test_data.preprocessed.bam')} in.bam
    ${call}; readsmith-pileup.cjs in.bam basecov=basecov.tsv`,
    's',
  ),
);
