import {
  INFLATE_BAD_BLOCK_TYPE,
  INFLATE_BAD_CODE_LENGTHS,
  INFLATE_BAD_DISTANCE,
  INFLATE_BAD_LITLEN,
  INFLATE_BAD_REPEAT,
  INFLATE_BAD_STORED_LENGTH,
  INFLATE_BLOCK_END,
  INFLATE_BLOCK_KIND,
  INFLATE_FOUND,
  INFLATE_HISTORY,
  INFLATE_INPUT,
  INFLATE_INPUT_BIT,
  INFLATE_MARKS,
  INFLATE_NEEDS_INPUT,
  INFLATE_NO_END_CODE,
  INFLATE_OUTPUT,
  INFLATE_OUTPUT_FULL,
  INFLATE_STATE_BYTES,
  INFLATE_STREAM_END,
  INFLATE_TOO_FAR_BACK,
  INFLATE_TOO_MANY_DISTANCES,
  INFLATE_TOO_MANY_LITLENS,
  INFLATE_WINDOW_BYTES,
} from '@readsmith/kernels';
import { formatCount, plural } from '../../../runtime/errors.ts';
import { heap, type Span } from '../../../runtime/heap.ts';
import { copyBytes } from '../../streams/byte-source.ts';
import { hex } from '../hex.ts';
import { damagedGzip } from './faults.ts';

/** It tells why a step ended. 'streamEnd' is the end of the final block. */
export type InflateStop = 'needsInput' | 'outputFull' | 'blockEnd' | 'streamEnd';

export interface InflateStep<Stop> {
  /** So many input bytes are used up. The next step's input starts with the rest. */
  readonly consumed: number;
  /** The output is valid until the next step. */
  readonly output: Span;
  readonly stop: Stop;
}

/** It is all that is needed to start decoding at a block. */
export interface BlockStart {
  /** It is the offset in the file of the byte that holds the block's first bit. */
  readonly position: number;
  /** So many low bits of that byte belong to the block before. */
  readonly bit: number;
  /** It is the output before the block: its last 32 KiB, or all of it if there is less. */
  readonly window: Uint8Array;
}

export interface InflateOptions {
  /** Without this, steps run on over the ends of most blocks, which is faster. */
  readonly stopsAtEveryBlock?: boolean;
  /** Puts each window and all output here, back to back, which spares a copy. No step may be taken once it is full. */
  readonly into?: Span;
}

/** The buffer holds the window and the output after it. Its size decides how much text comes before a fault. */
const BUFFER_BYTES = 255 * 1024;
/** The last match of a step may run past the buffer's end. */
export const MAX_STEP_BYTES = BUFFER_BYTES + 1024;

const STOPS: Readonly<Record<number, InflateStop>> = {
  [INFLATE_NEEDS_INPUT]: 'needsInput',
  [INFLATE_OUTPUT_FULL]: 'outputFull',
  [INFLATE_BLOCK_END]: 'blockEnd',
  [INFLATE_STREAM_END]: 'streamEnd',
};

/** Decodes a deflate stream (RFC 1951) from spans of the heap. */
export class Inflater {
  readonly #file: string;
  readonly #stopsAtEveryBlock: boolean;
  readonly #state = heap().allocate(INFLATE_STATE_BYTES);
  #buffer: Span;
  readonly #ownsBuffer: boolean;
  #marks: Span | undefined;
  #position = 0;

  constructor(file: string, { stopsAtEveryBlock = false, into }: InflateOptions = {}) {
    this.#file = file;
    this.#stopsAtEveryBlock = stopsAtEveryBlock;
    this.#buffer = into ?? heap().allocate(BUFFER_BYTES);
    this.#ownsBuffer = !into;
    this.#set(INFLATE_OUTPUT, this.#buffer.at);
    this.start({ position: 0, bit: 0, window: new Uint8Array(0) });
  }

  /** The next input must begin with the byte at `position`. */
  start({ position, bit, window }: BlockStart): void {
    const at = this.#ownsBuffer ? this.#buffer.at : this.#get(INFLATE_OUTPUT);
    const windowBytes = copyBytes(
      window.subarray(-INFLATE_WINDOW_BYTES),
      heap().view({ at, length: INFLATE_WINDOW_BYTES }),
    );
    this.#position = position;
    this.#set(INFLATE_INPUT_BIT, bit);
    this.#set(INFLATE_HISTORY, at);
    this.#set(INFLATE_OUTPUT, at + windowBytes);
    this.#set(INFLATE_BLOCK_KIND, 0);
    this.#set(INFLATE_MARKS, 0);
  }

  /** Lets an inflater that was given `into` go on in another place, with the window copied to just before it. */
  continueInto(into: Span): void {
    const window = this.#window;
    heap().copy(window, into.at - window.length);
    this.#buffer = into;
    this.#set(INFLATE_HISTORY, into.at - window.length);
    this.#set(INFLATE_OUTPUT, into.at);
  }

