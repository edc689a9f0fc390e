// The work of one job. A site's call depends on no read beyond the margin, so it is the same in any window.
import {
  addAlignedIndels,
  type Allele,
  type AlleleKind,
  CoveringReads,
  Depths,
  isIndelSite,
  isInRange,
  kindOfAllele,
  MismatchCounts,
  type PlacedRead,
  placeReads,
  type Site,
  SiteObserver,
  SiteSet,
  Stretch,
  type Window,
} from '@readsmith/alignments';
import type { Task } from '@readsmith/core';
import { type Call, SiteCaller } from './model/call-site.ts';
import { noRejections, type Rejections } from './model/rejections.ts';
import type { Settings } from './settings.ts';

export interface Job {
  readonly windows: readonly Window[];
  readonly settings: Settings;
  /** If not, only the forced sites are called. */
  readonly discovers: boolean;
}

export interface Outcome {
  readonly calls: Call[];
  readonly rejections: Rejections;
  emptiedReads: number;
}

export const CALL_WINDOWS: Task<Job, Outcome> = {
  name: 'call-windows',
  run(job) {
    const outcome = { calls: [], rejections: noRejections(), emptiedReads: 0 };
    for (const window of job.windows) callWindow(window, job, outcome);
    return outcome;
  },
};

/** Where most fragments show an allele, more than this share of the reads do, even if only the other mates overlap. */
const SHARE_OF_ANY_MAJORITY = 1 / 4;

function callWindow(window: Window, { settings, discovers }: Job, outcome: Outcome): void {
  const reference = new Stretch(window.basesStart, window.bases);
  const mismatches = new MismatchCounts(reference, window.start, window.end);
  const sites = new SiteSet();
  const forced = new SiteSet();
  const { reads, emptied } = placeReads(window, reference, mismatches, settings.placing);
  outcome.emptiedReads += emptied;
  if (discovers) for (const site of discover(reads, window, mismatches, settings)) sites.addSite(site);
  mismatches.release();
  for (const site of window.forced) for (const set of [sites, forced]) set.addSite(site);

  const covering = new CoveringReads(reads);
  const caller = new SiteCaller(window.contig, reference, forced, settings, outcome.rejections);
  for (const site of sites.list()) {
    const evidence = new SiteObserver(site, reference, settings.weights).observe(covering.at(site.position));
    const call = caller.call(site, evidence);
    if (call) outcome.calls.push(call);
  }
}

/** The alleles that could pass the filters on the number and the share of reads, or that most reads may show. */
function discover(
  reads: readonly PlacedRead[],
  { start, end }: Window,
  mismatches: MismatchCounts,
  { options, limits, placing }: Settings,
): Site[] {
  const depths = new Depths(reads, start, end);
  const share = options.keepFailed ? 0 : (limits.minallelefraction ?? 0);
  // Overlapping mates can halve the depth. At an indel, so can the reads that do not span its repeat, and more.
  const shares = { snp: share / 2, ins: Math.min(share, 0.1) / 4, del: Math.min(share, 0.1) / 4 };
  const { minreads = 1 } = limits;
  const isFrequent = (kind: AlleleKind, position: number, count: number): boolean => {
    const depth = depths.at(position);
    return (count >= minreads && count >= shares[kind] * depth) || count > SHARE_OF_ANY_MAJORITY * depth;
  };
  const seen = new SiteSet();
  if (options.callsub) mismatches.addTo(seen, (position, count) => isFrequent('snp', position, count));
  for (const read of reads) addAlignedIndels(read, seen);
  const isWanted = { snp: options.callsub, ins: options.callins, del: options.calldel };
  const isSought = (position: number, allele: Allele): boolean =>
    position >= start &&
    position < end &&
    isInRange(position, placing.range) &&
    isWanted[kindOfAllele(allele)];
  const sites = seen.list(
    (position, allele, count) =>
      isSought(position, allele) && isFrequent(kindOfAllele(allele), position, count),
  );
  // In noisy reads each copy of a long insertion differs. One of them stands for the site, so that it is counted.
  const known = new Set(sites.filter(isIndelSite).map(({ position }) => position));
  const scattered = seen.list(
    (position, allele) =>
      kindOfAllele(allele) !== 'snp' &&
      !known.has(position) &&
      seen.indelsAt(position) > SHARE_OF_ANY_MAJORITY * depths.at(position) &&
      isSought(position, allele),
  );
  return [
    ...sites,
    ...scattered.map(({ position, alleles }) => ({ position, alleles: alleles.slice(0, 1) })),
  ];
}
