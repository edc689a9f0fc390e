import { quote } from '../errors.ts';
import { copyToHeap, heap } from '../heap.ts';
import { SPACE } from '../io/lines.ts';
import { describeRecord, type RecordBlock, titleAt, titleOf } from './block.ts';

const SLASH = 0x2f;
const DOT = 0x2e;
const UNDERSCORE = 0x5f;
const ONE = 0x31;
const TWO = 0x32;
const NINE = 0x39;

/** Compares the names of mates, in two files or interleaved in one, up to the first that differ. */
export class MateNameCheck {
  readonly #onMismatch: (file: string, problem: string) => void;
  /** The title of a first mate that ended the last block. */
  #waiting: Buffer | undefined;
  #hasFailed = false;

  constructor(onMismatch: (file: string, problem: string) => void) {
    this.#onMismatch = onMismatch;
  }

  /** Takes a block of each file, as `readInStep` gives them. */
  add([first, second]: readonly RecordBlock[]): void {
    if (!first || this.#hasFailed) return;
    if (second) this.#compareTwins(first, second);
    else if (first.count > 0) this.#compareNeighbours(first);
  }

  #compareTwins(first: RecordBlock, second: RecordBlock): void {
    for (let index = 0; index < first.count; index++) {
      if (areMates(titleAt(first, index), titleAt(second, index))) continue;
      return this.#fail(titleOf(first, index), `of ${first.file}`, second, index);
    }
  }

  #compareNeighbours(block: RecordBlock): void {
    const waiting = this.#waiting;
    if (waiting && !arePair(waiting, titleOf(block, 0))) return this.#fail(waiting, 'before it', block, 0);
    let index = waiting ? 1 : 0;
    for (; index + 1 < block.count; index += 2) {
      if (areMates(titleAt(block, index), titleAt(block, index + 1))) continue;
      return this.#fail(titleOf(block, index), 'before it', block, index + 1);
    }
    this.#waiting = index < block.count ? Buffer.from(titleOf(block, index)) : undefined;
  }

  #fail(title: Buffer, where: string, block: RecordBlock, index: number): void {
    this.#hasFailed = true;
    this.#onMismatch(
      block.file,
      `${describeRecord(block, index)}: expected the mate of ${quote(title)} ${where}, found another name`,
    );
  }
}

/** `SRR1.1` and `SRR1.2` may be mates or just the first two reads, so it takes two pairs to tell. */
export const RECORDS_TO_TELL_INTERLEAVING = 4;

/** From the titles of a file's first records, without their `@`. */
export function looksInterleaved(titles: readonly Uint8Array[]): boolean {
  const [a, b, c, d] = titles;
  if (!a || !b || !arePair(a, b)) return false;
  return c === undefined || (d !== undefined && arePair(c, d));
}

function arePair(first: Uint8Array, second: Uint8Array): boolean {
  const both = copyToHeap(Buffer.concat([first, Buffer.of(SPACE), second, Buffer.of(SPACE)]));
  const verdict = areMates(both.at, both.at + first.length + 1);
  heap().free(both);
  return verdict;
}

/** Mates have one id, except that they may end in `/1` and `/2` (or a later read), `.1` and `.2`, or `_1` and `_2`. */
export function areMates(firstTitle: number, secondTitle: number): boolean {
  const { bytes, kernels } = heap();
  const common = kernels.commonIdLength(firstTitle, secondTitle);
  const first = firstTitle + common;
  const second = secondTitle + common;
  const own = bytes[first]!;
  const other = bytes[second]!;
  if (own <= SPACE && other <= SPACE) return true;
  if (bytes[first + 1]! > SPACE || bytes[second + 1]! > SPACE) return false;
  const mark = common > 0 ? bytes[first - 1] : undefined;
  if (mark === SLASH) return own >= ONE && own <= NINE && other >= ONE && other <= NINE;
  return (mark === DOT || mark === UNDERSCORE) && own === ONE && other === TWO;
}
