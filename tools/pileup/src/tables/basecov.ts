import type { TextOutput } from '@readsmith/core';
import { addHeader, type Context, isLongEnough, type Table } from './table.ts';

export function basecovTable(text: TextOutput, context: Context): Table {
  const { concise, delta, nzo } = context.options;
  const skipsZero = nzo || concise;
  const isChangesOnly = delta && !concise;
  let prefix = Buffer.alloc(0);
  let lastDepth = -1;
  if (!concise) addHeader(text, context, 'RefName', 'Pos', 'Coverage');
  return {
    text,
    startContig(contig) {
      const { name } = context.contigs[contig]!;
      if (concise) text.row(`#${name}`);
      else prefix = Buffer.from(`${name}\t`);
      lastDepth = -1;
      return isLongEnough(context, contig);
    },
    addRuns(runs) {
      for (let run = 0; run < runs.count; run++) {
        const depth = runs.depths[run]!;
        const start = runs.startOf(run);
        const end = isChangesOnly ? start + Number(depth !== lastDepth) : runs.ends[run]!;
        lastDepth = depth;
        if (depth === 0 && skipsZero) continue;
        for (let position = start; position < end; position++)
          text.copy(prefix).integer(position).tab().integer(depth).endLine();
      }
    },
  };
}
