import { type Counters, type Flow, flowOf, type JobRunner, type Stage } from '@readsmith/core';
import { keepGroups, OWNING_READS, type ReadBatch } from '../batch/batch.ts';
import type { Pass, ReadSource } from '../input/source.ts';
import { sampleNamesAtRate } from '../steps/name-sampling.ts';
import { cutInto } from '../steps/pieces.ts';
import { sampleAtRate } from '../steps/sampling.ts';
import { ReadSummary } from '../summary.ts';
import { TagChanges } from '../tags/changes.ts';
import type { ReadSettings } from './settings.ts';

/** One generator draws for all reads, so a seed gives the same sample only in input order. */
const SAMPLE_AT_RATE: Stage<{ rate: number; seed: number; isByName: boolean }, ReadBatch, ReadBatch> = {
  name: 'sample-at-rate',
  ordered: true,
  create({ rate, seed, isByName }, counters) {
    const sample = (isByName ? sampleNamesAtRate : sampleAtRate)(rate, seed);
    const count = new ReadSummary(counters).line('processed');
    return (reads) => {
      const sampled = sample(reads);
      count.addAll(sampled);
      return sampled;
    };
  },
};

/** Starts a flow with the part of the input that --reads, --skip-reads and --sample-rate leave. */
export function flowOfReads(
  jobs: JobRunner,
  source: ReadSource,
  pass: Pass,
  settings: ReadSettings,
  counters: Counters,
): Flow<ReadBatch> {
  const batches = readsInRange(source, pass, settings, counters);
  const flow = flowOf(jobs, batches, { ...OWNING_READS, counters, warnings: source.warnings });
  const { options, seed } = settings;
  if (options.sampleRate >= 1) return flow;
  return flow.through(SAMPLE_AT_RATE, {
    rate: options.sampleRate,
    seed,
    isByName: source.samplesByName === true,
  });
}

/** The range is part of the source, so that nothing past its end is read. */
async function* readsInRange(
  source: ReadSource,
  pass: Pass,
  { options }: ReadSettings,
  counters: Counters,
): AsyncGenerator<ReadBatch, void> {
  const summary = new ReadSummary(counters);
  const tags = new TagChanges(options.keepTags, counters);
  const input = summary.line('input');
  const cut =
    source.format === 'FASTA' && options.fastaReadLen > 0
      ? cutInto(options.fastaReadLen, (piece) => (piece > 1 ? `_part_${piece}` : ''), tags)
      : undefined;
  let toRead = options.reads ?? Infinity;
  let toSkip = options.skipReads;
  for await (const batch of source.batches(pass, summary, tags)) {
    const whole = cut?.(batch) ?? batch;
    const reads = toRead === Infinity ? whole : keepGroups(whole, () => toRead-- > 0);
    input.addAll(reads);
    yield toSkip > 0 ? keepGroups(reads, () => toSkip-- <= 0) : reads;
    if (toRead <= 0) return;
  }
}
