import { heap, type Span } from '../../runtime/heap.ts';
import type { Stage } from '../../runtime/stage.ts';
import { type Codec, compressorOf } from '../compression/compress.ts';
import type { OutputPiece } from './sort-parts.ts';

interface Gathering {
  readonly pieces: readonly OutputPiece[];
  /** There is one for each piece. */
  readonly codecs: readonly (Codec | undefined)[];
  /** The encoded pieces go here, back to back. */
  readonly room: Span;
}

/** It copies the parts of each piece together, compresses them, and gives the length that each piece then has. */
export const GATHER_PIECES: Stage<void, Gathering, number[]> = {
  name: 'gather-pieces',
  // Each pair of blocks that is read starts up to three jobs.
  jobsPerWorker: 6,
  create: () => gatherAndEncode,
};

async function gatherAndEncode({ pieces, codecs, room }: Gathering): Promise<number[]> {
  const lengths: number[] = [];
  let to = room.at;
  for (const [index, { at, parts, bytes }] of pieces.entries()) {
    const codec = codecs[index];
    const text = codec ? heap().allocate(bytes) : { at: to, length: bytes };
    heap().kernels.gather(at, parts, text.at);
    const length = codec ? await (await compressorOf(codec.format)).compress(text, to, codec.level) : bytes;
    if (codec) heap().free(text);
    lengths.push(length);
    to += length;
  }
  return lengths;
}
