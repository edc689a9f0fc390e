import { type Checkpoint, GzipDecoder } from '../../../io/compression/gzip/decoder.ts';
import { stepsWithin } from '../../../io/compression/gzip/steps.ts';
import { WINDOW_BYTES } from '../../../io/gzip-index/format.ts';
import { LINE_FEED } from '../../../io/text/lines.ts';
import { FileError } from '../../../runtime/errors.ts';
import { heap, type Span } from '../../../runtime/heap.ts';

/** So many compressed bytes hold a window's worth of text, unless the compressor flushed every few bytes. */
export const LOOK_AHEAD_BYTES = 4 * WINDOW_BYTES;

/** It is what the text just after a checkpoint tells. */
export interface BlockAhead {
  readonly isEmpty: boolean;
  /** It counts the bytes from the block's start to its first line feed, if that is near. */
  readonly firstLineFeed: number | undefined;
  /** It is the text before the block, right-aligned, with zeros for the bytes that no match refers to. */
  readonly sparseWindow: Buffer;
}

/** Gives undefined if the data is damaged, which the main decoder will report when it gets there. */
export function lookAhead(checkpoint: Checkpoint, compressed: Span): BlockAhead | undefined {
  const decoder = new GzipDecoder('', { stopsAtEveryBlock: true });
  try {
    decoder.startAtBlock(checkpoint);
    const isUsed = decoder.trackWindowUse();
    const { blockText, hasLeftWindow } = decodePastWindow(decoder, compressed);
    if (!hasLeftWindow) isUsed.fill(1);
    const firstLineFeed = blockText.indexOf(LINE_FEED);
    return {
      isEmpty: blockText.length === 0,
      firstLineFeed: firstLineFeed < 0 ? undefined : firstLineFeed,
      sparseWindow: blankUnused(checkpoint.window, isUsed),
    };
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  } finally {
    decoder.release();
  }
}

/** Goes on until no match can reach the window any more. */
function decodePastWindow(
  decoder: GzipDecoder,
  compressed: Span,
): { blockText: Buffer; hasLeftWindow: boolean } {
  const pieces: Buffer[] = [];
  let isFirstBlock = true;
  let length = 0;
  for (const { output, stop } of stepsWithin(decoder, compressed)) {
    if (isFirstBlock) pieces.push(Buffer.from(heap().view(output)));
    if (stop === 'blockStart') isFirstBlock = false;
    length += output.length;
    if (length >= WINDOW_BYTES || stop === 'memberEnd')
      return { blockText: Buffer.concat(pieces), hasLeftWindow: true };
  }
  return { blockText: Buffer.concat(pieces), hasLeftWindow: false };
}

function blankUnused(window: Uint8Array, isUsed: Uint8Array): Buffer {
  const sparse = Buffer.alloc(WINDOW_BYTES);
  const [to, from, flags] = [sparse.subarray(WINDOW_BYTES - window.length), window, isUsed].map(
    ({ buffer, byteOffset, length }) => new DataView(buffer, byteOffset, length),
  ) as [DataView, DataView, DataView];
  let at = 0;
  // A flag is 0 or 1, so one product turns four of them into a mask.
  for (; at + 4 <= window.length; at += 4)
    to.setInt32(at, from.getInt32(at) & Math.imul(flags.getInt32(at), 0xff));
  for (; at < window.length; at++) to.setUint8(at, from.getUint8(at) * flags.getUint8(at));
  return sparse;
}
