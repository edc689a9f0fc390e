import { compressTexts, type Span, type Stage } from '@readsmith/core';
import { receivedRoutes, type RoutedReads } from '../batch/routed.ts';
import { type FormatterSettings, ReadFormatter } from '../output/formatter.ts';

/** The text of a chromosome is made as it is written, since the heap may not hold the whole of it too. */
const MAX_FORMATTED_BASES = 16_000_000;

/** These are the blocks that one batch adds to an output: compressed, or for BAM still the text of SAM. */
export interface FormattedReads {
  readonly output: number;
  readonly blocks: readonly Span[];
}

/** Formats and compresses reads for each output. It passes a batch on as it is if that is too large. */
export const FORMAT_READS: Stage<FormatterSettings, RoutedReads, FormattedReads[] | RoutedReads> = {
  name: 'format-reads',
  create(settings, counters) {
    const formatter = new ReadFormatter(settings, counters);
    return async (sent, memory) => {
      const { kept, singles } = receivedRoutes(sent, memory);
      if (kept.bases + singles.bases > MAX_FORMATTED_BASES) return { kept, singles };
      const formatted: { output: number; blocks: Span[] }[] = [];
      for (const reads of [kept, singles]) {
        for (const { output, texts } of formatter.format(reads, reads === singles))
          formatted.push({ output, blocks: Array.from(texts, (text) => memory.adopt(text)) });
      }
      memory.freeAllBut(formatted.flatMap(({ blocks }) => blocks));
      for (const each of formatted)
        each.blocks = await compressTexts(settings.outputs[each.output]!.codec, each.blocks, memory);
      return formatted;
    };
  },
};
