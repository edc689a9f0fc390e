import { quote } from '../errors.ts';
import { heap } from '../heap.ts';
import { type FastqBlock, freeBlock, recordError, titleAt, titleOf } from './block.ts';

/** An id ends at a space, a tab or the line's end, all of which are at most this. */
const SPACE = 0x20;
const SLASH = 0x2f;
const DOT = 0x2e;
const UNDERSCORE = 0x5f;
const ONE = 0x31;
const TWO = 0x32;
const NINE = 0x39;

/** A record of a block. */
type Read = readonly [block: FastqBlock, index: number];

/** Throws unless each record of `first` has its mate at the same place in `second`. */
export function checkMateNames(first: FastqBlock, second: FastqBlock, advice: string): void {
  const { bytes } = heap();
  for (let index = 0; index < first.count; index++) {
    if (!areMates(bytes, titleAt(first, index), titleAt(second, index))) {
      throw notMates([first, index], [second, index], advice);
    }
  }
}

/** Throws unless the records, which start with a first mate, come in pairs. Frees the blocks. */
export async function checkInterleaved(
  blocks: AsyncIterable<readonly FastqBlock[]>,
  advice: string,
): Promise<void> {
  const { bytes } = heap();
  let waiting: FastqBlock | undefined;
  for await (const [block] of blocks as AsyncIterable<[FastqBlock]>) {
    let index = 0;
    if (waiting) {
      const last = waiting.count - 1;
      if (!areMates(bytes, titleAt(waiting, last), titleAt(block, index++)))
        throw notMates([waiting, last], [block, 0], advice);
      freeBlock(waiting);
    }
    for (; index + 1 < block.count; index += 2) {
      if (!areMates(bytes, titleAt(block, index), titleAt(block, index + 1)))
        throw notMates([block, index], [block, index + 1], advice);
    }
    waiting = index < block.count ? block : undefined;
    if (!waiting) freeBlock(block);
  }
  if (waiting)
    throw recordError(waiting, waiting.count - 1, `expected its mate to follow, found none${advice}`);
}

/** `SRR1.1` and `SRR1.2` may be mates or just the first two reads, so it takes two pairs to tell. */
export const RECORDS_TO_TELL_INTERLEAVING = 4;

/** From the titles of a file's first records, without their `@`. */
export function looksInterleaved(titles: readonly Uint8Array[]): boolean {
  const arePair = (first: Uint8Array, second: Uint8Array): boolean =>
    areMates(Buffer.concat([first, Buffer.of(SPACE), second, Buffer.of(SPACE)]), 0, first.length + 1);
  const [a, b, c, d] = titles;
  if (!a || !b || !arePair(a, b)) return false;
  return c === undefined || (d !== undefined && arePair(c, d));
}

/** Mates have one id, except that they may end in `/1` and `/2` (or a later read), `.1` and `.2`, or `_1` and `_2`. */
function areMates(bytes: Uint8Array, first: number, second: number): boolean {
  while (bytes[first] === bytes[second] && bytes[first]! > SPACE) {
    first++;
    second++;
  }
  const own = bytes[first]!;
  const other = bytes[second]!;
  if (own <= SPACE && other <= SPACE) return true;
  if (bytes[first + 1]! > SPACE || bytes[second + 1]! > SPACE) return false;
  const mark = bytes[first - 1];
  if (mark === SLASH) return own >= ONE && own <= NINE && other >= ONE && other <= NINE;
  return (mark === DOT || mark === UNDERSCORE) && own === ONE && other === TWO;
}

function notMates([block, index]: Read, mate: Read, advice: string): Error {
  const where = block.file === mate[0].file ? 'before it' : `of ${block.file}`;
  return recordError(
    ...mate,
    `expected the mate of ${quote(titleOf(block, index))} ${where}, found another name${advice}`,
  );
}
