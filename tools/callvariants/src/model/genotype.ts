import { type Group, likelihood } from './likelihood.ts';

const HIGHEST_GQ = 99;
/** Beyond this many genotypes PL would swamp the file. */
export const MOST_LISTED_GENOTYPES = 500;

export interface Genotype {
  /** Of each allele. */
  readonly copies: number[];
  readonly quality: number;
  /** PL, in VCF's order. Empty if they are too many. */
  readonly likelihoods: number[];
}

/** The likeliest genotype, from the reads of each allele. */
export function genotypeOf(alleles: readonly (readonly Group[])[], ploidy: number): Genotype {
  // A read's likelihood depends on the copies of its own allele alone, so a genotype's is a sum over the alleles.
  const fits = alleles.map((groups) =>
    Array.from({ length: ploidy + 1 }, (_, copies) => likelihood(groups, copies / ploidy)),
  );
  const copies = alleles.map(() => 0);
  const gain = (allele: number, change: number): number =>
    (fits[allele]![copies[allele]! + change] ?? -Infinity) - fits[allele]![copies[allele]!]!;
  // Each further copy gains less than the last, so taking the best gain each time ends at the best genotype.
  for (let placed = 0; placed < ploidy; placed++) {
    const gains = copies.map((_, allele) => gain(allele, 1));
    copies[gains.indexOf(Math.max(...gains))]!++;
  }
  let nextBest = -Infinity;
  for (const from of copies.keys())
    for (const to of copies.keys())
      if (from !== to) nextBest = Math.max(nextBest, gain(from, -1) + gain(to, 1));
  const best = copies.reduce((sum, count, allele) => sum + fits[allele]![count]!, 0);
  const isListed = genotypeCount(alleles.length, ploidy) <= MOST_LISTED_GENOTYPES;
  return {
    copies,
    quality: Math.min(HIGHEST_GQ, phred(nextBest)),
    likelihoods: isListed ? allFits(fits, ploidy).map((fit) => phred(fit - best)) : [],
  };
}

export function genotypeCount(alleles: number, ploidy: number): number {
  let count = 1;
  for (let index = 1; index < alleles; index++) count = (count * (ploidy + index)) / index;
  return count;
}

/** VCF 4.3, 1.6.2: the copies of the last allele change slowest. */
function allFits(fits: readonly (readonly number[])[], copies: number): number[] {
  if (fits.length === 1) return [fits[0]![copies]!];
  const [earlier, last] = [fits.slice(0, -1), fits.at(-1)!];
  return last
    .slice(0, copies + 1)
    .flatMap((own, count) => allFits(earlier, copies - count).map((fit) => fit + own));
}

function phred(logarithm: number): number {
  return Math.max(0, Math.round(-10 * logarithm));
}
