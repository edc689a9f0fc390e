import { FileError, formatCount, plural } from '../errors.ts';
import type { ByteSource } from '../io/byte-source.ts';
import { describeRecord, type FastqBlock, firstRecords, freeBlock, titleOf } from './block.ts';
import { FastqReader, MAX_BLOCK_RECORDS, type ReaderOptions } from './reader.ts';

/** Asking for a few more records than last time keeps blocks full, with little parsed only to be given back. */
const GROWTH = 1.125;

/**
 * Reads one file, or the files of mates in step: each item has a block from every file, with the same number of
 * records in each. The caller frees the blocks. Files of unequal length are an error.
 */
export async function* readInStep(
  sources: readonly ByteSource[],
  optionsOf?: (mate: number) => ReaderOptions,
): AsyncGenerator<FastqBlock[], void> {
  const readers = sources.map((source, mate) => new FastqReader(source, optionsOf?.(mate)));
  try {
    for (let wanted = MAX_BLOCK_RECORDS; ;) {
      const blocks = await peekAll(readers, wanted);
      if (!blocks) return;
      blocks.forEach((block, mate) => readers[mate]?.advancePast(block));
      if (readers.length > 1) wanted = Math.ceil((blocks[0]?.count ?? 0) * GROWTH);
      yield blocks;
    }
  } finally {
    for (const reader of readers) await reader.close();
  }
}

async function peekAll(readers: readonly FastqReader[], wanted: number): Promise<FastqBlock[] | undefined> {
  const blocks: FastqBlock[] = [];
  let ended: FastqReader | undefined;
  let count = wanted;
  for (const reader of readers) {
    const block = await reader.peek(count);
    if (block) blocks.push(block);
    else ended = reader;
    count = block?.count ?? count;
  }
  if (!ended) return blocks.map((block) => firstRecords(block, count));
  const [unmatched] = blocks;
  if (!unmatched) return undefined;
  throw new FileError(
    ended.file,
    `expected a mate for ${describeRecord(unmatched, 0)} of ${unmatched.file}, ` +
      `found the end of the file after ${plural(ended.position.records, 'record')}`,
  );
}

/** The titles of all the records of a short source. */
export async function readTitles(source: ByteSource): Promise<Buffer[]> {
  const titles: Buffer[] = [];
  for await (const [block] of readInStep([source]) as AsyncIterable<[FastqBlock]>) {
    for (let index = 0; index < block.count; index++) titles.push(Buffer.from(titleOf(block, index)));
    freeBlock(block);
  }
  return titles;
}

/** For files whose records are already counted. */
export function checkMateCounts([first, second]: readonly { name: string; records: number }[]): void {
  if (!first || !second || first.records === second.records) return;
  const expected = `${plural(first.records, 'record')}, as ${first.name} has`;
  throw new FileError(second.name, `expected ${expected}, found ${formatCount(second.records)}`);
}
