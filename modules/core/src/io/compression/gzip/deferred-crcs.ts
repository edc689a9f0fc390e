// Checks the CRCs of members apart from their decoding, so that other threads can do the sums.
import type { FileError } from '../../../runtime/errors.ts';
import type { Span } from '../../../runtime/heap.ts';
import type { Stage } from '../../../runtime/stage.ts';
import { crc32OfSpan, joinCrc32 } from './crc32.ts';
import { wrongCrc } from './faults.ts';

export interface Trailer {
  /** So much text comes before the trailer, over all members. */
  readonly textOffset: number;
  /** The trailer starts at this offset in the file. */
  readonly position: number;
  readonly crc: number;
  /** It is the length of the member's text, modulo 4 GiB. */
  readonly length: number;
}

/** It is a piece of text, and the trailers that lie within it or at its ends. */
export interface TrailedText {
  readonly text: Span;
  readonly textOffset: number;
  readonly trailers: readonly Trailer[];
}

export interface Sum {
  readonly crc: number;
  readonly length: number;
}

/** Gives a sum for the text before each trailer, and one for the rest. */
export function sumParts({ text, textOffset, trailers }: TrailedText): Sum[] {
  const bounds = [0, ...trailers.map((trailer) => trailer.textOffset - textOffset), text.length];
  return bounds.slice(1).map((end, part) => {
    const start = bounds[part] as number;
    return { crc: crc32OfSpan({ at: text.at + start, length: end - start }), length: end - start };
  });
}

export const SUM_CRCS: Stage<void, TrailedText, Sum[]> = { name: 'sum-crcs', create: () => sumParts };

export interface CrcFault {
  /** The damaged member's text ends here. */
  readonly textOffset: number;
  readonly error: FileError;
}

export class DeferredCrcs {
  readonly #file: string;
  #crc = 0;

  constructor(file: string) {
    this.#file = file;
  }

  /** Takes the pieces in order, up to the first that has a fault. */
  add({ trailers }: TrailedText, sums: readonly Sum[]): CrcFault | undefined {
    for (const [part, { crc, length }] of sums.entries()) {
      this.#crc = joinCrc32(this.#crc, crc, length);
      const trailer = trailers[part];
      if (!trailer) break;
      if (trailer.crc !== this.#crc) {
        const error = wrongCrc(this.#file, trailer.position, trailer.crc, this.#crc);
        return { textOffset: trailer.textOffset, error };
      }
      this.#crc = 0;
    }
    return undefined;
  }
}
