import { GzipDecoder } from '../../compression/gzip/decoder.ts';
import { stepsThrough } from '../../compression/gzip/steps.ts';
import type { Span } from '../../heap.ts';
import type { InputWindow } from '../../io/input-window.ts';
import { LineCount } from '../../io/lines.ts';
import type { CheckpointList } from './checkpoint-list.ts';
import { LOOK_AHEAD_BYTES, lookAhead } from './look-ahead.ts';

/** A plain file has no blocks, so stretches of this size stand in for them. */
const PLAIN_BLOCK_BYTES = 64 << 10;

/** One pass over a source, which gives its text and lists checkpoints on the way. */
export class Scan {
  readonly lines = new LineCount();
  textBytes = 0;
  readonly #input: InputWindow;
  readonly #checkpoints: CheckpointList;

  constructor(input: InputWindow, checkpoints: CheckpointList) {
    this.#input = input;
    this.#checkpoints = checkpoints;
  }

  async *gzipText(): AsyncGenerator<Span> {
    const decoder = new GzipDecoder(this.#input.source.name, { stopsAtEveryBlock: true });
    try {
      let block = 0;
      for await (const { output, stop } of stepsThrough(decoder, this.#input)) {
        if (output.length > 0) yield this.#count(output);
        if (stop === 'blockStart') await this.#offerBlock(decoder, block++);
      }
    } finally {
      decoder.release();
    }
  }

  async *plainText(): AsyncGenerator<Span> {
    const input = this.#input;
    for (let block = 0; (await input.require(PLAIN_BLOCK_BYTES)) || input.length > 0; block++) {
      const place = { block, position: input.position, textOffset: input.position };
      if (this.#checkpoints.wants(place)) this.#checkpoints.addByte(place, this.lines);
      const text = { at: input.span.at, length: Math.min(PLAIN_BLOCK_BYTES, input.length) };
      input.consume(text.length);
      yield this.#count(text);
    }
  }

  #count(text: Span): Span {
    this.lines.add(text);
    this.textBytes += text.length;
    return text;
  }

  async #offerBlock(decoder: GzipDecoder, block: number): Promise<void> {
    const place = { block, position: decoder.position, textOffset: this.textBytes };
    if (!this.#checkpoints.wants(place)) return;
    await this.#input.require(LOOK_AHEAD_BYTES);
    const { checkpoint } = decoder;
    // Always the same amount, so that the index does not depend on how a pipe delivers.
    const { at, length } = this.#input.span;
    const ahead = lookAhead(checkpoint, { at, length: Math.min(length, LOOK_AHEAD_BYTES) });
    if (ahead && !ahead.isEmpty) this.#checkpoints.addBlock(place, checkpoint.bit, this.lines, ahead);
  }
}
