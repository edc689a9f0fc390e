import type { Range, Selection } from '../selection.ts';
import type { Stretch } from '../stretch.ts';
import type { Window } from '../windows/windows.ts';
import { Depths } from './depths.ts';
import { trimForeignEnds } from './foreign-ends.ts';
import { loadReads } from './load-reads.ts';
import type { MismatchCounts } from './mismatches.ts';
import type { PlacedRead } from './placed-read.ts';
import { Realigner } from './realign.ts';

/** An indel in a smaller share of the reads is taken for an error, and draws no reads to itself. */
export const SHARE_WORTH_REALIGNING = 0.02;

/** How a window's records become evidence. Plain data. */
export interface Placing {
  readonly selection: Selection;
  readonly range: Range;
  /** The share of the reads that must show an indel before it is tried on the others. */
  readonly realignedShare: number;
}

export interface PlacedReads {
  /** In order of their starts. They are valid until the next window is placed. */
  readonly reads: readonly PlacedRead[];
  /** Some of those, in no order. They are few, so a pass over them is cheap. */
  readonly gappedOrClipped: readonly PlacedRead[];
  /** Of the window and its margins. */
  readonly depths: Depths;
  /** Of those that start in the window itself: how many have no base left by trimming and primers. */
  readonly emptied: number;
}

/** Selects, trims, masks and realigns the reads of a window. Every tool that judges bases by reads sees them so. */
export function placeReads(
  window: Window,
  reference: Stretch,
  mismatches: MismatchCounts,
  placing: Placing,
): PlacedReads {
  const { reads, gappedOrClipped, emptied } = loadReads(
    window,
    reference,
    mismatches,
    placing.selection,
    placing.range,
  );
  const depths = new Depths(reads, window.start - window.margin, window.end + window.margin);
  if (placing.selection.realign) realign(reads, gappedOrClipped, depths, reference, mismatches, placing);
  return { reads, gappedOrClipped, depths, emptied };
}

function realign(
  reads: PlacedRead[],
  gappedOrClipped: PlacedRead[],
  depths: Depths,
  reference: Stretch,
  mismatches: MismatchCounts,
  { selection, realignedShare }: Placing,
): void {
  const realigner = new Realigner(
    gappedOrClipped,
    reference,
    selection,
    (position, count) => count >= realignedShare * depths.at(position),
  );
  const improve = (read: PlacedRead): boolean => {
    if (!realigner.improve(read)) return false;
    depths.resettle(read, selection.border);
    mismatches.add(read);
    return true;
  };
  const moved = reads.filter(improve);
  const wereListed = new Set(gappedOrClipped);
  for (const read of moved) if (!wereListed.has(read)) gappedOrClipped.push(read);
  realigner.correctInsertions(moved, gappedOrClipped).forEach(improve);
  for (const read of trimForeignEnds(gappedOrClipped, reference)) depths.resettle(read, selection.border);
  if (moved.length > 0) reads.sort((a, b) => a.start - b.start);
}
