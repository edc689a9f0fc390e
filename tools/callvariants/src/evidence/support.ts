import { FLAG } from '@readsmith/core';
import type { PlacedRead } from './placed-read.ts';

/** The bits of a kind of observation below its quality. */
export const ON_MINUS_STRAND = 1;
export const NEAR_END = 2;
export const QUALITY_SHIFT = 2;
const NEAR_END_BASES = 12;
/** Sums of whole numbers do not depend on the order of the reads. */
export const IDENTITY_SCALE = 10_000;

/** What one read shows at one site. */
export class Observation {
  /** The place among the site's alleles. */
  allele = 0;
  /** The chance of any error, and the instrument's own figure for the bases. */
  quality = 0;
  baseQuality = 0;
  /** From the nearer end of the read. */
  distance = 0;
  identity = 0;
}

/** The reads that show one allele at a site. */
export class Support {
  readonly kinds: number[] = [];
  minus = 0;
  paired = 0;
  proper = 0;
  lengths = 0;
  qualities = 0;
  bestQuality = 0;
  distances = 0;
  bestDistance = 0;
  mapqs = 0;
  bestMapq = 0;
  identities = 0;
  bestIdentity = 0;

  get count(): number {
    return this.kinds.length;
  }

  add({ flag, mapq, length }: PlacedRead, { quality, baseQuality, distance, identity }: Observation): void {
    const strand = flag & FLAG.REVERSE ? ON_MINUS_STRAND : 0;
    this.kinds.push((quality << QUALITY_SHIFT) | (distance < NEAR_END_BASES ? NEAR_END : 0) | strand);
    this.minus += strand;
    if (flag & FLAG.PAIRED) this.paired++;
    if (flag & FLAG.PAIRED && flag & FLAG.PROPER_PAIR) this.proper++;
    this.lengths += length;
    this.qualities += baseQuality;
    this.bestQuality = Math.max(this.bestQuality, baseQuality);
    this.distances += distance;
    this.bestDistance = Math.max(this.bestDistance, distance);
    this.mapqs += mapq;
    this.bestMapq = Math.max(this.bestMapq, mapq);
    this.identities += identity;
    this.bestIdentity = Math.max(this.bestIdentity, identity);
  }
}

export function totalOf(supports: readonly Support[], key: 'count' | 'minus' | 'paired' | 'proper'): number {
  let total = 0;
  for (const support of supports) total += support[key];
  return total;
}
