import { FileError } from '../../errors.ts';
import { type FastqPlace, freeBlock, positionOf } from '../../fastq/block.ts';
import { FastqReader } from '../../fastq/reader.ts';
import { heap, type Span } from '../../heap.ts';
import { type ByteSource, sourceFromBytes, sourceFromChunks } from '../../io/byte-source.ts';
import { LINE_FEED } from '../../io/lines.ts';
import { orderedMap } from '../../threads/ordered-map.ts';
import type { JobRunner, Task } from '../../threads/task.ts';
import { FASTQ_LINES } from '../format.ts';
import { groupLines, type LineGroup } from './line-groups.ts';

/** Checking is faster than inflating, so more would only wait. */
const GROUPS_UNDER_WAY = 6;

export interface RecordCount {
  readonly records: number;
  /** Whether every record starts at four times its number. */
  readonly isRegular: boolean;
}

interface CheckedGroup extends LineGroup {
  readonly isRegular: boolean;
}

export const CHECK_LINE_GROUP: Task<LineGroup, CheckedGroup> = {
  name: 'check-line-group',
  run: async (group) => ({ ...group, isRegular: await holdsRegularRecords(group) }),
};

/**
 * Checks that text is FASTQ, and tells where each record starts. Groups of four-line records are checked side by
 * side. From the first group that is anything else, be it wrapped, damaged or one huge read, one reader goes on.
 */
export async function checkRecords(
  file: string,
  text: AsyncIterable<Span>,
  jobs: JobRunner,
  onRecord: (start: FastqPlace) => void,
): Promise<RecordCount> {
  const groups = orderedMap(groupLines(text), (group) => jobs.run(CHECK_LINE_GROUP, group), GROUPS_UNDER_WAY);
  let records = 0;
  for await (const group of groups) {
    if (!group.isRegular) {
      const rest = sourceFromChunks({ name: file }, textFrom(group, groups));
      return await readRecords(rest, regularPlace(records), onRecord);
    }
    for (const end = records + group.lineFeeds / FASTQ_LINES; records < end;)
      onRecord(regularPlace(records++));
    heap().free(group.text);
  }
  return { records, isRegular: true };
}

function regularPlace(records: number): FastqPlace {
  return { records, lines: FASTQ_LINES * records };
}

async function holdsRegularRecords({ text, linesBefore, lineFeeds }: LineGroup): Promise<boolean> {
  // An unfinished last line could pass for a whole one.
  if (text.length > 0 && heap().view(text).at(-1) !== LINE_FEED) return false;
  const start = regularPlace(linesBefore / FASTQ_LINES);
  try {
    const { records, isRegular } = await readRecords(sourceFromBytes('', heap().view(text)), start);
    return isRegular && regularPlace(records).lines === linesBefore + lineFeeds;
  } catch (error) {
    if (error instanceof FileError) return false;
    throw error;
  }
}

async function readRecords(
  source: ByteSource,
  start: FastqPlace,
  onRecord?: (start: FastqPlace) => void,
): Promise<RecordCount> {
  const reader = new FastqReader(source, { start });
  let isRegular = true;
  try {
    for (let block; (block = await reader.read()); freeBlock(block)) {
      for (let index = 0; index < block.count; index++) {
        const position = positionOf(block, index);
        isRegular &&= position.lines === FASTQ_LINES * position.records;
        onRecord?.(position);
      }
    }
    return { records: reader.position.records, isRegular };
  } finally {
    await reader.close();
  }
}

async function* textFrom(first: LineGroup, rest: AsyncIterable<LineGroup>): AsyncGenerator<Uint8Array> {
  for (const groups of [[first], rest]) {
    for await (const { text } of groups) {
      yield heap().view(text);
      heap().free(text);
    }
  }
}
