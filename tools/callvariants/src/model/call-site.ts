import type { Evidence } from '../evidence/observe.ts';
import type { Support } from '../evidence/support.ts';
import type { Settings } from '../settings.ts';
import { type Allele, deletedBy, isIndelSite, type Site } from '../sites.ts';
import type { Stretch } from '../stretch.ts';
import { HIGHEST_QUALITY, slippageQuality } from './errors.ts';
import { failedFilters } from './filters.ts';
import { type Genotype, genotypeOf } from './genotype.ts';
import { groupsOf } from './likelihood.ts';
import { INDEL_PRIOR, scoreAllele, SNP_PRIOR } from './score.ts';

/** The sums are over an allele's reads. */
export type Reads = Pick<Support, 'count' | 'minus' | 'qualities' | 'bestQuality' | 'mapqs' | 'distances'>;

export interface Verdict {
  readonly score: number;
  readonly failed: readonly string[];
}

/** One sample at one site. Plain data. */
export interface Call extends Site {
  readonly contig: number;
  /** The reference, as far as the longest deletion goes. */
  readonly bases: string;
  readonly depth: number;
  /** For each of `alleles`. */
  readonly verdicts: readonly Verdict[];
  /** These two list the reference, `alleles`, and last the deletion of the site's base. */
  readonly reads: readonly Reads[];
  readonly genotype: Genotype | undefined;
}

/** Counts of what is not written. */
export interface Rejections {
  /** Alleles with enough reads, by the first filter that they fail. */
  readonly byFilter: Record<string, number>;
  /** Well-covered ones that fail for being in only a part of the reads. */
  mixed: number;
}

const MIXED_READS = 8;
const MIXED_SHARE = 0.25;

/** Undefined if the site has no allele to report. */
export function callSite(
  site: Site & { readonly contig: number },
  evidence: Evidence,
  reference: Stretch,
  isForced: (allele: Allele) => boolean,
  settings: Settings,
  rejections: Rejections,
): Call | undefined {
  const { contig, position, alleles } = site;
  const { options, limits, ploidy } = settings;
  const all = [evidence.reference, ...evidence.alleles, evidence.deleted, evidence.other];
  const depth = all.reduce((sum, { count }) => sum + count, 0);
  const judged = alleles.flatMap((allele, index) => {
    const own = evidence.alleles[index]!;
    const isKept = isForced(allele);
    if (!isKept && own.count < Math.max(1, limits.minreads ?? 1)) return [];
    // Most chance errors end here, before the costly score.
    if (!isKept && !options.keepFailed && own.count / depth < (limits.minallelefraction ?? 0)) return [];
    const others = groupsOf(all.filter((support) => support !== own));
    const score = scoreAllele(groupsOf([own]), others, priorOf(site, reference, settings), settings);
    return [
      { allele, own, isKept, score, failed: failedFilters({ own, site: all, depth, score }, settings) },
    ];
  });
  const showsFailed = options.keepFailed && judged.every(({ failed }) => failed.length > 0);
  for (const { own, failed } of judged) {
    if (failed[0]) rejections.byFilter[failed[0]] = (rejections.byFilter[failed[0]] ?? 0) + 1;
    if (failed.join() === 'LowScore' && own.count >= Math.max(MIXED_READS, MIXED_SHARE * depth))
      rejections.mixed++;
  }
  const kept = judged.filter(({ isKept, failed }) => isKept || showsFailed || failed.length === 0);
  if (kept.length === 0) return undefined;

  const shown = [evidence.reference, ...kept.map(({ own }) => own), evidence.deleted];
  const genotype = shown.some(({ count }) => count > 0)
    ? genotypeOf(
        shown.map((own) => groupsOf([own])),
        ploidy,
      )
    : undefined;
  if (genotype)
    kept.forEach(
      ({ failed }, index) =>
        failed.length > 0 || raiseCopies(genotype.copies, index + 1, options.minvarcopies),
    );
  return {
    contig,
    position,
    alleles: kept.map(({ allele }) => allele),
    bases: reference.slice(position, position + 1 + Math.max(...kept.map(({ allele }) => deletedBy(allele)))),
    depth,
    verdicts: kept.map(({ score, failed }) => ({ score, failed })),
    reads: shown.map(({ count, minus, qualities, bestQuality, mapqs, distances }) => ({
      count,
      minus,
      qualities,
      bestQuality,
      mapqs,
      distances,
    })),
    genotype,
  };
}

/** The slippage that makes errors in a repeat also makes mutations. */
function priorOf(site: Site, reference: Stretch, { options }: Settings): number {
  if (!isIndelSite(site)) return SNP_PRIOR;
  const slippage = slippageQuality(options.homopolymer ? reference.repeatsFrom(site.position + 1) : 1);
  return Math.min(-2, INDEL_PRIOR + (HIGHEST_QUALITY - slippage) / 10);
}

/** At the cost of the reference's copies. */
function raiseCopies(copies: number[], allele: number, fewest: number): void {
  const moved = Math.max(0, Math.min(fewest - copies[allele]!, copies[0]!));
  copies[0]! -= moved;
  copies[allele]! += moved;
}
