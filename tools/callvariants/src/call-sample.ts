import { type AlignmentBlock, freeAlignments, orderedMap, type Run } from '@readsmith/core';
import { CALL_WINDOWS, type Outcome } from './call-windows.ts';
import type { Slicer } from './input/slices.ts';
import { type Batch, type Layout, WindowCutter } from './input/windows.ts';

const BATCHES_PER_THREAD = 3;

/** Calls one sample's sorted reads on all threads, and gives the calls in order. */
export async function* callSample(
  blocks: AsyncIterable<AlignmentBlock>,
  slicer: Slicer,
  layout: Layout,
  discovers: boolean,
  jobs: Run['jobs'],
): AsyncGenerator<Outcome> {
  const { settings, batchBytes } = layout;
  const work = async ({ windows, spent }: Batch): Promise<[Outcome, AlignmentBlock[]]> => [
    await jobs.run(CALL_WINDOWS, { windows, settings, discovers }),
    spent,
  ];
  const batches = new WindowCutter(layout, slicer).batches(blocks);
  const capacity = BATCHES_PER_THREAD * jobs.threads * batchBytes;
  for await (const [outcome, spent] of orderedMap(batches, work, capacity, ({ bytes }) => bytes)) {
    spent.forEach(freeAlignments);
    yield outcome;
  }
}
