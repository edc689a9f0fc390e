// The sites at which a VCF's genotype is not what most reads show, or is not known.
import type { Counts } from '../counts.ts';
import type { Options } from '../description.ts';
import { countMasked, type Interval, type Mask, maskOf } from '../mask.ts';
import { basesInDoubt, isAnchored, trimmed, type Variant } from '../variant.ts';

/** A missing genotype; an allele that most reads show and that failed, or is not applied; an applied allele that fewer than half show. */
export type DoubtKind = 'missing' | 'failed' | 'minor';

export interface Doubt extends Readonly<Interval> {
  readonly kind: DoubtKind;
}

export interface ContigCalls {
  /** In order of position, and then as in the file. */
  variants: Variant[];
  readonly doubts: Doubt[];
}

export function isMasked(kind: DoubtKind, { maskMissing, maskFailed, maskMinor }: Options): boolean {
  return { missing: maskMissing, failed: maskFailed, minor: maskMinor }[kind];
}

export function doubtOf(kind: DoubtKind, variant: Variant, contigLength: number): Doubt {
  return { kind, ...basesInDoubt(trimmed(variant), contigLength) };
}

/** Leaves out the minor alleles that would displace a majority allele, and lists the others as doubts. */
export function settleMinorAlleles(
  calls: ContigCalls,
  contigLength: number,
  options: Options,
  counts: Counts,
): void {
  const minor = new Set(calls.variants.filter(({ share }) => share < 0.5));
  if (minor.size === 0) return;
  const taken = maskOf(calls.variants.filter(({ share }) => share > 0.5).map(claimOf));
  calls.variants = calls.variants.filter((variant) => {
    if (!minor.has(variant)) return true;
    const { start, end } = claimOf(variant);
    if (countMasked(taken, start, end) === 0) {
      calls.doubts.push(doubtOf('minor', variant, contigLength));
      return !options.maskMinor;
    }
    counts.displaced++;
    return false;
  });
}

/** What two variants cannot share, in half steps: twice a position is the gap before that base, where insertions go. */
function claimOf(variant: Variant): Interval {
  const { start, end } = variant;
  const from = 2 * start + (isAnchored(variant) ? 2 : 1);
  return { start: from, end: Math.max(from + 1, 2 * end) };
}

/** The mask with the doubts that the options mask. The doubts are counted. */
export function maskDoubts(
  mask: Mask,
  doubts: readonly Doubt[],
  contig: string,
  options: Options,
  counts: Counts,
): Mask {
  const wider = maskOf([...mask, ...doubts.filter(({ kind }) => isMasked(kind, options))]);
  for (const { kind, start, end } of doubts) {
    counts.doubts[kind]++;
    if (countMasked(wider, start, end) < end - start) counts.unmaskedDoubts[kind].add(contig, start);
  }
  return wider;
}
