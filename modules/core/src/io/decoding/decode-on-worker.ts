import { setImmediate } from 'node:timers/promises';
import { BatchMemory } from '../../runtime/batch-memory.ts';
import { heap } from '../../runtime/heap.ts';
import type { JobRunner, ReservedWorker } from '../../runtime/job-runner.ts';
import { DeferredCrcs, type Sum, SUM_CRCS, type TrailedText } from '../compression/gzip/deferred-crcs.ts';
import type { ByteSource, HeapChunk } from '../streams/byte-source.ts';
import { DECODE_INPUT, type Decoded, type DecodeSettings } from './decode-stage.ts';
import { StoredPump } from './stored-pump.ts';

/** One is being decoded and one waits for its turn. The others are being summed, or are ready. */
const CHUNKS_AHEAD = 4;
const NO_STORED_BYTES = { stored: [], isLast: false };
const NO_TEXT = { at: 0, length: 0 };

export interface Decoding {
  readonly settings: DecodeSettings;
  /** It has the stored bytes from their start, if the settings name no descriptor. */
  readonly stream: ByteSource | undefined;
  readonly onProgress: (storedBytes: number) => void;
}

interface Summed extends Decoded, TrailedText {
  readonly sums: readonly Sum[];
}

interface Asked {
  readonly answer: Promise<Summed>;
  readonly memory: BatchMemory;
}

/** Gives the text that a worker decodes, from where the reader stands, and then releases the worker. */
export async function* decodeOnWorker(
  worker: ReservedWorker,
  jobs: JobRunner,
  { settings, stream, onProgress }: Decoding,
): AsyncGenerator<HeapChunk, void> {
  const chain = worker.open([{ stage: DECODE_INPUT, settings }]);
  const pump = stream && new StoredPump(stream);
  const crcs = new DeferredCrcs(settings.name);
  const asked: Asked[] = [];
  const askAhead = (): void => {
    while (asked.length < CHUNKS_AHEAD) {
      const request = pump?.nextRequest() ?? NO_STORED_BYTES;
      const memory = new BatchMemory([...request.stored]);
      const answer = chain
        .run(request, memory)
        .then((decoded) => withSums(decoded as Decoded, settings, jobs));
      // A fault counts only if the reader gets that far.
      answer.catch(() => undefined);
      asked.push({ answer, memory });
    }
  };
  try {
    for (askAhead(); ;) {
      // The pause lets writes and signals in, even if the worker is always ahead.
      await setImmediate();
      const decoded = await asked[0]!.answer;
      const { state, storedBytes } = decoded;
      onProgress(storedBytes);
      pump?.advanceTo(storedBytes);
      if (state === 'needsInput' && !decoded.chunk && decoded.trailers.length === 0)
        await pump?.waitForMore();
      asked.shift();
      if (state !== 'ended') askAhead();
      const fault = crcs.add(decoded, decoded.sums);
      const chunk = cutChunk(decoded, settings.textOffset, fault?.textOffset ?? Infinity);
      if (chunk) yield chunk;
      if (fault) throw fault.error;
      if (state === 'ended') return;
    }
  } finally {
    pump?.close();
    worker.release();
    // An early end does not wait for the chunks that it will never read.
    void Promise.allSettled(asked.map(({ answer }) => answer)).then(() => {
      for (const { memory } of asked) memory.free();
      return chain.close().catch(() => undefined);
    });
  }
}

/** The decoding thread is the busiest of most jobs, so any other sums the CRCs. */
async function withSums(decoded: Decoded, { format }: DecodeSettings, jobs: JobRunner): Promise<Summed> {
  const { chunk, textOffset, trailers } = decoded;
  const text = chunk?.bytes ?? NO_TEXT;
  const needsSums = format === 'gzip' && text.length + trailers.length > 0;
  return {
    ...decoded,
    text,
    sums: needsSums ? await jobs.run(SUM_CRCS, { text, textOffset, trailers }) : [],
  };
}

/** Gives what the chunk has between these offsets of the whole text, or frees it if that is nothing. */
function cutChunk({ chunk, textOffset }: Decoded, from: number, to: number): HeapChunk | undefined {
  if (!chunk) return undefined;
  const start = Math.max(0, from - textOffset);
  const end = Math.min(chunk.bytes.length, to - textOffset);
  if (start < end) return { ...chunk, bytes: { at: chunk.bytes.at + start, length: end - start } };
  heap().free(chunk.allocation);
  return undefined;
}
