import { plural } from '../../../runtime/errors.ts';
import { heap, type Span } from '../../../runtime/heap.ts';
import { type JobRunner, THIS_THREAD } from '../../../runtime/job-runner.ts';
import { orderedMap } from '../../../runtime/ordered-map.ts';
import type { Stage } from '../../../runtime/stage.ts';
import { copyBytes } from '../../streams/byte-source.ts';
import type { InputWindow } from '../../streams/input-window.ts';
import { GzipDecoder } from './decoder.ts';
import { damagedGzip } from './faults.ts';
import { type BgzfBlock, bgzfBlockAt, MAX_BLOCK_BYTES } from './header.ts';
import { inflateBlocks } from './inflate-blocks.ts';
import { stepsWithin } from './steps.ts';

/** A batch has whole blocks that lie at `position` in `file`, and room for exactly the text that they state. */
export interface BgzfBatch {
  readonly file: string;
  readonly position: number;
  readonly compressed: Span;
  readonly text: Span;
}

/** A batch's buffer holds its compressed bytes and then its text. */
const BATCH_BYTES = 1023 * 1024;
/** With so many, this thread has batches of its own to do while one waits behind a worker's longer job. */
const BATCHES_PER_THREAD = 8;
/** More would outrun the one thread that hands out the text. */
const MAX_BATCHES = 48;

export const INFLATE_BGZF: Stage<void, BgzfBatch, BgzfBatch> = {
  name: 'inflate-bgzf',
  create: () => inflateBatch,
};

/**
 * Gives the whole BGZF block that comes next, if one does. Whatever else comes, a damaged header or a cut block
 * included, is for the streaming decoder to judge, after the text before it has been given out.
 */
export async function peekBgzfBlock(input: InputWindow): Promise<BgzfBlock | undefined> {
  await input.require(MAX_BLOCK_BYTES);
  return bgzfBlockAt(input.bytes, 0);
}

/** Yields the text of the BGZF blocks that come next. Returns whether the last was empty, as ends a file. */
export async function* readBgzf(input: InputWindow, jobs: JobRunner): AsyncGenerator<Uint8Array, boolean> {
  const batcher = new BgzfBatcher();
  for await (const batch of batcher.inflate(batcher.batches(input), jobs)) yield heap().view(batch.text);
  return batcher.lastBlock.textLength === 0;
}

/** Gathers blocks into buffers of their own, since the input moves on while they are decoded. */
export class BgzfBatcher {
  lastBlock: BgzfBlock = { length: 0, headerLength: 0, textLength: 0 };
  readonly #buffersInUse = new Set<number>();

  /** Gives the blocks that come next and start before `end`. */
  async *batches(input: InputWindow, end = Infinity): AsyncGenerator<BgzfBatch> {
    while (input.position < end && (await peekBgzfBlock(input))) yield await this.#gather(input, end);
  }

  /** Fills in the text of batches from `batches`, in parallel. A text is valid until the next is taken. */
  async *inflate<Item extends BgzfBatch>(
    batches: AsyncIterable<Item>,
    jobs: JobRunner,
  ): AsyncGenerator<Item> {
    let started = 0;
    const inflate = async (batch: Item): Promise<Item> => {
      // A file of one batch is not worth a worker.
      await (started++ === 0 ? THIS_THREAD : jobs).run(INFLATE_BGZF, batch);
      return batch;
    };
    const capacity = Math.min(MAX_BATCHES, BATCHES_PER_THREAD * jobs.threads);
    try {
      for await (const batch of orderedMap(batches, inflate, capacity)) {
        yield batch;
        this.#buffersInUse.delete(batch.compressed.at);
        heap().free(batch.compressed);
      }
    } finally {
      for (const at of this.#buffersInUse) heap().free(at);
    }
  }

  async #gather(input: InputWindow, end: number): Promise<BgzfBatch> {
    const { position } = input;
    const { at } = heap().allocate(BATCH_BYTES);
    this.#buffersInUse.add(at);
    let length = 0;
    let textLength = 0;
    for (let isFull = false; !isFull && input.position < end && (await peekBgzfBlock(input));) {
      // All the blocks that are at hand are taken in one go.
      const { bytes } = input;
      let taken = 0;
      for (let block; input.position + taken < end && (block = bgzfBlockAt(bytes, taken));) {
        isFull = length + taken + textLength + block.length + block.textLength > BATCH_BYTES;
        if (isFull) break;
        taken += block.length;
        textLength += block.textLength;
        this.lastBlock = block;
      }
      copyBytes(bytes, heap().view({ at: at + length, length: taken }));
      input.consume(taken);
      length += taken;
    }
    return {
      file: input.source.name,
      position,
      compressed: { at, length },
      text: { at: at + length, length: textLength },
    };
  }
}

function inflateBatch(batch: BgzfBatch): BgzfBatch {
  if (inflateBlocks(batch.compressed, batch.text)) return batch;
  throwFirstFault(batch);
}

/** The streaming decoder words the fault, so that it reads the same however the block was come upon. */
function throwFirstFault({ file, position, compressed, text }: BgzfBatch): never {
  const decoder = new GzipDecoder(file);
  try {
    decoder.startAtMember(position);
    for (const steps = stepsWithin(decoder, compressed); !steps.next().done;);
  } finally {
    decoder.release();
  }
  const expected = `BGZF blocks that hold ${plural(text.length, 'byte')} of text and end where they state`;
  throw damagedGzip(file, position, expected, 'other lengths');
}
