import type { Pairing } from '@readsmith/cli';
import { formatCount, freeBlock, type Input, openReads, UsageError } from '@readsmith/core';
import { Key, type KeyFinder } from './keys.ts';
import { Router } from './router.ts';

/** Bounds the memory that the counts take. */
const MOST_KEYS = 5_000_000;

/**
 * The samples that reach --min-reads, from a first pass. Holding reads back until they do would take memory
 * without bound, and would put the others out of order.
 */
export async function findCommonSamples(
  input: Input,
  layout: Pairing['layout'],
  findKey: KeyFinder,
  sampleOf: ((key: string) => string | undefined) | undefined,
  minReads: number,
): Promise<Set<string>> {
  const listed = new Map<string | undefined, number>();
  let keys = 0;
  const router = new Router((key) => {
    if (sampleOf || ++keys <= MOST_KEYS) return sampleOf?.(key);
    throw new UsageError(
      `--min-reads can count ${formatCount(MOST_KEYS)} different keys, and there are more: list the wanted ones with --names`,
    );
  }, !sampleOf);
  const key = new Key();
  const readsPerKey = layout === 'single' ? 1 : 2;
  const { steps } = await openReads([await input.preview()]);
  for await (const [block] of steps) {
    for (let index = 0; index < block!.count; index++) {
      if (layout === 'interleaved' && (block!.start.records + index) % 2 === 1) continue;
      findKey(block!, index, key);
      const sample = router.route(key, readsPerKey);
      if (sample !== undefined) listed.set(sample, (listed.get(sample) ?? 0) + readsPerKey);
    }
    freeBlock(block!);
  }
  const common = new Set<string>();
  if (sampleOf) for (const [sample, reads] of listed) if (reads >= minReads) common.add(sample as string);
  if (!sampleOf) for (const { key, reads } of router.counts()) if (reads >= minReads) common.add(key);
  return common;
}
