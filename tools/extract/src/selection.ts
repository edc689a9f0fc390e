import { quote, UsageError } from '@readsmith/core';
import { DEFAULT_COUNT, DEFAULT_SEGMENTS, type Options } from './description.ts';

/** Records from `start` up to `end`, which may be Infinity. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Segment {
  readonly segment: number;
  readonly segments: number;
}

export type Selection = Segment | { readonly ranges: readonly Range[]; readonly isDefaultCount: boolean };

export function selectionOf({ start, count, ranges, segment, segments }: Options): Selection {
  const ways = [start ?? count, ranges[0], segment ?? segments].filter((given) => given !== undefined);
  if (ways.length > 1)
    throw new UsageError('give only one of --start with --count, --ranges, and --segment with --segments');
  if ((segment ?? segments) !== undefined) return checkSegment(segment, segments ?? DEFAULT_SEGMENTS);
  if (ranges.length > 0)
    return { ranges: ranges.flatMap((list) => list.split(',')).map(parseRange), isDefaultCount: false };
  return {
    ranges: [{ start: start ?? 0, end: (start ?? 0) + (count ?? DEFAULT_COUNT) }],
    isDefaultCount: count === undefined,
  };
}

function checkSegment(segment: number | undefined, segments: number): Segment {
  if (segment === undefined)
    throw new UsageError('--segments needs --segment, the number of the one to take');
  if (segment < segments) return { segment, segments };
  throw new UsageError(
    `--segment: expected 0 to ${segments - 1}, as the ${segments} segments are numbered from 0, found ${segment}`,
  );
}

function parseRange(text: string): Range {
  const [, start, count] = /^\s*(\d{1,15})\s*\+\s*([1-9]\d{0,14})\s*$/.exec(text) ?? [];
  if (start === undefined)
    throw new UsageError(`--ranges: expected START+COUNT, such as 5000+20, found ${quote(text)}`);
  return { start: Number(start), end: Number(start) + Number(count) };
}

/** FastqIndEx's arithmetic, in units of `together` records: equal shares, and the remainder to the last. */
export function rangeOfSegment({ segment, segments }: Segment, records: number, together: number): Range {
  const share = together * Math.floor(records / together / segments);
  return { start: segment * share, end: segment === segments - 1 ? records : (segment + 1) * share };
}
