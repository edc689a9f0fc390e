import {
  ENTRY_BYTES,
  INPUT_ENDS,
  STOP_BASES,
  STOP_BYTES,
  STOP_LINE,
  STOP_REASON,
  STOP_SCORES,
  STOP_SOURCE,
} from '@readsmith/kernels';
import { heap, type Span } from '../heap.ts';
import { BLOCK_BYTES } from '../io/block-size.ts';
import type { ByteSource } from '../io/byte-source.ts';
import { InputWindow } from '../io/input-window.ts';
import {
  type FastqBlock,
  type FastqPlace,
  type FastqPosition,
  firstRecords,
  freeBlock,
  positionOf,
} from './block.ts';
import { oversizeFailure, parseFailure, type ParserStop } from './faults.ts';

/** Room for a read of 33 Mbp, eight times the longest that has been sequenced. */
export const MAX_RECORD_BYTES = 64 << 20;
/** As many as a record table of 128 KiB holds. */
export const MAX_BLOCK_RECORDS = 8000;

const FILE_START = { records: 0, lines: 0 };
export const BYTE_ORDER_MARK = Buffer.from([0xef, 0xbb, 0xbf]);
const QUOTED_BYTES = 4096;

export interface ReaderOptions {
  readonly blockBytes?: number;
  /** Where in its file the source begins, for messages. */
  readonly start?: FastqPlace;
}

/**
 * Reads and checks FASTQ in blocks. Where a block ends depends on the text alone, never on how a pipe delivers
 * it. The records before a faulty one are given first, and then the fault is thrown.
 */
export class FastqReader {
  readonly file: string;
  #position: FastqPosition;
  readonly #window: InputWindow;
  readonly #blockBytes: number;
  readonly #stop: Span = heap().allocate(STOP_BYTES);

  constructor(source: ByteSource, { blockBytes = BLOCK_BYTES, start = FILE_START }: ReaderOptions = {}) {
    this.#position = { records: start.records, lines: start.lines, bytes: 0 };
    this.file = source.name;
    this.#blockBytes = blockBytes;
    this.#window = new InputWindow(source, Math.max(blockBytes, BYTE_ORDER_MARK.length));
  }

  /** How much of the file has been read. */
  get position(): FastqPosition {
    return this.#position;
  }

  /** The next block, which the caller frees. Undefined at the end of the file. */
  async read(maxRecords = MAX_BLOCK_RECORDS): Promise<FastqBlock | undefined> {
    const block = await this.peek(maxRecords);
    if (block) this.advancePast(block);
    return block;
  }

  /** Like `read`, but the records will come again unless they are passed to `advancePast`. */
  async peek(maxRecords = MAX_BLOCK_RECORDS): Promise<FastqBlock | undefined> {
    if (this.#position.bytes === 0 && this.#position.lines === 0) await this.#skipByteOrderMark();
    for (let limit = this.#blockBytes; ;) {
      this.#window.reserve(limit);
      const isLast = !(await this.#window.require(limit));
      const block = this.#parse(Math.min(limit, this.#window.length), isLast, maxRecords);
      if (block.count > 0) return block;
      // Blank lines may come before the record that did not parse. Parse again from its start.
      const afterBlanks = positionOf(block, 0);
      freeBlock(block);
      if (afterBlanks.bytes > this.#position.bytes) {
        this.#advanceTo(afterBlanks);
        continue;
      }
      const stop = this.#readStop();
      if (stop.reason !== INPUT_ENDS) throw await this.#explain(stop, limit);
      if (isLast) return undefined;
      if (limit >= MAX_RECORD_BYTES)
        throw oversizeFailure(this.file, this.#position, this.#window.bytes, limit);
      limit = Math.min(2 * limit, MAX_RECORD_BYTES);
    }
  }

  /** Takes the block that `peek` last gave, or the first records of it. */
  advancePast(block: FastqBlock): void {
    this.#advanceTo(positionOf(block, block.count));
  }

  async close(): Promise<void> {
    await this.#window.source.close();
    this.#window.release();
    heap().free(this.#stop);
  }

  #parse(length: number, isLast: boolean, maxRecords: number): FastqBlock {
    const records = Math.min(maxRecords, MAX_BLOCK_RECORDS);
    const text = heap().allocate(length);
    const table = heap().allocate((records + 1) * ENTRY_BYTES).at;
    const input = this.#window.span.at;
    const count = heap().kernels.parseFastq(input, length, isLast, text.at, table, records, this.#stop.at);
    return firstRecords({ file: this.file, start: this.#position, count, text, table }, count);
  }

  #advanceTo(position: FastqPosition): void {
    this.#window.consume(position.bytes - this.#position.bytes);
    this.#position = position;
  }

  async #skipByteOrderMark(): Promise<void> {
    const { length } = BYTE_ORDER_MARK;
    if (
      (await this.#window.require(length)) &&
      this.#window.bytes.subarray(0, length).equals(BYTE_ORDER_MARK)
    ) {
      this.#advanceTo({ ...this.#position, bytes: length });
    }
  }

  /** Reads on a little, so that the message can quote the whole of a line that a block's end cut in two. */
  async #explain(stop: ParserStop, limit: number): Promise<Error> {
    const wanted = limit + QUOTED_BYTES;
    this.#window.reserve(wanted);
    await this.#window.require(wanted);
    return parseFailure(this.file, this.#position, this.#window.bytes, stop);
  }

  #readStop(): ParserStop {
    const fields = heap().view(this.#stop);
    return {
      reason: fields.readUInt32LE(STOP_REASON),
      source: fields.readUInt32LE(STOP_SOURCE),
      line: fields.readUInt32LE(STOP_LINE),
      bases: fields.readUInt32LE(STOP_BASES),
      scores: fields.readUInt32LE(STOP_SCORES),
    };
  }
}
