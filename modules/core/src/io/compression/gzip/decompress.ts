import { heap } from '../../../runtime/heap.ts';
import type { JobRunner } from '../../../runtime/job-runner.ts';
import { type ByteSource, sourceFromChunks } from '../../streams/byte-source.ts';
import { InputWindow } from '../../streams/input-window.ts';
import { type DecodeOptions, GzipDecoder } from './decoder.ts';
import { peekBgzfBlock, readBgzf } from './read-bgzf.ts';

const INPUT_BYTES = 1023 * 1024;

/** A caller that gives `onTrailer` is told of every member, so BGZF is then inflated in turn like any other. */
export function decompressGzip(
  compressed: ByteSource,
  jobs: JobRunner,
  onTrailer?: DecodeOptions['onTrailer'],
): ByteSource {
  return sourceFromChunks(compressed, readMembers(compressed, jobs, onTrailer));
}

async function* readMembers(
  compressed: ByteSource,
  jobs: JobRunner,
  onTrailer: DecodeOptions['onTrailer'],
): AsyncGenerator<Uint8Array> {
  const input = new InputWindow(compressed, INPUT_BYTES);
  const decoder = new GzipDecoder(compressed.name, { onTrailer });
  try {
    for (;;) {
      // The peek is made in either case, since it refills the input and so decides how much text precedes a fault.
      if (decoder.isBetweenMembers && (await peekBgzfBlock(input)) && !onTrailer) {
        const hasEnded = yield* readBgzf(input, jobs);
        decoder.startAtMember(input.position, !hasEnded);
      }
      const { consumed, output, stop } = decoder.step(input.span);
      input.consume(consumed);
      if (output.length > 0) yield heap().view(output);
      if (stop === 'needsInput' && !(await input.require(input.length + 1))) break;
    }
    decoder.finish(input.length);
  } finally {
    decoder.release();
    input.release();
  }
}
