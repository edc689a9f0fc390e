// This is the worker's side of an input that is decoded on a thread of its own.
import type { BatchMemory } from '../../runtime/batch-memory.ts';
import { heap, type Span } from '../../runtime/heap.ts';
import { THIS_THREAD } from '../../runtime/job-runner.ts';
import type { Stage } from '../../runtime/stage.ts';
import { type CompressionFormat, decodeLayer } from '../compression/decompress.ts';
import { decompressGzip } from '../compression/gzip/decompress.ts';
import type { Trailer } from '../compression/gzip/deferred-crcs.ts';
import { fileSource, fileSourceAhead } from '../files/descriptor-sources.ts';
import { type ByteSource, type HeapChunk, observe } from '../streams/byte-source.ts';
import { CHUNK_BYTES, HEADROOM_BYTES } from '../streams/heap-chunks.ts';
import { StoredQueue } from './stored-queue.ts';

export interface DecodeSettings {
  readonly name: string;
  /** It is undefined for a plain file, which is only read. */
  readonly format: CompressionFormat | undefined;
  /** The worker reads a file by itself. Without a descriptor, the stored bytes come with the requests. */
  readonly descriptor: number | undefined;
  /** The reader has already had so much of the text. Only a plain file can be read on from there. */
  readonly textOffset: number;
}

/** It asks for the next chunk of text, and brings the stored bytes that have arrived since the last request. */
export interface DecodeRequest {
  readonly stored: readonly Span[];
  readonly isLast: boolean;
}

export interface Decoded {
  readonly chunk: HeapChunk | undefined;
  /** So much text comes before the chunk. */
  readonly textOffset: number;
  /** These gzip members end within the chunk or at its ends. Their CRCs are left to other threads. */
  readonly trailers: readonly Trailer[];
  readonly state: 'more' | 'needsInput' | 'ended';
  /** The decoder has taken so many stored bytes in all. */
  readonly storedBytes: number;
}

export const DECODE_INPUT: Stage<DecodeSettings, DecodeRequest, Decoded> = {
  name: 'decode-input',
  create(settings, counters) {
    const decoder = new ChunkDecoder(settings);
    counters.onFinish(() => void decoder.close());
    return (request, memory) => decoder.next(request, memory);
  },
};

/** It never waits for stored bytes, so the text of a pipe that has stalled still reaches the reader. */
class ChunkDecoder {
  readonly #queue: StoredQueue;
  readonly #text: Promise<ByteSource>;
  readonly #trailers: Trailer[] = [];
  #storedBytes = 0;
  #textOffset = 0;
  #buffer: Span | undefined;
  /** The text between these offsets of the buffer has yet to be given. */
  #start = 0;
  #end = 0;
  #reading: Promise<number> | undefined;
  #hasEnded = false;

  constructor({ name, format, descriptor, textOffset }: DecodeSettings) {
    this.#queue = new StoredQueue(name);
    if (!format) this.#storedBytes = this.#textOffset = textOffset;
    let source: ByteSource = this.#queue;
    if (descriptor !== undefined)
      source = format ? fileSourceAhead(name, descriptor) : fileSource(name, descriptor, textOffset);
    const stored = observe(source, ({ length }) => (this.#storedBytes += length));
    this.#text = this.#decode(stored, format);
  }

  async next({ stored, isLast }: DecodeRequest, memory: BatchMemory): Promise<Decoded> {
    for (const span of stored) this.#queue.add(memory.take(span));
    if (isLast) this.#queue.end();
    const state = await this.#fill().catch((error: unknown) => {
      // The text before a fault goes first. The read that failed is kept, so the next request meets it again.
      if (this.#end === this.#start && this.#trailers.length === 0) throw error;
      return 'more' as const;
    });
    const textOffset = this.#textOffset;
    const chunk = state === 'needsInput' ? this.#copyText() : this.#takeText();
    if (chunk) memory.adopt({ at: chunk.allocation, length: chunk.bytes.length });
    return { chunk, textOffset, trailers: this.#trailers.splice(0), state, storedBytes: this.#storedBytes };
  }

  async close(): Promise<void> {
    await this.#queue.close();
    await this.#reading?.catch(() => undefined);
    await (await this.#text).close();
    if (this.#buffer) heap().free(this.#buffer);
  }

  async #decode(stored: ByteSource, format: DecodeSettings['format']): Promise<ByteSource> {
    if (format === 'gzip')
      return decompressGzip(stored, THIS_THREAD, (trailer) => this.#trailers.push(trailer));
    return format ? decodeLayer(stored, format, THIS_THREAD) : stored;
  }

  async #fill(): Promise<Decoded['state']> {
    const text = await this.#text;
    while (!this.#hasEnded) {
      if (this.#buffer && this.#end === this.#buffer.length) {
        if (this.#start < this.#end) return 'more';
        this.#start = this.#end = HEADROOM_BYTES;
      }
      this.#reading ??= text.read(this.#room());
      const count = await Promise.race([this.#reading, this.#queue.whenEmpty()]);
      if (count === undefined) return 'needsInput';
      this.#reading = undefined;
      this.#hasEnded = count === 0;
      this.#end += count;
    }
    return 'ended';
  }

  #room(): Buffer {
    if (!this.#buffer) {
      this.#buffer = heap().allocate(HEADROOM_BYTES + CHUNK_BYTES);
      this.#start = this.#end = HEADROOM_BYTES;
    }
    return heap().view(this.#buffer).subarray(this.#end);
  }

  #takeText(): HeapChunk | undefined {
    const bytes = this.#nextText();
    if (!bytes) return undefined;
    const allocation = this.#buffer!.at;
    this.#buffer = undefined;
    return { allocation, bytes };
  }

  /** The buffer has to stay, because the read that waits for input will write into it. */
  #copyText(): HeapChunk | undefined {
    const bytes = this.#nextText();
    if (!bytes) return undefined;
    const copy = heap().allocate(bytes.length);
    heap().copy(bytes, copy.at);
    return { allocation: copy.at, bytes: copy };
  }

  #nextText(): Span | undefined {
    if (this.#start === this.#end) return undefined;
    const text = { at: this.#buffer!.at + this.#start, length: this.#end - this.#start };
    this.#start = this.#end;
    this.#textOffset += text.length;
    return text;
  }
}
