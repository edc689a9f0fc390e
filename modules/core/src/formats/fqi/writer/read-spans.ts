import { readSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { ByteSource, HeapChunk } from '../../../io/streams/byte-source.ts';
import { sourceFromHeapChunks } from '../../../io/streams/heap-chunks.ts';
import { PIECE_ALIGNMENT } from '../../../io/streams/random-access.ts';
import { systemFailure } from '../../../runtime/errors.ts';
import { flowOf } from '../../../runtime/flow.ts';
import { heap } from '../../../runtime/heap.ts';
import type { JobRunner } from '../../../runtime/job-runner.ts';
import type { Stage } from '../../../runtime/stage.ts';
import { IS_STRESSED } from '../../../runtime/stress.ts';
import { LOOK_AHEAD_BYTES } from './look-ahead.ts';
import { SpanChecksums } from './span-checksums.ts';

/** A piece is a whole number of spans, so it can be summed by itself. */
const PIECE_BYTES = (IS_STRESSED ? 1 : 16) * PIECE_ALIGNMENT;
const PIECES_UNDER_WAY = 3;
/** A smaller file is indexed before a worker has paid for its start. */
const MIN_FILE_BYTES = IS_STRESSED ? 0 : 16 << 20;

/** It is an input whose bytes any thread may read, if it has a descriptor. */
export interface SharedFile {
  readonly name: string;
  readonly size: number | undefined;
  readonly descriptor: number | undefined;
  noteProgress(storedBytes: number): void;
}

interface SummedPiece extends HeapChunk {
  readonly crcs: readonly number[];
}

export const READ_SPANS: Stage<{ name: string; descriptor: number }, number, SummedPiece> = {
  name: 'read-spans',
  create:
    ({ name, descriptor }) =>
    (position, memory) => {
      const allocation = memory.allocate(LOOK_AHEAD_BYTES + PIECE_BYTES).at;
      const at = allocation + LOOK_AHEAD_BYTES;
      let length = 0;
      try {
        for (let count = 1; count > 0 && length < PIECE_BYTES; length += count)
          count = readSync(descriptor, heap().bytes, at + length, PIECE_BYTES - length, position + length);
      } catch (error) {
        throw systemFailure(name, 'read', error);
      }
      const checksums = new SpanChecksums();
      checksums.add(heap().view({ at, length }));
      return { allocation, bytes: { at, length }, crcs: checksums.crcs };
    },
};

/** Takes a piece out of its batch's memory just before the flow gives it. */
const KEEP_PIECE: Stage<void, SummedPiece, SummedPiece> = {
  name: 'keep-piece',
  ordered: true,
  create: () => (piece, memory) => {
    if (piece.bytes.length > 0) memory.take(piece.allocation);
    return piece;
  },
};

/** Lets workers read and sum a large file, which spares the inflating thread both. It gives undefined for others. */
export function readOnWorkers(
  file: SharedFile,
  checksums: SpanChecksums,
  jobs: JobRunner,
): ByteSource | undefined {
  const { name, size = 0, descriptor } = file;
  if (descriptor === undefined || size < MIN_FILE_BYTES || jobs.threads === 1) return undefined;
  const flow = flowOf(jobs, pieceStarts(), { capacity: PIECES_UNDER_WAY, weigh: () => 1 })
    .through(READ_SPANS, { name, descriptor })
    .through(KEEP_PIECE, undefined);
  async function* pieces(): AsyncGenerator<HeapChunk, void> {
    let bytesRead = 0;
    for await (const piece of flow.results()) {
      checksums.crcs.push(...piece.crcs);
      file.noteProgress((bytesRead += piece.bytes.length));
      if (piece.bytes.length > 0) yield piece;
      if (piece.bytes.length < PIECE_BYTES) return;
      // The pause lets signals in.
      await setImmediate();
    }
  }
  return sourceFromHeapChunks({ name }, pieces());
}

function* pieceStarts(): Generator<number> {
  for (let position = 0; ; position += PIECE_BYTES) yield position;
}
