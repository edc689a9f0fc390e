import { DeferredCrcs, type Sum, sumParts } from '../../../io/compression/gzip/deferred-crcs.ts';
import { BatchMemory } from '../../../runtime/batch-memory.ts';
import { flowOf } from '../../../runtime/flow.ts';
import type { JobRunner } from '../../../runtime/job-runner.ts';
import type { Stage } from '../../../runtime/stage.ts';
import { type CheckedGroup, holdsRegularRecords } from './check-records.ts';
import type { LineGroup } from './line-groups.ts';

/** Each job costs the inflating thread two messages, so a job takes several groups. */
const GROUPS_PER_JOB = 4;
/** Checking is faster than inflating, so more would only wait. */
const CAPACITY_BYTES = 16 << 20;

interface Checks {
  readonly isGzip: boolean;
  readonly isFastq: boolean;
}

interface SummedGroup extends CheckedGroup {
  readonly sums: readonly Sum[];
}

export const CHECK_LINE_GROUPS: Stage<Checks, readonly LineGroup[], SummedGroup[]> = {
  name: 'check-line-groups',
  create:
    ({ isGzip, isFastq }) =>
    async (groups) => {
      const checked: SummedGroup[] = [];
      for (const group of groups) {
        const sums = isGzip ? sumParts(group) : [];
        checked.push({ ...group, sums, isRegular: isFastq && (await holdsRegularRecords(group)) });
      }
      return checked;
    },
};

/**
 * Does on other threads all that need not be done in turn, so that this one only inflates. A group is valid until
 * the next is taken.
 */
export async function* checkGroups(
  file: string,
  groups: AsyncIterable<LineGroup>,
  checks: Checks,
  jobs: JobRunner,
): AsyncGenerator<CheckedGroup> {
  const crcs = new DeferredCrcs(file);
  const flow = flowOf(jobs, inBatches(groups), {
    memoryOf: (batch) => new BatchMemory(batch.map(({ allocation }) => allocation)),
    capacity: CAPACITY_BYTES,
  });
  for await (const batch of flow.through(CHECK_LINE_GROUPS, checks).results()) {
    for (const group of batch) {
      const fault = crcs.add(group, group.sums);
      if (fault) throw fault.error;
      yield group;
    }
  }
}

async function* inBatches(groups: AsyncIterable<LineGroup>): AsyncGenerator<LineGroup[]> {
  const batch: LineGroup[] = [];
  try {
    for await (const group of groups) if (batch.push(group) === GROUPS_PER_JOB) yield batch.splice(0);
  } finally {
    // The groups before a fault are checked first, as they may hold an earlier one.
    if (batch.length > 0) yield batch;
  }
}
