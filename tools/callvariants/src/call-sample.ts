import { type Layout, mapWindows, type Slicer } from '@readsmith/alignments';
import type { AlignmentBlock, Run } from '@readsmith/core';
import { CALL_WINDOWS, type Job, type Outcome } from './call-windows.ts';

/** Calls one sample's sorted reads on all threads, and gives the calls in order. */
export function callSample(
  blocks: AsyncIterable<AlignmentBlock>,
  slicer: Slicer,
  layout: Layout,
  job: Omit<Job, 'windows'>,
  jobs: Run['jobs'],
): AsyncGenerator<Outcome> {
  return mapWindows(blocks, slicer, layout, jobs.threads, (windows) =>
    jobs.run(CALL_WINDOWS, { ...job, windows }),
  );
}
