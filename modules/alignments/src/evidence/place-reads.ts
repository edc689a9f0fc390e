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
  const { reads, emptied } = loadReads(window, reference, mismatches, placing.selection, placing.range);
  if (placing.selection.realign) realign(reads, window, reference, mismatches, placing);
  return { reads, emptied };
}

function realign(
  reads: PlacedRead[],
  window: Window,
  reference: Stretch,
  mismatches: MismatchCounts,
  { selection, realignedShare }: Placing,
): void {
  const depths = new Depths(reads, window.start - window.margin, window.end + window.margin);
  const realigner = new Realigner(
    reads,
    reference,
    selection,
    (position, count) => count >= realignedShare * depths.at(position),
  );
  const improve = (read: PlacedRead): boolean => {
    if (!realigner.improve(read)) return false;
    read.settle(selection.border);
    mismatches.add(read);
    return true;
  };
  const moved = reads.filter(improve);
  realigner.correctInsertions(moved, reads).forEach(improve);
  for (const read of reads)
    if (read.to - read.from < read.length && trimForeignEnds(read, reference)) read.settle(selection.border);
  if (moved.length > 0) reads.sort((a, b) => a.start - b.start);
}
