import type { TextOutput } from '@readsmith/core';
import { type Context, isLongEnough, type Table } from './table.ts';

export function bedgraphTable(text: TextOutput, context: Context): Table {
  let name = Buffer.alloc(0);
  let start = 0;
  let depth = 0;
  const endStretch = (end: number): void => {
    if (start < end && (depth > 0 || !context.options.nzo))
      text.copy(name).tab().integer(start).tab().integer(end).tab().integer(depth).endLine();
    start = end;
  };
  return {
    text,
    startContig(contig) {
      name = Buffer.from(context.contigs[contig]!.name);
      start = 0;
      return isLongEnough(context, contig);
    },
    addRuns(runs) {
      for (let run = 0; run < runs.count; run++) {
        if (runs.depths[run] !== depth) endStretch(runs.startOf(run));
        depth = runs.depths[run]!;
      }
    },
    endContig: (_, { bases }) => endStretch(bases),
  };
}
