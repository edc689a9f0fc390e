// The work of one job: where the reads of some windows bear out the reference, and what they show elsewhere.
import {
  type Allele,
  BASES,
  CoveringReads,
  Depths,
  type Evidence,
  MismatchCounts,
  placeReads,
  type Placing,
  type Site,
  SiteObserver,
  Stretch,
  totalOf,
  type Weights,
  type Window,
} from '@readsmith/alignments';
import type { Task } from '@readsmith/core';
import { extend, type Mask } from '../mask.ts';
import { iupacCode } from '../variant.ts';
import { Breakpoints } from './breakpoints.ts';
import { Dissent, UNNAMED_INDEL } from './dissent.ts';

/** What the reads must show. Plain data. */
export interface Rule {
  readonly mincov: number;
  /** An allele needs this share of the reads, and in any case more than half. */
  readonly share: number;
  /** The share that puts a base into an ambiguity code. Undefined if no codes are wanted. */
  readonly codedShare: number | undefined;
}

/** A base, or the gap after it, where the reads do not bear out the reference. */
export interface Departure {
  readonly position: number;
  /** The commonest other allele. For a base it may be `DELETED`, or an ambiguity code. */
  readonly allele: Allele;
  /** Whether that allele meets the rule. */
  readonly isShown: boolean;
}

export const DELETED = '*';

/** Of one contig, or a part of it. Each list is in order. */
export interface Survey {
  readonly contig: number;
  /** The bases that have reads enough. */
  readonly deep: Mask;
  readonly departures: Departure[];
  /** The bases after which the reads of both sides are clipped. */
  readonly breakpoints: number[];
  emptiedReads: number;
}

interface Job {
  readonly windows: readonly Window[];
  readonly placing: Placing;
  readonly rule: Rule;
}

export const SURVEY_WINDOWS: Task<Job, Survey[]> = {
  name: 'survey-windows',
  run: ({ windows, placing, rule }) => windows.map((window) => new Surveyor(window, placing, rule).survey()),
};

/** These decide only between mates that disagree, and are the caller's defaults. */
const WEIGHTS: Weights = {
  usemapq: true,
  usepairing: true,
  useidentity: true,
  homopolymer: true,
  nscan: true,
};
/** Few of the reads over a long repeat span it, so indels in a small share of all can be most of those. */
const INDEL_SHARE_WORTH_A_LOOK = 0.02;
/** Rarer alleles of a site count as other reads, lest a stray long one narrow the reads that span the site. */
const SHARE_OF_COMMONEST_INDEL = 0.25;
/** One read with another base is as likely an error at any depth. */
const FEWEST_CODED_READS = 2;

class Surveyor {
  readonly #window: Window;
  readonly #rule: Rule;
  readonly #reference: Stretch;
  readonly #depths: Depths;
  readonly #dissent: Dissent;
  readonly #breakpoints: Breakpoints;
  readonly #covering: CoveringReads;
  readonly #survey: Survey;

