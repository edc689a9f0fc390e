import type { BatchMemory } from '../runtime/batch-memory.ts';
import type { Counters } from '../runtime/counters.ts';
import type { Flow } from '../runtime/flow.ts';
import { heap, type Span } from '../runtime/heap.ts';
import type { Stage } from '../runtime/stage.ts';
import { type Codec, compressBlock } from './compression/compress.ts';
import type { Output } from './output.ts';

/**
 * One batch adds these to each of several outputs. Each text is compressed by itself, and starts an allocation of the
 * batch's memory.
 */
export type Texts = readonly (readonly Span[])[];

/** It frees the rest of the batch's memory, so that only the bytes to be stored wait for their turn. */
export const COMPRESS_TEXTS: Stage<readonly (Codec | undefined)[], Texts, Texts> = {
  name: 'compress-texts',
  create: (codecs) => async (texts, memory) => {
    memory.freeAllBut(texts.flat());
    const stored: Span[][] = [];
    for (const [output, codec] of codecs.entries())
      stored.push(await compressTexts(codec, texts[output]!, memory));
    return stored;
  },
};

/** Replaces texts in a batch's memory by the bytes that are to be stored. An empty text gives none. */
export async function compressTexts(
  codec: Codec | undefined,
  texts: readonly Span[],
  memory: BatchMemory,
): Promise<Span[]> {
  const stored = texts.filter(({ length }) => length > 0);
  if (!codec) return stored;
  for (const [index, text] of stored.entries()) {
    stored[index] = memory.adopt(await compressBlock(codec, text));
    heap().free(memory.take(text));
  }
  return stored;
}

/** Ends a flow in these outputs. The texts are compressed by the job that made them. */
export function writeTexts(flow: Flow<Texts>, outputs: readonly Output[]): Promise<Counters> {
  const codecs = outputs.map(({ encoder }) => encoder.codec);
  return flow.through(COMPRESS_TEXTS, codecs).into(async (texts, memory) => {
    for (const [index, output] of outputs.entries())
      for (const block of texts[index]!) await output.writeEncodedBlock(memory.take(block));
  });
}