  /** Tells where the next block starts, after a 'blockEnd'. The window is valid until the next step. */
  get blockStart(): BlockStart {
    return { position: this.#position, bit: this.#get(INFLATE_INPUT_BIT), window: heap().view(this.#window) };
  }

  /**
   * Call this straight after `start`. Returns a flag per byte of the window, which later steps set to 1 if a match
   * refers to that byte. The flags are final after 32 KiB of output or the end of the stream, and are valid
   * until the next call.
   */
  trackWindowUse(): Uint8Array {
    this.#marks ??= heap().allocate(INFLATE_WINDOW_BYTES);
    this.#set(INFLATE_MARKS, this.#marks.at);
    return heap().view({ at: this.#marks.at, length: this.#window.length }).fill(0);
  }

  /** At 'streamEnd', the padding of the last byte is consumed too. */
  step(input: Span): InflateStep<InflateStop> {
    const outputLimit = this.#makeRoom();
    const outputAt = this.#get(INFLATE_OUTPUT);
    this.#set(INFLATE_INPUT, input.at);
    const status = this.#inflate(input.at + input.length, outputLimit);
    const stop = STOPS[status];
    const padding = stop === 'streamEnd' && this.#get(INFLATE_INPUT_BIT) > 0 ? 1 : 0;
    const consumed = this.#get(INFLATE_INPUT) - input.at + padding;
    this.#position += consumed;
    if (!stop) {
      const [expected, found] = describeFault(status, this.#get(INFLATE_FOUND), this.#window.length);
      throw damagedGzip(this.#file, this.#position, expected, found);
    }
    return { consumed, output: { at: outputAt, length: this.#get(INFLATE_OUTPUT) - outputAt }, stop };
  }

  release(): void {
    for (const span of [this.#state, this.#ownsBuffer && this.#buffer, this.#marks])
      if (span) heap().free(span);
  }

  #inflate(inputEnd: number, outputLimit: number): number {
    for (;;) {
      const status = heap().kernels.inflate(this.#state.at, inputEnd, outputLimit);
      const hasRoom = this.#get(INFLATE_OUTPUT) < outputLimit;
      if (status !== INFLATE_BLOCK_END || this.#stopsAtEveryBlock || !hasRoom) return status;
    }
  }

  /** Returns the address at which the next step's output should stop. */
  #makeRoom(): number {
    const output = this.#get(INFLATE_OUTPUT);
    // Marking is slow, and ends once the first window is out of every match's reach.
    const markingEnd = this.#buffer.at + 2 * INFLATE_WINDOW_BYTES;
    if (output >= markingEnd) this.#set(INFLATE_MARKS, 0);
    if (this.#get(INFLATE_MARKS) !== 0) return markingEnd;
    const bufferEnd = this.#buffer.at + this.#buffer.length;
    if (output >= bufferEnd) {
      heap().copy(this.#window, this.#buffer.at);
      this.#set(INFLATE_OUTPUT, this.#buffer.at + INFLATE_WINDOW_BYTES);
    }
    return bufferEnd;
  }

  get #window(): Span {
    const end = this.#get(INFLATE_OUTPUT);
    const length = Math.min(INFLATE_WINDOW_BYTES, end - this.#get(INFLATE_HISTORY));
    return { at: end - length, length };
  }

  #get(field: number): number {
    return heap().words[(this.#state.at + field) / 4] as number;
  }

  #set(field: number, value: number): void {
    heap().words[(this.#state.at + field) / 4] = value;
  }
}

function describeFault(
  status: number,
  value: number,
  windowBytes: number,
): [expected: string, found: string] {
  switch (status) {
    case INFLATE_BAD_BLOCK_TYPE:
      return ['a block of type 0, 1 or 2', `type ${value}`];
    case INFLATE_BAD_STORED_LENGTH:
      return [
        "a stored block's length and its complement",
        `${hex(value & 0xffff, 4)} and ${hex(value >>> 16, 4)}`,
      ];
    case INFLATE_TOO_MANY_LITLENS:
      return ['at most 286 literal and length codes', String(value)];
    case INFLATE_TOO_MANY_DISTANCES:
      return ['at most 30 distance codes', String(value)];
    case INFLATE_BAD_CODE_LENGTHS:
      return ['code lengths that make a complete Huffman code', 'too many or too few codes'];
    case INFLATE_BAD_REPEAT:
      return ['a repeat that stays within the list of code lengths', `a repeat of ${value} that does not`];
    case INFLATE_NO_END_CODE:
      return ['a code for the end of the block', 'none'];
    case INFLATE_BAD_LITLEN:
      return ['the code of a literal or a length', 'a code that stands for neither'];
    case INFLATE_BAD_DISTANCE:
      return ['the code of a distance', 'a code that stands for none'];
    case INFLATE_TOO_FAR_BACK:
      return [`a match at most ${plural(windowBytes, 'byte')} back`, `one ${formatCount(value)} back`];
    default:
      throw new Error(`unknown inflate status ${status}`);
  }
}
