import { type AlignmentBlock, freeAlignments, orderedMap } from '@readsmith/core';
import type { Slicer } from './slices.ts';
import { type Batch, type Layout, type Window, WindowCutter } from './windows.ts';

const BATCHES_PER_THREAD = 3;

/** Cuts one sample's sorted reads into windows, works on several batches of those at once, and gives the results in order. */
export async function* mapWindows<Result>(
  blocks: AsyncIterable<AlignmentBlock>,
  slicer: Slicer,
  layout: Layout,
  threads: number,
  work: (windows: readonly Window[]) => Promise<Result>,
): AsyncGenerator<Result> {
  const finish = async ({ windows, spent }: Batch): Promise<[Result, AlignmentBlock[]]> => [
    await work(windows),
    spent,
  ];
  const batches = new WindowCutter(layout, slicer).batches(blocks);
  const capacity = BATCHES_PER_THREAD * threads * layout.batchBytes;
  for await (const [result, spent] of orderedMap(batches, finish, capacity, ({ bytes }) => bytes)) {
    spent.forEach(freeAlignments);
    yield result;
  }
}
