// The work of one job. A site's call depends on no read beyond the margin, so it is the same in any window.
import type { Task } from '@readsmith/core';
import { Depths } from './evidence/depths.ts';
import { loadReads } from './evidence/load-reads.ts';
import { MateLinker } from './evidence/mates.ts';
import { MismatchCounts } from './evidence/mismatches.ts';
import { SiteObserver } from './evidence/observe.ts';
import type { PlacedRead } from './evidence/placed-read.ts';
import { addAlignedIndels, Realigner } from './evidence/realign.ts';
import type { Window } from './input/windows.ts';
import { type Call, type Rejections, SiteCaller } from './model/call-site.ts';
import { isInRange, type Settings } from './settings.ts';
import { kindOfAllele, type Site, SiteSet } from './sites.ts';
import { Stretch } from './stretch.ts';

export interface Job {
  readonly windows: readonly Window[];
  readonly settings: Settings;
  /** If not, only the forced sites are called. */
  readonly discovers: boolean;
}

export interface Outcome {
  readonly calls: Call[];
  readonly rejections: Rejections;
}

export const CALL_WINDOWS: Task<Job, Outcome> = {
  name: 'call-windows',
  run(job) {
    const outcome = { calls: [], rejections: { byFilter: {}, mixed: 0 } };
    for (const window of job.windows) callWindow(window, job, outcome);
    return outcome;
  },
};

/** An indel in a smaller share of the reads is taken for an error, and draws no reads to itself. */
const SHARE_WORTH_REALIGNING = 0.02;

function callWindow(window: Window, { settings, discovers }: Job, { calls, rejections }: Outcome): void {
  const reference = new Stretch(window.basesStart, window.bases);
  const mismatches = new MismatchCounts(
    reference,
    window.start,
    window.end,
    Math.max(1, settings.limits.minreads ?? 1),
  );
  const sites = new SiteSet();
  const forced = new SiteSet();
  const reads = loadReads(window, reference, mismatches, settings);
  if (settings.options.realign) realign(reads, window, reference, mismatches, settings);
  if (discovers) for (const site of discover(reads, window, mismatches, settings)) sites.addSite(site);
  mismatches.release();
  for (const site of window.forced) for (const set of [sites, forced]) set.addSite(site);

  const covering = new CoveringReads(reads);
  const caller = new SiteCaller(window.contig, reference, forced, settings, rejections);
  for (const site of sites.list()) {
    const call = caller.call(
      site,
      new SiteObserver(site, reference, settings.options).observe(covering.at(site.position)),
    );
    if (call) calls.push(call);
  }
}

function realign(
  reads: PlacedRead[],
  window: Window,
  reference: Stretch,
  mismatches: MismatchCounts,
  { options, limits }: Settings,
): void {
  const depths = new Depths(reads, window.start - window.margin, window.end + window.margin);
  const share = Math.min(SHARE_WORTH_REALIGNING, (limits.minallelefraction ?? 1) / 2);
  const realigner = new Realigner(
    reads,
    reference,
    options,
    (position, count) => count >= share * depths.at(position),
  );
  let isMoved = false;
  for (const read of reads) {
    if (!realigner.improve(read)) continue;
    isMoved = true;
    read.settle(options.border);
    mismatches.add(read);
  }
  if (isMoved) reads.sort((a, b) => a.start - b.start);
}

/** The alleles that could pass the filters on the number and the share of reads. */
function discover(
  reads: readonly PlacedRead[],
  { start, end }: Window,
  mismatches: MismatchCounts,
  { options, limits }: Settings,
): Site[] {
  const seen = new SiteSet();
  mismatches.addTo(seen);
  for (const read of reads) addAlignedIndels(read, seen);
  const depths = new Depths(reads, start, end);
  const share = options.keepFailed ? 0 : (limits.minallelefraction ?? 0);
  // Overlapping mates can halve the depth. At an indel, so can the reads that do not span its repeat, and more.
  const shares = { snp: share / 2, ins: Math.min(share, 0.1) / 4, del: Math.min(share, 0.1) / 4 };
  const isWanted = { snp: options.callsub, ins: options.callins, del: options.calldel };
  return seen.list((position, allele, count) => {
    const kind = kindOfAllele(allele);
    const fewest = Math.max(limits.minreads ?? 1, shares[kind] * depths.at(position));
    return (
      position >= start && position < end && isInRange(position, options) && isWanted[kind] && count >= fewest
    );
  });
}

/** Gives the reads that lie over each of some rising positions, with their mates linked. */
class CoveringReads {
  readonly #reads: readonly PlacedRead[];
  readonly #covering: PlacedRead[];
  readonly #mates: MateLinker;
  #next = 0;

  constructor(sorted: readonly PlacedRead[]) {
    this.#reads = sorted;
    this.#mates = new MateLinker(sorted);
    // To V8 a new [] holds numbers, and code that has met one is compiled again once it holds reads.
    this.#covering = sorted.slice(0, 0);
  }

  at(position: number): readonly PlacedRead[] {
    const covering = this.#covering;
    let kept = 0;
    for (const read of covering) if (read.end > position) covering[kept++] = read;
    for (; this.#next < this.#reads.length; this.#next++) {
      const read = this.#reads[this.#next]!;
      if (read.start > position) break;
      if (read.end <= position) continue;
      covering[kept++] = read;
      this.#mates.add(this.#next);
    }
    covering.length = kept;
    return covering;
  }
}
