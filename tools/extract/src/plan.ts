import type { Log } from '@readsmith/cli';
import {
  FASTQ_LINES,
  FileError,
  formatCount,
  type IndexedFile,
  looksInterleaved,
  plural,
  readTitles,
  RECORDS_TO_TELL_INTERLEAVING,
  sourceFromChunks,
} from '@readsmith/core';
import { DEFAULT_COUNT, type Options } from './description.ts';
import { type Range, rangeOfSegment, type Selection } from './selection.ts';

export interface Plan {
  /** All lie within the files. */
  readonly ranges: readonly Range[];
  /** Whether the ranges hold whole pairs of one file. */
  readonly isInterleaved: boolean;
}

export const NOT_INTERLEAVED_ADVICE = '. If the file does not hold pairs alone, give --interleaved false';

export async function makePlan(
  files: readonly IndexedFile[],
  selection: Selection,
  options: Options,
  log: Log,
): Promise<Plan> {
  const [first, second] = files as [IndexedFile, IndexedFile?];
  const { records } = first;
  if (second && second.records !== records) {
    throw new FileError(
      second.name,
      `expected ${plural(records, 'record')}, as ${first.name} has, found ${formatCount(second.records)}`,
    );
  }
  if ('ranges' in selection) {
    const [{ end }] = selection.ranges as [Range];
    if (selection.isDefaultCount && end < records)
      log.warn(`without --count, only ${DEFAULT_COUNT} records are taken`);
    const excess = selection.ranges.find(
      ({ start, end }) =>
        end > records && (start >= records || (end < Infinity && !selection.isDefaultCount)),
    );
    if (excess && records + excess.start > 0) {
      log.warn(
        `${first.name} has ${plural(records, 'record')}, so the range from ${formatCount(excess.start)} is cut short`,
      );
    }
    const ranges = selection.ranges.map(({ start, end }) => ({
      start: Math.min(start, records),
      end: Math.min(end, records),
    }));
    return { ranges, isInterleaved: false };
  }
  for (const file of files) await file.proveRecordCount();
  const isInterleaved =
    !second &&
    (options.interleaved === 'auto' ? await startsWithPairs(first) : options.interleaved === 'true');
  if (isInterleaved && records % 2 !== 0) {
    throw new FileError(
      first.name,
      `expected interleaved pairs, found ${plural(records, 'record')}${NOT_INTERLEAVED_ADVICE}`,
    );
  }
  return { ranges: [rangeOfSegment(selection, records, isInterleaved ? 2 : 1)], isInterleaved };
}

async function startsWithPairs(file: IndexedFile): Promise<boolean> {
  if (file.linesPerRecord !== FASTQ_LINES) return false;
  const { text } = await file.slice(0, Math.min(file.records, RECORDS_TO_TELL_INTERLEAVING));
  return looksInterleaved(await readTitles(sourceFromChunks({ name: file.name }, text)));
}
