// What the analysis of test-data/amplicons must find, in any engine. It follows from the simulator's design alone.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './paths.ts';

export const amplicons = (name: string) => join(ROOT, 'test-data/amplicons', name);
export const AMPLICON_SAMPLES = ['blank', 'swab 2', 'swab_1'];

export const rowsOf = (text: string) =>
  text
    .split('\n')
    .filter((line) => line && !line.startsWith('#'))
    .map((line) => line.split('\t'));

export const basesOf = (fasta: string) => fasta.split('\n').slice(1).join('');

const REFERENCE = basesOf(readFileSync(amplicons('NC_045512.2.fasta'), 'utf8'));
const PRIMERS = rowsOf(readFileSync(amplicons('primers.bed'), 'utf8'));
/** The amplicons, by number, that have fewer than five pairs. */
const FAILED = { 'swab 2': [49, 60] };

/** Each is its position, REF and ALT. */
export function plantedIn(sample: string): string[][] {
  const rows = rowsOf(readFileSync(amplicons('planted.tsv'), 'utf8'));
  return rows.filter(([name]) => name === sample).map((row) => row.slice(1));
}

/** The variants that a haploid sample has in a VCF, as `plantedIn` gives them. */
export function calledIn(vcf: string, sample: string): string[][] {
  const column = /^#CHROM.*/m.exec(vcf)![0].split('\t').indexOf(sample);
  if (column < 0) throw new Error(`The VCF has no sample ${sample}`);
  return rowsOf(vcf)
    .filter((row) => /^[1-9]/.test(row[column]))
    .map(([, position, , ref, alt]) => [position, ref, alt]);
}

/** The reference with the planted variants, and N outside the inserts of the amplicons that worked. */
export function genomeOf(sample: string): string {
  const bases = Array.from(REFERENCE, () => 'N');
  for (let number = 1; sample !== 'blank' && 2 * number <= PRIMERS.length; number++) {
    if (FAILED[sample]?.includes(number)) continue;
    const [left, right] = PRIMERS.slice(2 * number - 2);
    for (let at = Number(left[2]); at < Number(right[1]); at++) bases[at] = REFERENCE[at];
  }
  for (const [position, ref, alt] of plantedIn(sample).reverse())
    bases.splice(Number(position) - 1, ref.length, alt);
  return bases.join('');
}
