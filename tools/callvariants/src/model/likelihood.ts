// Likelihoods are logarithms to base 10.
import { QUALITY_SHIFT, type Support } from '../evidence/support.ts';
import { HIGHEST_QUALITY } from './errors.ts';

const ERROR_RATES = Array.from({ length: HIGHEST_QUALITY + 1 }, (_, quality) => 10 ** (-quality / 10));

/** Like observations, counted. Summing these in order gives the same bits for any order of the reads. */
export interface Group {
  readonly kind: number;
  count: number;
}

export function groupsOf(supports: readonly Support[]): Group[] {
  const groups: Group[] = [];
  for (const kind of Int32Array.from(supports.flatMap(({ kinds }) => kinds)).sort()) {
    const last = groups.at(-1);
    if (last?.kind === kind) last.count++;
    else groups.push({ kind, count: 1 });
  }
  return groups;
}

export function countOf(groups: readonly Group[]): number {
  return groups.reduce((sum, { count }) => sum + count, 0);
}

/** That these reads show their allele, if it makes up this share of the molecules. An error goes one of three ways. */
export function likelihood(groups: readonly Group[], share: number): number {
  let sum = 0;
  for (const { kind, count } of groups) {
    const error = ERROR_RATES[kind >> QUALITY_SHIFT]!;
    sum += count * Math.log10(share * (1 - error) + ((1 - share) * error) / 3);
  }
  return sum;
}

/** The logarithm of a sum, from those of its terms. */
export function logOfSum(terms: readonly number[]): number {
  const highest = Math.max(...terms);
  return highest + Math.log10(terms.reduce((sum, term) => sum + 10 ** (term - highest), 0));
}
