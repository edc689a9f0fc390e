import {
  INFLATE_BLOCK_END,
  INFLATE_BLOCK_KIND,
  INFLATE_INPUT,
  INFLATE_MARKS,
  INFLATE_NEEDS_INPUT,
  INFLATE_OUTPUT,
  INFLATE_OUTPUT_FULL,
  INFLATE_STREAM_END,
} from '../../src/constants/inflate';
import { readBlockHeader } from './block-header';
import { decodeChecked } from './checked-path';
import { decodeFast, decodeMarking } from './fast-loop';
import { decodeMatches } from './match-loop';
import {
  BETWEEN_BLOCKS,
  bitAddress,
  IN_STORED_BLOCK,
  IS_FINAL_BLOCK,
  PROCEED,
  STORED_BYTES_LEFT,
} from './state';
import { hasThirdsOfMatches } from './tables';

export { inflatePair } from './pair';

/**
 * Decodes deflate data until a block ends, the input runs out, the output reaches its limit or a fault is found,
 * and says which. It may look 32 bytes past `inputEnd`. It never splits a match, so it may write 300 bytes past
 * `outputLimit`.
 */
export function inflate(state: usize, inputEnd: usize, outputLimit: usize): i32 {
  if (load<u32>(state, INFLATE_BLOCK_KIND) === BETWEEN_BLOCKS) {
    const headerStatus = readBlockHeader(state, bitAddress(inputEnd));
    if (headerStatus !== PROCEED) return headerStatus;
  }
  const status =
    load<u32>(state, INFLATE_BLOCK_KIND) === IN_STORED_BLOCK
      ? copyStoredBytes(state, inputEnd, outputLimit)
      : decodeSymbols(state, bitAddress(inputEnd), outputLimit);
  if (status !== INFLATE_BLOCK_END) return status;
  store<u32>(state, BETWEEN_BLOCKS, INFLATE_BLOCK_KIND);
  return load<u32>(state, IS_FINAL_BLOCK) ? INFLATE_STREAM_END : INFLATE_BLOCK_END;
}

function copyStoredBytes(state: usize, inputEnd: usize, outputLimit: usize): i32 {
  const input: usize = load<u32>(state, INFLATE_INPUT);
  const output: usize = load<u32>(state, INFLATE_OUTPUT);
  const left: usize = load<u32>(state, STORED_BYTES_LEFT);
  const count = min(left, min(inputEnd - input, outputLimit - output));
  memory.copy(output, input, count);
  store<u32>(state, input + count, INFLATE_INPUT);
  store<u32>(state, output + count, INFLATE_OUTPUT);
  store<u32>(state, left - count, STORED_BYTES_LEFT);
  if (count === left) return INFLATE_BLOCK_END;
  return input + count === inputEnd ? INFLATE_NEEDS_INPUT : INFLATE_OUTPUT_FULL;
}

function decodeSymbols(state: usize, end: u64, outputLimit: usize): i32 {
  const isMarking = load<u32>(state, INFLATE_MARKS) !== 0;
  const hasMostlyMatches = hasThirdsOfMatches(state, 2);
  let status = PROCEED;
  while (status === PROCEED) {
    if (isMarking) decodeMarking(state, end, outputLimit);
    else if (hasMostlyMatches) decodeMatches(state, end, outputLimit);
    else decodeFast(state, end, outputLimit);
    status =
      load<usize>(state, INFLATE_OUTPUT) < outputLimit ? decodeChecked(state, end) : INFLATE_OUTPUT_FULL;
  }
  return status;
}
