import {
  BYTE_ORDER_MARK,
  checkInterleaved,
  checkMateNames,
  FASTQ_LINES,
  type FastqBlock,
  FileError,
  formatCount,
  freeBlock,
  type IndexedFile,
  LINE_FEED,
  type Output,
  plural,
  readInStep,
  sourceFromChunks,
  type ByteSource,
  type Slice,
} from '@readsmith/core';
import { NOT_INTERLEAVED_ADVICE, type Plan } from './plan.ts';
import type { Range } from './selection.ts';

const OTHER_NAMES_ADVICE = '. If the mates are in step all the same, give --no-check-names';

/** One file and the output that its ranges go to. */
export class Copier {
  readonly file: IndexedFile;
  readonly #output: Output;
  #lastByte: number | undefined;

  constructor(file: IndexedFile, output: Output) {
    this.file = file;
    this.#output = output;
  }

  /** The range is written as its text is taken. */
  async copy({ start, end }: Range): Promise<Slice> {
    const slice = await this.file.slice(start, end);
    return { start: slice.start, text: this.#written(slice.text, start === 0) };
  }

  async *#written(text: AsyncIterable<Buffer>, isFileStart: boolean): AsyncGenerator<Buffer, void> {
    let followsRange = this.#lastByte !== undefined;
    for await (const piece of text) {
      // What is harmless at the two ends of a file would spoil a record between two ranges.
      if (followsRange && this.#lastByte !== LINE_FEED) await this.#output.write(Buffer.of(LINE_FEED));
      const hasMark =
        followsRange && isFileStart && piece.subarray(0, BYTE_ORDER_MARK.length).equals(BYTE_ORDER_MARK);
      await this.#output.write(hasMark ? piece.subarray(BYTE_ORDER_MARK.length) : piece);
      followsRange = false;
      this.#lastByte = piece.at(-1);
      yield piece;
    }
  }
}

/** Records are parsed only where there is something left to check: names, or a file that the indexer did not check. */
export async function copyRanges(
  copiers: readonly Copier[],
  { ranges, isInterleaved }: Plan,
  checksNames: boolean,
): Promise<void> {
  const files = copiers.map(({ file }) => file);
  const isFastq = files.every((file) => file.linesPerRecord === FASTQ_LINES);
  const comparesNames = checksNames && (isInterleaved || files.length > 1);
  const parses = isFastq && (comparesNames || files.some((file) => !file.hasChecksums));
  for (const range of ranges) {
    const copies: (Slice & { name: string })[] = [];
    for (const copier of copiers) copies.push({ name: copier.file.name, ...(await copier.copy(range)) });
    if (!parses) {
      // In turns, as one program may be reading both outputs from pipes.
      for (let isDone = false; !isDone;) {
        isDone = true;
        for (const { text } of copies) if (!(await text.next()).done) isDone = false;
      }
      continue;
    }
    const sources: ByteSource[] = copies.map((copy) => sourceFromChunks(copy, copy.text));
    const blocks = counted(
      readInStep(sources, (mate) => ({ start: copies[mate]?.start })),
      range,
      sources[0]!.name,
    );
    if (comparesNames && isInterleaved)
      await checkInterleaved(blocks, NOT_INTERLEAVED_ADVICE + OTHER_NAMES_ADVICE);
    else await checkTwins(blocks, comparesNames);
  }
}

async function checkTwins(steps: AsyncIterable<FastqBlock[]>, comparesNames: boolean): Promise<void> {
  for await (const blocks of steps) {
    const [first, second] = blocks;
    if (comparesNames && first && second) checkMateNames(first, second, OTHER_NAMES_ADVICE);
    blocks.forEach(freeBlock);
  }
}

/** FastqIndEx's index knows only lines, so wrapped records would come out fewer, and from another place. */
async function* counted(
  steps: AsyncIterable<FastqBlock[]>,
  { start, end }: Range,
  file: string,
): AsyncGenerator<FastqBlock[]> {
  let records = 0;
  for await (const blocks of steps) {
    records += blocks[0]?.count ?? 0;
    yield blocks;
  }
  if (records === end - start) return;
  const counts = `expected ${plural(end - start, 'record')} of four lines, found ${formatCount(records)}`;
  throw new FileError(file, `${counts}; rebuild the index with readsmith-index --overwrite`);
}
