import { Alignment, AlignmentTrimmer, isAligned, kindOf, primerEndAt, primerStartAt } from '@readsmith/core';
import type { Window } from '../input/windows.ts';
import { readSelector, type Settings } from '../settings.ts';
import type { Stretch } from '../stretch.ts';
import { blocksOf } from './blocks.ts';
import { MateLinker } from './mates.ts';
import type { MismatchCounts } from './mismatches.ts';
import { PlacedRead } from './placed-read.ts';

const spareReads: PlacedRead[] = [];

/** The reads that reach into a window or its margins, in order. They are valid until the next call. */
export function loadReads(
  window: Window,
  reference: Stretch,
  mismatches: MismatchCounts,
  settings: Settings,
): PlacedRead[] {
  const { border, usequality } = settings.options;
  const [from, to] = [window.start - window.margin, window.end + window.margin];
  const isSelected = readSelector(settings);
  const record = new Alignment();
  const trimmer = new AlignmentTrimmer(settings.trimming);
  const mates = new MateLinker();
  const reads: PlacedRead[] = [];
  for (const slice of window.slices) {
    for (let index = slice.from; index < slice.to; index++) {
      record.moveTo(slice.block, index);
      if (record.end <= from || record.start >= to || !record.isMapped || !isSelected(record)) continue;
      const read = (spareReads[reads.length] ??= new PlacedRead());
      read.take(record, usequality);
      const isPlain =
        record.cigarCount === 1 && isAligned(kindOf(record.operation(0))) && record.end <= reference.end;
      if (!isPlain) read.blocks = blocksOf(record, read, reference);
      if (read.blocks.length === 0) continue;
      trimmer.trim(record);
      const clipped = isPlain ? 0 : record.leftSoftClip;
      read.goodFrom = trimmer.from > clipped ? trimmer.from : 0;
      read.goodTo = trimmer.to < clipped + record.unclippedLength ? trimmer.to : read.length;
      read.unmaskedStart = primerEndAt(window.primers, record.start);
      read.unmaskedEnd = primerStartAt(window.primers, record.end, reference.end);
      read.settle(border);
      mismatches.add(read);
      mates.add(record, read);
      reads.push(read);
    }
  }
  return reads;
}
