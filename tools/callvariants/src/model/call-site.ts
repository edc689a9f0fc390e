import type { Evidence } from '../evidence/observe.ts';
import { type Support, totalOf } from '../evidence/support.ts';
import type { Settings } from '../settings.ts';
import { type Allele, deletedBy, isIndelSite, type Site, type SiteSet } from '../sites.ts';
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
  /** Alleles that had enough reads, and share enough, to be scored, by the first filter that they fail. */
  readonly byFilter: Record<string, number>;
  /** Well-covered SNPs that fail for being in only a part of the reads. */
  mixed: number;
}

const MIXED_READS = 8;
const MIXED_SHARE = 0.25;

interface Judged extends Verdict {
  readonly allele: Allele;
  readonly own: Support;
  readonly isForced: boolean;
}

/** Turns the evidence at the sites of one window into calls. */
export class SiteCaller {
  readonly #contig: number;
  readonly #reference: Stretch;
  readonly #forced: SiteSet;
  readonly #settings: Settings;
  readonly #rejections: Rejections;

  constructor(
    contig: number,
    reference: Stretch,
    forced: SiteSet,
    settings: Settings,
    rejections: Rejections,
  ) {
    this.#contig = contig;
    this.#reference = reference;
    this.#forced = forced;
    this.#settings = settings;
    this.#rejections = rejections;
  }

  /** Undefined if the site has no allele to report. */
  call(site: Site, evidence: Evidence): Call | undefined {
    const { options, limits } = this.#settings;
    const depth = totalOf(evidence, 'count');
    const judged: Judged[] = [];
    for (let index = 0; index < site.alleles.length; index++) {
      const own = evidence[index + 1]!;
      const isForced = this.#forced.countOf(site.position, site.alleles[index]!) > 0;
      // Most chance errors end here, before the costly score.
      const isRare =
        own.count < Math.max(1, limits.minreads ?? 1) ||
        (!options.keepFailed && own.count / depth < (limits.minallelefraction ?? 0));
      if (isForced || !isRare) judged.push(this.#judge(site, index, evidence, depth, isForced));
    }
    return judged.length === 0 ? undefined : this.#report(site.position, judged, evidence, depth);
  }

  #judge(site: Site, index: number, evidence: Evidence, depth: number, isForced: boolean): Judged {
    const settings = this.#settings;
    const own = evidence[index + 1]!;
    const score = scoreAllele(
      groupsOf([own]),
      groupsOf(evidence, own),
      priorOf(site, this.#reference, settings),
      settings,
    );
    const failed = failedFilters({ own, site: evidence, depth, score }, settings);
    const { byFilter } = this.#rejections;
    if (failed.length > 0) byFilter[failed[0]!] = (byFilter[failed[0]!] ?? 0) + 1;
    if (
      !isIndelSite(site) &&
      failed.join() === 'LowScore' &&
      own.count >= Math.max(MIXED_READS, MIXED_SHARE * depth)
    )
      this.#rejections.mixed++;
    return { allele: site.alleles[index]!, own, isForced, score, failed };
  }

  #report(position: number, judged: readonly Judged[], evidence: Evidence, depth: number): Call | undefined {
    const showsFailed = this.#settings.options.keepFailed && judged.every(({ failed }) => failed.length > 0);
    const alleles: Allele[] = [];
    const verdicts: Verdict[] = [];
    const shown = [evidence[0]!];
    let deleted = 0;
    for (const { allele, own, isForced, score, failed } of judged) {
      if (failed.length > 0 && !isForced && !showsFailed) continue;
      alleles.push(allele);
      verdicts.push({ score, failed });
      shown.push(own);
      deleted = Math.max(deleted, deletedBy(allele));
    }
    if (alleles.length === 0) return undefined;
    shown.push(evidence.at(-2)!);
    const bases = this.#reference.slice(position, position + 1 + deleted);
    const genotype = totalOf(shown, 'count') > 0 ? this.#genotype(shown, verdicts) : undefined;
    return {
      contig: this.#contig,
      position,
      alleles,
      bases,
      depth,
      verdicts,
      reads: Array.from(shown, readsOf),
      genotype,
    };
  }

  #genotype(shown: readonly Support[], verdicts: readonly Verdict[]): Genotype {
    const { ploidy, options } = this.#settings;
    const genotype = genotypeOf(
      Array.from(shown, (own) => groupsOf([own])),
      ploidy,
    );
    if (options.minvarcopies === 0) return genotype;
    const fewest = [0, ...verdicts.map(({ failed }) => (failed.length === 0 ? options.minvarcopies : 0)), 0];
    // A genotype that was made to order is not the likeliest.
    return raiseCopies(genotype.copies, fewest) ? { ...genotype, quality: 0 } : genotype;
  }
}

function readsOf({ count, minus, qualities, bestQuality, mapqs, distances }: Support): Reads {
  return { count, minus, qualities, bestQuality, mapqs, distances };
}

/** The slippage that makes errors in a repeat also makes mutations. */
function priorOf(site: Site, reference: Stretch, { options }: Settings): number {
  if (!isIndelSite(site)) return SNP_PRIOR;
  const slippage = slippageQuality(options.homopolymer ? reference.repeatsFrom(site.position + 1) : 1);
  return Math.min(-2, INDEL_PRIOR + (HIGHEST_QUALITY - slippage) / 10);
}

/** At the cost of the reference's copies, and then of those that other alleles can spare. True if any was moved. */
function raiseCopies(copies: number[], fewest: readonly number[]): boolean {
  let isChanged = false;
  for (let allele = 1; allele < copies.length; allele++) {
    for (let giver = 0; giver < copies.length; giver++) {
      const moved = Math.min(fewest[allele]! - copies[allele]!, copies[giver]! - fewest[giver]!);
      if (moved <= 0) continue;
      copies[giver]! -= moved;
      copies[allele]! += moved;
      isChanged = true;
    }
  }
  return isChanged;
}
