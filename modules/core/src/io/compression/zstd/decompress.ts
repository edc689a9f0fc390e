import { type FileError, formatCount } from '../../../runtime/errors.ts';
import { type ByteSource, sourceFromChunks } from '../../streams/byte-source.ts';
import type { Decompressor } from '../codec.ts';
import { FIRST_SKIPPABLE_MAGIC, FrameInput, SKIPPABLE_MAGICS, WORD_BYTES } from '../frame-input.ts';
import { FRAME_MAGIC, peekWindowSize } from './frame-header.ts';
import { ZstdDecoder } from './stream-decoder.ts';

const MAGICS = [FRAME_MAGIC, ...SKIPPABLE_MAGICS];
const MIB = 1 << 20;
const INPUT_BYTES = 128 << 10;
/** This window is enough for levels 1 to 19. */
const USUAL_WINDOW_BYTES = 8 * MIB;
/** This is enough for `zstd --long` and `--ultra`, and is the most that zstd itself reads without being told to. */
const MAX_WINDOW_BYTES = 128 * MIB;

// These numbers are from ZSTD_ErrorCode in zstd_errors.h.
const CHECKSUM_WRONG = 22;
const DICTIONARY_WRONG = 32;

export const decompressZstd: Decompressor = (compressed) =>
  sourceFromChunks(compressed, decodeFile(compressed));

async function* decodeFile(compressed: ByteSource): AsyncGenerator<Uint8Array> {
  const input = new FrameInput(compressed, 'zstd', INPUT_BYTES);
  let decoder: ZstdDecoder | undefined;
  try {
    do {
      const magic = await input.peekMagic(MAGICS);
      if (magic === FRAME_MAGIC) {
        const window = await windowToReserve(input);
        if (!decoder || decoder.largestWindow < window) decoder = new ZstdDecoder(window);
        yield* decodeFrame(input, decoder);
      } else if (SKIPPABLE_MAGICS.includes(magic)) await skipFrame(input, magic);
      else throw input.strayBytes();
    } while (await input.require(1));
  } finally {
    input.release();
  }
}

async function windowToReserve(input: FrameInput): Promise<number> {
  const window = await peekWindowSize(input);
  if (window <= MAX_WINDOW_BYTES) return window <= USUAL_WINDOW_BYTES ? USUAL_WINDOW_BYTES : MAX_WINDOW_BYTES;
  throw input.unsupported(
    `a window of at most ${MAX_WINDOW_BYTES / MIB} MiB`,
    `one of ${formatCount(Math.ceil(window / MIB))} MiB; pipe the file through zstd -dc --long=31`,
  );
}

async function* decodeFrame(input: FrameInput, decoder: ZstdDecoder): AsyncGenerator<Uint8Array> {
  for (;;) {
    const hasInput = await input.require(1);
    const { consumed, text, status } = decoder.step(input.bytes);
    if (status < 0) throw explain(input, -status);
    input.consume(consumed);
    yield text;
    if (status === 0) return;
    if (!hasInput && text.length === 0) throw input.truncated('the rest of a frame');
  }
}

async function skipFrame(input: FrameInput, magic: number): Promise<void> {
  const length = await input.skipFrame();
  // pzstd puts such a frame before each real one, to give its length, so no whole file ends here.
  if (magic === FIRST_SKIPPABLE_MAGIC && length === WORD_BYTES) {
    await input.expect(1, 'the frame that pzstd announced');
  }
}

function explain(input: FrameInput, code: number): FileError {
  switch (code) {
    case CHECKSUM_WRONG:
      return input.damaged('text that matches the content checksum', 'text that does not');
    case DICTIONARY_WRONG:
      return input.unsupported('a frame that stands alone', 'one that needs a dictionary');
    default:
      return input.damaged('a valid frame', `one that cannot be decoded (zstd error ${code})`);
  }
}
