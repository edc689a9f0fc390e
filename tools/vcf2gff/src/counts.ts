import { ALLELE_KIND } from '@readsmith/core';
import { TERMS } from './terms.ts';

export interface Counts {
  records: number;
  /** Features, by their place in TERMS. */
  readonly features: number[];
  /** Alleles that gave no feature, by their kind. */
  readonly skipped: number[];
  withoutExtent: number;
  outside: number;
}

export function noCounts(): Counts {
  const [features, skipped] = [TERMS.map(() => 0), Object.keys(ALLELE_KIND).map(() => 0)];
  return { records: 0, features, skipped, withoutExtent: 0, outside: 0 };
}

export function addCounts(total: Counts, part: Counts): void {
  total.records += part.records;
  part.features.forEach((count, term) => (total.features[term]! += count));
  part.skipped.forEach((count, kind) => (total.skipped[kind]! += count));
  total.withoutExtent += part.withoutExtent;
  total.outside += part.outside;
}
