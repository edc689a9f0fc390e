import { UsageError, type VcfHeader } from '@readsmith/core';
import type { Options } from './description.ts';

/** All that a thread needs besides the lines. It is JSON. */
export interface Plan extends Pick<
  Options,
  'types' | 'referenceBlocks' | 'source' | 'idPrefix' | 'sequenceRegions'
> {
  readonly info: 'all' | readonly string[];
  /** The Number of each INFO key that the header defines. */
  readonly infoNumbers: readonly (readonly [string, string])[];
  readonly contigLengths: readonly (readonly [string, number])[];
}

export function chosenInfo(list = ''): Plan['info'] {
  if (list.trim() === 'all') return 'all';
  // bcftools spells a key INFO/DP.
  const keys = list.split(/[\s,;]+/).map((key) => key.replace(/^INFO\//, ''));
  const other = keys.find((key) => /^(FORMAT|FMT)\//.test(key));
  if (other) throw new UsageError(`--info takes INFO keys, but ${other} belongs to the samples`);
  return [...new Set(keys.filter((key) => key !== ''))];
}

export function makePlan(options: Options, info: Plan['info'], header: VcfHeader): Plan {
  const { types, referenceBlocks, source, idPrefix, sequenceRegions } = options;
  return {
    types,
    referenceBlocks,
    source: source.trim() || '.',
    idPrefix,
    sequenceRegions,
    info,
    infoNumbers: [...header.info].map(([key, { number }]) => [key, number ?? '.']),
    contigLengths: header.contigs.flatMap(({ name, length }) => (length ? [[name, length] as const] : [])),
  };
}
