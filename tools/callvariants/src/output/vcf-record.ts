import { fixed } from '@readsmith/core';
import type { Call, Reads, Verdict } from '../model/call-site.ts';
import { genotypeCount } from '../model/genotype.ts';
import type { Settings } from '../settings.ts';
import { deletedBy, insertedBy, isIndelSite, kindOfAllele } from '../sites.ts';
import { FORMAT_KEYS } from './vcf-header.ts';

/** The line of a site, from each sample's call there. */
export function formatRecord(contig: string, calls: readonly Call[], settings: Settings): string {
  const site = calls[0]!;
  const ref = site.bases.replace(/[^ACGT]/g, 'N');
  const alts = site.alleles.map((allele) =>
    isIndelSite(site) ? ref[0] + insertedBy(allele) + ref.slice(1 + deletedBy(allele)) : allele,
  );
  // The deletion of the site's base is listed only where a genotype needs it.
  if (calls.some(({ genotype }) => genotype?.copies.at(-1))) alts.push('*');
  const failures = site.alleles.map(
    (_, allele) => bestVerdict(calls.map(({ verdicts }) => verdicts[allele]!)).failed,
  );
  const score = sumOver(calls, ({ verdicts }) => Math.max(...verdicts.map(({ score }) => score)));
  return [
    contig,
    site.position + 1,
    '.',
    ref,
    alts.join(),
    fixed(score, 2),
    filterOf(failures),
    formatInfo(calls, alts.length, failures, settings),
    FORMAT_KEYS,
    ...calls.map((call) => formatSample(call, alts.length, settings)),
  ].join('\t');
}

/** One that passes, or else the one that came nearest. */
function bestVerdict(verdicts: readonly Verdict[]): Verdict {
  return (
    verdicts.find(({ failed }) => failed.length === 0) ??
    verdicts.reduce((best, each) => (each.score > best.score ? each : best))
  );
}

function filterOf(failures: readonly (readonly string[])[]): string {
  return failures.some(({ length }) => length === 0) ? 'PASS' : [...new Set(failures.flat())].join(';');
}

function formatInfo(
  calls: readonly Call[],
  altCount: number,
  failures: readonly (readonly string[])[],
  settings: Settings,
): string {
  const { alleles } = calls[0]!;
  const all = Array.from({ length: altCount + 1 }, (_, allele) => allele);
  const alts = all.slice(1);
  const total = (allele: number, key: keyof Reads): number =>
    sumOver(calls, ({ reads }) => reads[allele]![key]);
  const means = (key: keyof Reads): string =>
    alts.map((allele) => quotient(total(allele, key), total(allele, 'count'), 1)).join();
  const depth = sumOver(calls, ({ depth }) => depth);
  const copies = all.map((allele) =>
    sumOver(calls, (call) => (hasGenotype(call, settings) ? call.genotype!.copies[allele]! : 0)),
  );
  const info = [
    `TYPE=${alts.map((allele) => (allele > alleles.length ? 'span' : kindOfAllele(alleles[allele - 1]!))).join()}`,
    `DP=${depth}`,
    `AF=${alts.map((allele) => quotient(total(allele, 'count'), depth, 4)).join()}`,
    `AC=${copies.slice(1).join()}`,
    `AN=${sumOver(copies, (count) => count)}`,
    `ADF=${all.map((allele) => total(allele, 'count') - total(allele, 'minus')).join()}`,
    `ADR=${all.map((allele) => total(allele, 'minus')).join()}`,
    `ABQ=${means('qualities')}`,
    `AMQ=${means('mapqs')}`,
    `AED=${means('distances')}`,
  ];
  if (filterOf(failures) === 'PASS' && failures.some(({ length }) => length > 0))
    info.push(
      `AFT=${alts.map((allele) => (failures[allele - 1]?.length ? failures[allele - 1]!.join('|') : 'PASS')).join()}`,
    );
  return info.join(';');
}

function formatSample(call: Call, altCount: number, settings: Settings): string {
  const { genotype, depth } = call;
  const counts = call.reads.slice(0, altCount + 1).map(({ count }) => count);
  const alleles = hasGenotype(call, settings)
    ? genotype!.copies.flatMap((copies, allele) => new Array<number>(copies).fill(allele))
    : new Array<string>(settings.ploidy).fill('.');
  const likelihoods = genotype?.likelihoods.slice(0, genotypeCount(altCount + 1, settings.ploidy)) ?? [];
  return [
    alleles.join('/'),
    depth,
    counts.join(),
    counts
      .slice(1)
      .map((count) => quotient(count, depth, 4))
      .join(),
    genotype?.quality ?? '.',
    likelihoods.join() || '.',
    genotype ? sampleFilter(call) : '.',
  ].join(':');
}

function hasGenotype(call: Call, { options }: Settings): boolean {
  return call.genotype !== undefined && !(options.nopassdot && sampleFilter(call) !== 'PASS');
}

function sampleFilter({ verdicts, genotype }: Call): string {
  const failed = verdicts.flatMap(({ failed }, index) => (genotype!.copies[index + 1] ? failed : []));
  return [...new Set(failed)].join(';') || 'PASS';
}

function quotient(part: number, whole: number, decimals: number): string {
  return whole === 0 ? '.' : String(Number(fixed(part / whole, decimals)));
}

function sumOver<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}
