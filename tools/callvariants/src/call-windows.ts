// A site's call depends on no read beyond the margin, so it is the same in any window.
import {
  type CoveringReads,
  isIndelSite,
  type MismatchCounts,
  type PlacedReads,
  placeWindows,
  type Site,
  SiteObserver,
  SiteSet,
  type Window,
  type WindowBatch,
} from '@readsmith/alignments';
import type { Stage } from '@readsmith/core';
import { discover } from './discover.ts';
import { type Call, isRare, SiteCaller } from './model/call-site.ts';
import { type LostAllele, Rejections } from './model/rejections.ts';
import type { Settings } from './settings.ts';

export interface PassSettings extends Settings {
  /** If not, only the forced sites are called. */
  readonly discovers: boolean;
}

/** The lists are in the order of the reference. */
export interface CalledBatch {
  readonly calls: Call[];
  readonly lost: LostAllele[];
  readonly contigNames: Map<number, string>;
}

export const CALL_WINDOWS: Stage<PassSettings, WindowBatch, CalledBatch> = {
  name: 'call-windows',
  // Inflating is about half of the work on short reads, and keeps the other workers busy.
  firstShareOfWorkers: 0.4,
  create(settings, counters) {
    const rejections = new Rejections(counters);
    return (batch) => {
      const calls: Call[] = [];
      const contigNames = new Map<number, string>();
      placeWindows(batch, settings.placing, counters, (window, placed) => {
        contigNames.set(window.contig, window.contigName);
        callWindow(window, placed, settings, rejections, calls);
      });
      return { calls, lost: rejections.lost.splice(0), contigNames };
    };
  },
};

function callWindow(
  window: Window,
  placed: PlacedReads,
  settings: PassSettings,
  rejections: Rejections,
  calls: Call[],
): void {
  const { reference, mismatches } = placed;
  const sites = settings.discovers ? discover(placed, window, settings) : new SiteSet();
  const forced = new SiteSet();
  for (const site of window.forced) for (const set of [sites, forced]) set.addSite(site);
  const covering = placed.covering();
  const caller = new SiteCaller(window.contig, reference, forced, settings, rejections);
  for (const site of sites.list()) {
    const { position } = site;
    covering.moveTo(position);
    const mayBeNoise = !isIndelSite(site) && !forced.has(site);
    if (mayBeNoise && isNoise(site, reference.codeAt(position), covering, mismatches, settings)) continue;
    const evidence = new SiteObserver(site, reference, settings.weights).observe(covering.reads());
    const call = caller.call(site, evidence);
    if (call) calls.push(call);
  }
}

/**
 * Most sites are a few chance errors. They need no closer look if half of the reads surely show the reference, and
 * each substitution would be too rare even if no other read counted.
 */
function isNoise(
  { position, alleles }: Site,
  referenceLetter: number,
  covering: CoveringReads,
  mismatches: MismatchCounts,
  settings: Settings,
): boolean {
  const agreeing = covering.sureFragments(referenceLetter);
  if (2 * agreeing < covering.count) return false;
  for (const base of alleles) {
    const count = mismatches.countOf(position, base);
    if (!isRare(count, count + agreeing, settings)) return false;
  }
  return true;
}
