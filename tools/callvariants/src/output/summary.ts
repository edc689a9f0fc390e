import type { Log, Report } from '@readsmith/cli';
import { formatCount, plural, quote } from '@readsmith/core';
import { FILTERS } from '../model/filters.ts';
import type { Settings } from '../settings.ts';
import type { Tallies } from './tallies.ts';

export interface SampleCounts {
  readonly name: string;
  readonly records: number;
  readonly usedReads: number;
}

const MIXED_WORTH_A_WARNING = 3;
const ADJACENT_WORTH_A_WARNING = 20;

export function summarise(
  samples: readonly SampleCounts[],
  tallies: Tallies,
  { options, ploidy }: Settings,
  log: Log,
): Report {
  const { sites, passingSites, alleles, rejections } = tallies;
  for (const { name, records, usedReads } of samples)
    if (usedReads === 0)
      log.warn(
        `${quote(name)} has no calls: ${records === 0 ? 'it has no reads' : `none of its ${plural(records, 'record')} is a mapped read that passes the filters`}`,
      );
  if (tallies.adjacentSites >= Math.max(ADJACENT_WORTH_A_WARNING, sites / 4))
    log.warn(
      `${formatCount(tallies.adjacentSites)} of the ${plural(sites, 'site')} lie side by side: is this the reference to which the reads were aligned?`,
    );
  if (ploidy === 1 && options.rarity === 1 && rejections.mixed >= MIXED_WORTH_A_WARNING)
    log.warn(
      `${plural(rejections.mixed, 'SNP')} in a quarter of the reads or more were not called, as the ploidy is 1: ` +
        'give --ploidy, or --rarity for a mixed sample',
    );
  const total = (key: 'records' | 'usedReads'): number =>
    samples.reduce((sum, sample) => sum + sample[key], 0);
  const failed = FILTERS.flatMap(({ name }) =>
    rejections.byFilter[name] ? [[name, rejections.byFilter[name]] as const] : [],
  );
  log.info(
    `${formatCount(total('usedReads'))} of ${plural(total('records'), 'record')} used, in ${plural(samples.length, 'sample')} of ploidy ${ploidy}`,
  );
  log.info(
    `${plural(sites, 'site')}, of which ${formatCount(passingSites)} pass; by allele and sample, ` +
      `${plural(alleles.snp, 'SNP')}, ${plural(alleles.ins, 'insertion')} and ${plural(alleles.del, 'deletion')}`,
  );
  if (failed.length > 0)
    log.info(
      `scored alleles that failed${options.keepFailed ? '' : ' (--keep-failed writes the sites where none passes)'}: ${failed.map(([name, count]) => `${formatCount(count)} ${name}`).join(', ')}`,
    );
  return {
    ploidy,
    samples,
    sites,
    passingSites,
    passingAlleles: alleles,
    failedAlleles: Object.fromEntries(failed),
  };
}

export function warnOfPooling(name: string, namedSamples: ReadonlySet<string>, log: Log): void {
  if (namedSamples.size < 2) return;
  log.warn(
    `${quote(name)} pools the read groups of ${plural(namedSamples.size, 'sample')}, such as ${[...namedSamples].slice(0, 2).map(quote).join(' and ')}: ` +
      'for a column each, give a file each (samtools split makes them) and --multisample',
  );
}
