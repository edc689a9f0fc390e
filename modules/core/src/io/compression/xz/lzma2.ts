// LZMA2 cuts text into chunks, each stored or compressed, which share one dictionary: the text before them. A chunk's
// first byte gives its kind. From COMPRESSED up, each kind resets more than the one before, and the five lowest bits
// belong to the length of the text.
import {
  LZMA_LITERAL_CONTEXT_BITS,
  LZMA_LITERAL_POSITION_BITS,
  LZMA_POSITION_BITS,
  LZMA_STATE_BYTES,
} from '@readsmith/kernels';
import { heap, type Span } from '../../../runtime/heap.ts';
import { hex } from '../hex.ts';
import type { FrameInput } from '../frame-input.ts';

// A chunk's first byte. From COMPRESSED up, each kind resets more than the one before, and the five lowest bits
// belong to the length of the text.
const END = 0;
const STORED_WITH_NEW_DICTIONARY = 1;
const STORED = 2;
const COMPRESSED = 0x80;
const WITH_NEW_STATE = 0xa0;
const WITH_NEW_PROPERTIES = 0xc0;
const WITH_NEW_DICTIONARY = 0xe0;
const HIGH_LENGTH_BITS = 0x1f;

const MAX_CHUNK_TEXT_BYTES = 2 << 20;
/** This bounds pb, and the sum of lc and lp. */
const MAX_PROPERTY_BITS = 4;

/** Gives the text of one block in pieces, each of which is valid until the next. */
export async function* decodeLzma2(input: FrameInput, dictionaryBytes: number): AsyncGenerator<Span, void> {
  // The room beyond the dictionary makes it rare that the dictionary must be moved back to the start.
  const window = heap().allocate(dictionaryBytes + Math.max(dictionaryBytes / 2, MAX_CHUNK_TEXT_BYTES));
  const state = heap().allocate(LZMA_STATE_BYTES);
  let filled = 0;
  /** This counts the text since the dictionary was emptied, which the first chunk must ask for. */
  let position: number | undefined;
  let hasProperties = false;
  try {
    for (let kind; (kind = await readNumber(input, 1)) !== END;) {
      if (kind === STORED_WITH_NEW_DICTIONARY || kind >= WITH_NEW_DICTIONARY) {
        position = filled = 0;
        hasProperties = false;
      }
      const isStored = kind <= STORED;
      if (position === undefined || !(isStored || kind >= (hasProperties ? COMPRESSED : WITH_NEW_PROPERTIES)))
        throw input.damaged('a chunk of LZMA2', `one of the kind ${hex(kind, 2)}`);
      const length = (isStored ? 0 : (kind & HIGH_LENGTH_BITS) << 16) + (await readNumber(input, 2)) + 1;
      const storedLength = isStored ? length : (await readNumber(input, 2)) + 1;
      if (kind >= WITH_NEW_PROPERTIES) {
        setProperties(input, state, await readNumber(input, 1));
        hasProperties = true;
      }
      if (kind >= WITH_NEW_STATE) heap().kernels.resetLzma(state.at);
      if (filled + length > window.length) {
        heap().copy({ at: window.at + filled - dictionaryBytes, length: dictionaryBytes }, window.at);
        filled = dictionaryBytes;
      }
      await input.expect(storedLength, 'the rest of a chunk');
      const [from, to] = [input.span.at, window.at + filled];
      if (isStored) heap().copy({ at: from, length }, to);
      else if (!heap().kernels.decodeLzmaChunk(state.at, from, storedLength, to, length, filled, position))
        throw input.damaged('a valid chunk of LZMA2', 'a length or a distance that is out of range');
      input.consume(storedLength);
      filled += length;
      position += length;
      yield { at: to, length };
    }
  } finally {
    heap().free(window);
    heap().free(state);
  }
}

/** Unlike the numbers of the container, these have their highest byte first. */
async function readNumber(input: FrameInput, bytes: number): Promise<number> {
  return (await input.take(bytes, 'the header of a chunk')).readUIntBE(0, bytes);
}

/** The byte is (pb × 5 + lp) × 9 + lc. */
function setProperties(input: FrameInput, state: Span, byte: number): void {
  const [lc, lp, pb] = [byte % 9, Math.floor(byte / 9) % 5, Math.floor(byte / 45)];
  if (lc + lp > MAX_PROPERTY_BITS || pb > MAX_PROPERTY_BITS)
    throw input.damaged('the properties of LZMA2', `the byte ${hex(byte, 2)}`);
  const fields = heap().view(state);
  fields[LZMA_LITERAL_CONTEXT_BITS] = lc;
  fields[LZMA_LITERAL_POSITION_BITS] = lp;
  fields[LZMA_POSITION_BITS] = pb;
}
