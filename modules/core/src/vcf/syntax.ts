import { heap } from '../heap.ts';
import { CARRIAGE_RETURN, LINE_FEED } from '../io/lines.ts';
import { setEntry } from '../records/block.ts';
import type { Parsed, ParseJob, Syntax } from '../records/syntax.ts';

/** The data lines of a VCF. `VcfRecord` checks each as it comes to it, so that any thread can do that work. */
export const VCF: Syntax = { format: 'VCF', parse: listLines };

function listLines({ input, isLast, text, table, maxRecords }: ParseJob): Parsed {
  const { bytes, kernels } = heap();
  const view = heap().view(input);
  for (let count = 0, from = 0, to = text, line = 0; ; line++) {
    setEntry(table, count, to, to, from, line);
    const lineFeed = view.indexOf(LINE_FEED, from);
    if (count === maxRecords || from === view.length || (lineFeed < 0 && !isLast)) return { count };
    const lineEnd = lineFeed < 0 ? view.length : lineFeed;
    let end = lineEnd;
    while (end > from && view[end - 1] === CARRIAGE_RETURN) end--;
    if (end > from) {
      count++;
      kernels.copy(to, input.at + from, end - from);
      to += end - from;
      bytes[to++] = LINE_FEED;
    }
    from = Math.min(lineEnd + 1, view.length);
  }
}
