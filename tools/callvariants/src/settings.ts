import { type Alignment, FLAG, type Trimming, UsageError } from '@readsmith/core';
import type { Options } from './description.ts';
import { type FILTER_OPTIONS, USUAL_LIMITS } from './filter-options.ts';

export type Limits = Partial<Record<Exclude<keyof typeof FILTER_OPTIONS, 'clearfilters'>, number>>;

/** What a job needs to know. Plain data. */
export interface Settings {
  readonly options: Options;
  readonly ploidy: number;
  readonly limits: Limits;
  readonly excludedFlags: number;
  readonly trimming: Trimming;
}

export function settingsOf(options: Options): Settings {
  if ((options.minpos ?? 0) > (options.maxpos ?? Infinity))
    throw new UsageError('--minpos is above --maxpos, which leaves no site');
  const given = Object.entries(options).filter(
    ([key, value]) => /^(min|max)/.test(key) && value !== undefined,
  );
  return {
    options,
    ploidy: options.ploidy ?? 1,
    limits: { ...(options.clearfilters ? {} : USUAL_LIMITS), ...Object.fromEntries(given) },
    excludedFlags:
      (options.secondary ? 0 : FLAG.SECONDARY) |
      (options.supplementary ? 0 : FLAG.SUPPLEMENTARY) |
      (options.duplicate ? 0 : FLAG.DUP) |
      (options.qcfail ? 0 : FLAG.QCFAIL),
    // The border is taken off later, from the ends that realignment leaves.
    trimming: { ends: options.usequality ? options.qtrim : 'none', quality: options.trimq, border: 0 },
  };
}

/** Makes the test of whether a mapped record is evidence. */
export function readSelector({ excludedFlags, limits, options }: Settings): (read: Alignment) => boolean {
  const { minreadmapq = 0 } = limits;
  const { minpos = 0, maxpos = Infinity } = options;
  return (read) =>
    (read.flag & excludedFlags) === 0 &&
    read.mapq >= minreadmapq &&
    read.readLength > 0 &&
    read.end > read.start &&
    read.end >= minpos &&
    read.start < maxpos;
}

/** Beyond --minpos and --maxpos only some of the reads are at hand. */
export function isInRange(position: number, { minpos = 0, maxpos = Infinity }: Options): boolean {
  return position >= minpos - 1 && position < maxpos;
}
