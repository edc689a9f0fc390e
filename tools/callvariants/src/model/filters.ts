import { IDENTITY_SCALE, type Support, totalOf } from '../evidence/support.ts';
import type { Limits, Settings } from '../settings.ts';

/** What is known of one allele of one sample. */
export interface Case {
  readonly own: Support;
  /** All the site's reads, by allele. */
  readonly site: readonly Support[];
  readonly depth: number;
  readonly score: number;
}

interface Filter {
  /** As in the VCF. */
  readonly name: string;
  readonly option: keyof Limits;
  /** Completes "… is below the limit". */
  readonly subject: string;
  /** NaN, as of no reads, passes. */
  readonly measure: (allele: Case) => number;
  /** The limit that holds here, if it is not the one that was set. */
  readonly adapt?: (limit: number, allele: Case, settings: Settings) => number;
}

const FEWEST_TO_TELL_DISTANCE = 5;

type Measure = Pick<Filter, 'subject' | 'measure' | 'adapt'>;

const best = (own: Support, value: number): number => (own.count > 0 ? value : NaN);
const asShare = (limit: number): number => (limit > 1 ? limit / 100 : limit);

function strandRatio(supports: readonly Support[]): number {
  const minus = totalOf(supports, 'minus');
  const plus = totalOf(supports, 'count') - minus;
  return (Math.min(plus, minus) + 1) / Math.max(plus, minus);
}

function pairingRate(supports: readonly Support[]): number {
  return totalOf(supports, 'proper') / totalOf(supports, 'paired');
}

/** A limit that the site's reads miss as a whole says nothing of the allele. */
function whereSiteMeets(measure: (supports: readonly Support[]) => number): Omit<Measure, 'subject'> {
  return {
    measure: ({ own }) => measure([own]),
    adapt: (limit, { site }) => (measure(site) < limit ? 0 : limit),
  };
}

/** Short reads could never meet the usual distances, and a few reads often miss them by chance. */
function withinReads(option: 'minedist' | 'minedistmax', share: number): Filter['adapt'] {
  return (limit, { own }, { options }) =>
    options[option] ??
    (own.count < FEWEST_TO_TELL_DISTANCE ? 0 : Math.min(limit, (share * own.lengths) / own.count));
}

function between(name: string, lowest: keyof Limits, highest: keyof Limits, measure: Measure): Filter[] {
  return [
    { name: `Low${name}`, option: lowest, ...measure },
    { name: `High${name}`, option: highest, ...measure },
  ];
}

export const FILTERS: readonly Filter[] = [
  ...between('Reads', 'minreads', 'maxreads', {
    subject: 'The number of reads with the allele',
    measure: ({ own }) => own.count,
  }),
  ...between('Depth', 'mincov', 'maxcov', { subject: 'The depth', measure: ({ depth }) => depth }),
  ...between('Fraction', 'minallelefraction', 'maxallelefraction', {
    subject: 'The share of reads with the allele',
    measure: ({ own, depth }) => own.count / depth,
  }),
  ...between('Score', 'minscore', 'maxscore', {
    subject: "The allele's score",
    measure: ({ score }) => score,
  }),
  ...between('BaseQuality', 'minquality', 'maxquality', {
    subject: 'The mean base quality',
    measure: ({ own }) => own.qualities / own.count,
  }),
  ...between('MappingQuality', 'minavgmapq', 'maxavgmapq', {
    subject: 'The mean mapping quality',
    measure: ({ own }) => own.mapqs / own.count,
  }),
  ...between('Identity', 'minid', 'maxid', {
    subject: 'The mean identity',
    measure: ({ own }) => own.identities / own.count / IDENTITY_SCALE,
    adapt: asShare,
  }),
  {
    name: 'NoGoodBase',
    option: 'minqualitymax',
    subject: 'The best base quality',
    measure: ({ own }) => best(own, own.bestQuality),
  },
  {
    name: 'NoGoodMapping',
    option: 'minmapqmax',
    subject: 'The best mapping quality',
    measure: ({ own }) => best(own, own.bestMapq),
  },
  {
    name: 'NoGoodIdentity',
    option: 'minidmax',
    subject: 'The best identity',
    measure: ({ own }) => best(own, own.bestIdentity / IDENTITY_SCALE),
    adapt: asShare,
  },
  {
    name: 'NearEnds',
    option: 'minedist',
    subject: "The mean distance from the reads' ends",
    measure: ({ own }) => own.distances / own.count,
    adapt: withinReads('minedist', 1 / 8),
  },
  {
    name: 'OnlyNearEnds',
    option: 'minedistmax',
    subject: "The greatest distance from a read's ends",
    measure: ({ own }) => best(own, own.bestDistance),
    adapt: withinReads('minedistmax', 1 / 4),
  },
  {
    name: 'StrandBias',
    option: 'minstrandratio',
    subject: 'The ratio of the strands',
    ...whereSiteMeets(strandRatio),
  },
  {
    name: 'Unpaired',
    option: 'minpairingrate',
    subject: 'The share of proper pairs',
    ...whereSiteMeets(pairingRate),
  },
];

export function isUpperLimit({ option }: Filter): boolean {
  return option.startsWith('max');
}

const FILTER_NAMES = Array.from(FILTERS, ({ name }) => name);

/** The names of the filters that an allele fails. */
export function failedFilters(allele: Case, settings: Settings): string[] {
  const fails = (filter: Filter): boolean => {
    const set = settings.limits[filter.option];
    if (set === undefined) return false;
    const limit = filter.adapt?.(set, allele, settings) ?? set;
    return isUpperLimit(filter) ? filter.measure(allele) > limit : filter.measure(allele) < limit;
  };
  return FILTER_NAMES.filter((_, index) => fails(FILTERS[index]!));
}