  constructor(window: Window, placing: Placing, rule: Rule) {
    const { contig, start, end } = window;
    this.#window = window;
    this.#rule = rule;
    this.#reference = new Stretch(window.basesStart, window.bases);
    const mismatches = new MismatchCounts(this.#reference, start, end);
    const { reads, emptied } = placeReads(window, this.#reference, mismatches, placing);
    mismatches.release();
    this.#depths = new Depths(reads, start, end);
    this.#dissent = new Dissent(reads, this.#reference, start, end);
    this.#breakpoints = new Breakpoints(reads, this.#reference);
    this.#covering = new CoveringReads(reads);
    this.#survey = { contig, deep: [], departures: [], breakpoints: [], emptiedReads: emptied };
  }

  survey(): Survey {
    const indelSites = this.#dissent.indels.list();
    for (let position = this.#window.start, next = 0; position < this.#window.end; position++) {
      if (this.#surveyBase(position)) extend(this.#survey.deep, position, position + 1);
      if (indelSites[next]?.position === position) this.#surveyIndels(indelSites[next++]!);
      if (
        this.#breakpoints.mayFollow(position) &&
        this.#breakpoints.follows(position, this.#covering.at(position))
      )
        this.#survey.breakpoints.push(position);
    }
    return this.#survey;
  }

  /** False if the base has too few reads. */
  #surveyBase(position: number): boolean {
    const reads = this.#depths.at(position);
    if (reads < this.#rule.mincov) return false;
    const ref = this.#reference.at(position);
    if (BASES.includes(ref) && this.#isSurelyReference(reads, this.#dissent.at(position))) return true;
    const others = [...BASES].filter((base) => base !== ref);
    const evidence = this.#observe({ position, alleles: others });
    const depth = totalOf(evidence, 'count');
    if (depth < this.#rule.mincov) return false;
    const alleles = [ref, ...others, DELETED];
    const code = this.#codeOf(alleles.slice(0, -1), evidence, depth);
    if (code) this.#survey.departures.push({ position, allele: code, isShown: true });
    else if (!this.#meetsRule(evidence[0]!.count, depth)) this.#depart(position, alleles, evidence, depth);
    return true;
  }

  /** It holds even if all reads are overlapping mates, and each that dissents spoils a pair. */
  #isSurelyReference(reads: number, dissenting: number): boolean {
    const { mincov, codedShare } = this.#rule;
    const agreeing = reads / 2 - dissenting;
    const depth = agreeing + dissenting;
    return agreeing >= mincov && this.#meetsRule(agreeing, depth) && dissenting < (codedShare ?? 1) * depth;
  }

  #surveyIndels({ position, alleles }: Site): void {
    const counts = alleles.map((allele) => this.#dissent.indels.countOf(position, allele));
    if (counts.reduce((sum, count) => sum + count) < INDEL_SHARE_WORTH_A_LOOK * this.#depths.at(position))
      return;
    const most = counts.reduce((highest, count) => Math.max(highest, count));
    const common = alleles.filter((_, index) => counts[index]! >= SHARE_OF_COMMONEST_INDEL * most);
    const evidence = this.#observe({ position, alleles: common });
    const depth = totalOf(evidence, 'count');
    // A read that deletes the base itself has no indel after it.
    const without = evidence[0]!.count + evidence.at(-2)!.count;
    if (depth > 0 && !this.#meetsRule(without, depth))
      this.#depart(position, ['', ...common], evidence, depth);
  }

  /** `alleles` names the first of the evidence's lists, from the reference's on. */
  #depart(position: number, alleles: readonly Allele[], evidence: Evidence, depth: number): void {
    let best = 1;
    for (let index = 2; index < alleles.length; index++)
      if (evidence[index]!.count > evidence[best]!.count) best = index;
    const allele = alleles[best]!;
    const isShown =
      allele !== UNNAMED_INDEL && depth >= this.#rule.mincov && this.#meetsRule(evidence[best]!.count, depth);
    this.#survey.departures.push({ position, allele, isShown });
  }

  /** Undefined unless codes are wanted, and several bases are common and together meet the rule. */
  #codeOf(bases: readonly string[], evidence: Evidence, depth: number): string | undefined {
    const { codedShare } = this.#rule;
    if (codedShare === undefined) return undefined;
    const isCommon = (count: number): boolean => count >= FEWEST_CODED_READS && count / depth >= codedShare;
    const common = bases.filter((_, index) => isCommon(evidence[index]!.count));
    const count = common.reduce((sum, base) => sum + evidence[bases.indexOf(base)]!.count, 0);
    return common.length > 1 && this.#meetsRule(count, depth) ? iupacCode(common) : undefined;
  }

  #meetsRule(count: number, depth: number): boolean {
    return 2 * count > depth && count / depth >= this.#rule.share;
  }

  #observe(site: Site): Evidence {
    return new SiteObserver(site, this.#reference, WEIGHTS).observe(this.#covering.at(site.position));
  }
}
