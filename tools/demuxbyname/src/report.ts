import type { Log, Report } from '@readsmith/cli';
import { formatCount, plural, quote, textCell } from '@readsmith/core';
import type { Bin, Bins } from './bins.ts';
import { type Hint, hintFor } from './hints.ts';
import { asText } from './keys.ts';
import type { Matcher } from './matcher.ts';
import type { KeyCount } from './router.ts';

const LISTED_KEYS = 20;
const SHOWN = 5;
/** The keys whose reads are added up to see whether a mistake in the list explains them. */
const EXAMINED_KEYS = 2000;
const SHARE_WORTH_A_WARNING = 0.1;

export interface Counts {
  readonly samples: readonly Bin[];
  /** The unmatched, and under --min-reads the residual. */
  readonly others: readonly Bin[];
}

export function countsOf({ samples, unmatched, residual }: Bins, hasResidual: boolean): Counts {
  const sorted = [...samples.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  return { samples: sorted, others: hasResidual ? [unmatched, residual] : [unmatched] };
}

function sum(bins: readonly Bin[], field: 'reads' | 'bases'): number {
  return bins.reduce((total, bin) => total + bin[field], 0);
}

function totalsOf({
  samples,
  others,
}: Counts): Record<'readsIn' | 'basesIn' | 'readsOut' | 'basesOut', number> {
  const [readsOut, basesOut] = [sum(samples, 'reads'), sum(samples, 'bases')];
  return {
    readsIn: readsOut + sum(others, 'reads'),
    basesIn: basesOut + sum(others, 'bases'),
    readsOut,
    basesOut,
  };
}

export function statsTable(counts: Counts): Buffer {
  const { readsIn, basesIn, readsOut, basesOut } = totalsOf(counts);
  const rows = [
    ['#ReadsIn', readsIn],
    ['#BasesIn', basesIn],
    ['#ReadsOut', readsOut],
    ['#BasesOut', basesOut],
    ['#Name', 'Reads', 'Bases'],
    ...[...counts.others, ...counts.samples].map(({ name, reads, bases }) => [textCell(name), reads, bases]),
  ];
  return Buffer.from(rows.map((row) => `${row.join('\t')}\n`).join(''), 'latin1');
}

export function multiqcContent({ samples, others }: Counts): Buffer {
  // MultiQC puts names into its page as they are.
  const label = (name: string): string =>
    asText(name).replace(/[<>&"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const bars = [
    ...samples.map(({ name, reads }) => [label(name), { Assigned: reads }] as const),
    ...others.map(({ name, reads }) => [`(${name})`, { [name]: reads }] as const),
  ];
  const content = {
    id: 'readsmith_demuxbyname',
    section_name: 'readsmith demuxbyname',
    description: 'Reads of each sample. Mates count as two.',
    plot_type: 'bargraph',
    pconfig: { id: 'readsmith_demuxbyname_reads', title: 'demuxbyname: Reads per sample', ylab: 'Reads' },
    data: Object.fromEntries(bars),
  };
  return Buffer.from(`${JSON.stringify(content, undefined, 2)}\n`);
}

export function warnOfClosePairs(matcher: Matcher, hdist: number, log: Log): void {
  const shown: string[] = [];
  for (const [name, other, distance] of matcher.closePairs()) {
    if (shown.push(`${quote(asText(name))} and ${quote(asText(other))} differ by ${distance}`) > SHOWN) break;
  }
  if (shown.length === 0) return;
  const list = shown.slice(0, SHOWN).join('; ') + (shown.length > SHOWN ? '; and more' : '');
  log.warn(
    `some names are too close for --hdist ${hdist}, so reads between them stay unmatched or may go to the wrong one: ${list}`,
  );
}

export interface UnmatchedKey extends Partial<Hint> {
  readonly key: string;
  readonly reads: number;
}

/** The commonest first. `matcher` is given where keys are barcodes. */
export function examineUnmatched(
  keys: Iterable<KeyCount<Bin>>,
  unmatched: Bin,
  matcher: Matcher | undefined,
): UnmatchedKey[] {
  const commonest: KeyCount<Bin>[] = [];
  for (const count of keys) if (count.target === unmatched) commonest.push(count);
  commonest.sort((a, b) => b.reads - a.reads || (a.key < b.key ? -1 : 1));
  return commonest.slice(0, EXAMINED_KEYS).map(({ key, reads }) => {
    const hint = matcher && hintFor(key, matcher);
    return { key: asText(key), reads, ...(hint && { ...hint, wouldMatch: asText(hint.wouldMatch) }) };
  });
}

export function reportCounts(counts: Counts, unmatchedKeys: readonly UnmatchedKey[], log: Log): Report {
  const totals = totalsOf(counts);
  const [unmatched, residual] = counts.others as [Bin, Bin?];
  const filled = counts.samples.filter(({ reads }) => reads > 0).length;
  const left = sum(counts.others, 'reads');
  const isDropped =
    unmatched.routes?.length === 0 && counts.samples.some(({ routes }) => routes?.length !== 0);
  warnOfMistakes(unmatchedKeys, unmatched.reads, log);
  if (totals.readsIn > 0 && totals.readsOut === 0) log.warn('no read belongs to any sample');
  if (left > 0 && isDropped)
    log.warn(`${plural(left, 'read')} of no sample went into no file; --outu keeps them`);
  log.info(
    `${formatCount(totals.readsOut)} of ${plural(totals.readsIn, 'read')} went to ${plural(filled, 'sample')}`,
  );
  if (filled < counts.samples.length)
    log.info(`${plural(counts.samples.length - filled, 'listed sample')} got no reads`);
  const commonest = unmatchedKeys
    .slice(0, SHOWN)
    .map(({ key, reads }) => `${key === '' ? 'no key' : quote(key)} (${formatCount(reads)})`);
  if (commonest.length > 0)
    log.info(`commonest among the ${formatCount(unmatched.reads)} unmatched: ${commonest.join(', ')}`);
  const describe = ({ reads, bases, routes = [] }: Bin): Report => ({
    reads,
    bases,
    files: [...new Set(routes.map(({ file }) => file))],
  });
  return {
    ...totals,
    samples: counts.samples.map((bin) => ({ name: asText(bin.name), ...describe(bin) })),
    unmatched: { ...describe(unmatched), commonest: unmatchedKeys.slice(0, LISTED_KEYS) },
    ...(residual && { residual: describe(residual) }),
  };
}

function warnOfMistakes(keys: readonly UnmatchedKey[], unmatchedReads: number, log: Log): void {
  for (const mistake of new Set(keys.flatMap((key) => key.with ?? []))) {
    const explained = keys.filter((key) => key.with === mistake);
    const reads = explained.reduce((total, key) => total + key.reads, 0);
    if (reads < SHARE_WORTH_A_WARNING * unmatchedReads) continue;
    const [{ key, wouldMatch = '' }] = explained as [UnmatchedKey];
    log.warn(
      `${formatCount(reads)} of the ${formatCount(unmatchedReads)} unmatched reads would match with ${mistake}, as ${quote(key)} would ${quote(wouldMatch)}: check the list`,
    );
  }
}
