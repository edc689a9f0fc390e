import { heap, type Span } from '../../heap.ts';
import { countLineFeeds, LINE_FEED } from '../../io/lines.ts';
import { FASTQ_LINES } from '../format.ts';

const GROUP_BYTES = 1023 * 1024;

/** An allocation of the heap, which its taker frees. */
export interface LineGroup {
  readonly text: Span;
  readonly linesBefore: number;
  readonly lineFeeds: number;
}

/** Cuts text after a multiple of four lines where it can, which is where a record of ordinary FASTQ ends. */
export async function* groupLines(pieces: AsyncIterable<Span>): AsyncGenerator<LineGroup> {
  let filled = { at: heap().allocate(GROUP_BYTES).at, length: 0 };
  let linesBefore = 0;
  for await (let { at, length } of pieces) {
    while (length > 0) {
      const count = Math.min(length, GROUP_BYTES - filled.length);
      heap().copy({ at, length: count }, filled.at + filled.length);
      filled.length += count;
      at += count;
      length -= count;
      if (filled.length < GROUP_BYTES) break;
      const group = wholeRecords(filled, linesBefore);
      const rest = { at: filled.at + group.text.length, length: filled.length - group.text.length };
      filled = { at: heap().allocate(GROUP_BYTES).at, length: rest.length };
      heap().copy(rest, filled.at);
      linesBefore += group.lineFeeds;
      yield group;
    }
  }
  yield { text: filled, linesBefore, lineFeeds: countLineFeeds(filled) };
}

function wholeRecords(text: Span, linesBefore: number): LineGroup {
  const lineFeeds = countLineFeeds(text);
  if (lineFeeds < FASTQ_LINES) return { text, linesBefore, lineFeeds };
  const bytes = heap().view(text);
  const excess = lineFeeds % FASTQ_LINES;
  let end = bytes.lastIndexOf(LINE_FEED);
  for (let line = 0; line < excess; line++) end = bytes.lastIndexOf(LINE_FEED, end - 1);
  return { text: { at: text.at, length: end + 1 }, linesBefore, lineFeeds: lineFeeds - excess };
}
