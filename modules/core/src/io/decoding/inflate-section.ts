import { readSync } from 'node:fs';
import type { BatchMemory } from '../../runtime/batch-memory.ts';
import { errorCode, ReadsmithError } from '../../runtime/errors.ts';
import { heap, type Span } from '../../runtime/heap.ts';
import type { Stage } from '../../runtime/stage.ts';
import { GzipDecoder } from '../compression/gzip/decoder.ts';
import { type Sum, sumParts, type TrailedText, type Trailer } from '../compression/gzip/deferred-crcs.ts';
import { stepsWithin } from '../compression/gzip/steps.ts';
import { splitBitPosition, WINDOW_BYTES } from '../gzip-index/format.ts';
import { CHUNK_BYTES, HEADROOM_BYTES } from '../streams/heap-chunks.ts';

/** A section's text is held whole. */
export const MAX_SECTION_BYTES = 40 << 20;
/** The decoder's window lies in the headroom. */
const MARGIN_BYTES = Math.max(HEADROOM_BYTES, WINDOW_BYTES);

export interface GzipFile {
  readonly descriptor: number;
  readonly size: number;
}

/** It runs from one deflate block to another, by their bits in the file. */
export interface Section {
  /** The section at 0 starts with the file's first header. */
  readonly start: number;
  /** The last section has none, and runs to the end of the file. */
  readonly end: number | undefined;
  readonly window: Uint8Array;
  readonly expectedBytes: number;
}

export interface SectionChunk extends TrailedText {
  readonly allocation: number;
  readonly sums: readonly Sum[];
}

export interface InflatedSection {
  readonly section: Section;
  /** They are undefined if the section did not decode to just its end, whatever the reason. */
  readonly chunks: readonly SectionChunk[] | undefined;
}

export const INFLATE_SECTION: Stage<GzipFile, Section, InflatedSection> = {
  name: 'inflate-section',
  create: (file) => (section, memory) => ({ section, chunks: inflateSection(file, section, memory) }),
};

/** It words no fault, because the file is then decoded in turn. Its chunks are all that it leaves in `memory`. */
export function inflateSection(
  file: GzipFile,
  section: Section,
  memory: BatchMemory,
): SectionChunk[] | undefined {
  let chunks: SectionChunk[] | undefined;
  try {
    const first = splitBitPosition(section.start).position;
    const stored = memory.allocate(
      (section.end === undefined ? file.size : Math.ceil(section.end / 8)) - first,
    );
    if (readSync(file.descriptor, heap().view(stored), 0, stored.length, first) === stored.length)
      chunks = decode(section, stored, file.size, memory);
  } catch (error) {
    if (!(error instanceof ReadsmithError) && errorCode(error) === undefined) throw error;
  }
  memory.freeAllBut((chunks ?? []).map(({ allocation }) => allocation));
  return chunks;
}

function decode(
  { start, end, window }: Section,
  stored: Span,
  fileBytes: number,
  memory: BatchMemory,
): SectionChunk[] | undefined {
  const text = new SectionText(memory);
  const decoder = new GzipDecoder('', {
    stopsAtEveryBlock: true,
    into: { at: text.room.at - window.length, length: window.length + CHUNK_BYTES },
    onTrailer: (trailer) => text.trailers.push(trailer),
  });
  try {
    if (start > 0) decoder.startAtBlock({ ...splitBitPosition(start), window, textOffset: 0 });
    for (const { output, stop } of stepsWithin(decoder, stored)) {
      // BGZF has checks that reach from one member to the next, and is read in parallel as it is.
      if (decoder.isInBgzfBlock || text.length > MAX_SECTION_BYTES) return undefined;
      if (text.add(output.length)) decoder.continueInto(text.room);
      if (stop === 'blockStart' && 8 * decoder.position + decoder.checkpoint.bit === end)
        return text.finish();
    }
    if (end !== undefined) return undefined;
    decoder.finish(fileBytes - decoder.position);
    return text.finish();
  } finally {
    decoder.release();
  }
}

/** Cuts a section's text into chunks, and sums each for the CRCs. */
class SectionText {
  length = 0;
  readonly trailers: Trailer[] = [];
  readonly #memory: BatchMemory;
  readonly #chunks: SectionChunk[] = [];
  #allocation: number;
  #chunkOffset = 0;

  constructor(memory: BatchMemory) {
    this.#memory = memory;
    this.#allocation = this.#allocate();
  }

  /** It is all the room of the current chunk. */
  get room(): Span {
    return { at: this.#allocation + MARGIN_BYTES, length: CHUNK_BYTES };
  }

  /** Takes bytes that were put into the room, and tells whether a new chunk has begun. */
  add(length: number): boolean {
    this.length += length;
    if (this.length - this.#chunkOffset < CHUNK_BYTES) return false;
    this.#endChunk();
    this.#allocation = this.#allocate();
    return true;
  }

  finish(): SectionChunk[] {
    heap().shrink({ at: this.#allocation, length: MARGIN_BYTES + this.length - this.#chunkOffset });
    this.#endChunk();
    return this.#chunks;
  }

  #allocate(): number {
    return this.#memory.allocate(MARGIN_BYTES + CHUNK_BYTES).at;
  }

  #endChunk(): void {
    const text = { at: this.room.at, length: this.length - this.#chunkOffset };
    const trailed = { text, textOffset: this.#chunkOffset, trailers: this.trailers.splice(0) };
    this.#chunks.push({ ...trailed, allocation: this.#allocation, sums: sumParts(trailed) });
    this.#chunkOffset = this.length;
  }
}
