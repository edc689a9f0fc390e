import {
  INFLATE_BAD_DISTANCE,
  INFLATE_BAD_LITLEN,
  INFLATE_BLOCK_END,
  INFLATE_HISTORY,
  INFLATE_MARKS,
  INFLATE_NEEDS_INPUT,
  INFLATE_OUTPUT,
  INFLATE_TOO_FAR_BACK,
} from '../../src/constants/inflate';
import {
  DISTANCE_SYMBOLS,
  distanceBase,
  distanceExtraBits,
  END_OF_BLOCK,
  lengthBase,
  lengthExtraBits,
  LITLEN_SYMBOLS,
} from '../deflate-format';
import { copyMatch } from './copy-match';
import { decode, decodedLength, decodedSymbol } from './huffman-code';
import {
  DISTANCE_CODE,
  fault,
  inputPosition,
  LITLEN_CODE,
  markUse,
  peek,
  peekBits,
  PROCEED,
  setInputPosition,
} from './state';

/** Decodes one literal, match or end of block, whatever its code, if all of its bits are there. */
export function decodeChecked(state: usize, end: u64): i32 {
  let position = inputPosition(state);
  const decoded = decode(state + LITLEN_CODE, peek(position));
  const symbol = decodedSymbol(decoded);
  position += decodedLength(decoded);
  if (position > end) return INFLATE_NEEDS_INPUT;
  if (symbol >= LITLEN_SYMBOLS) return fault(state, INFLATE_BAD_LITLEN, symbol, position, end);
  if (symbol > END_OF_BLOCK) {
    const extraBits = lengthExtraBits(symbol);
    return decodeMatch(state, lengthBase(symbol) + peekBits(position, extraBits), position + extraBits, end);
  }
  setInputPosition(state, position);
  if (symbol === END_OF_BLOCK) return INFLATE_BLOCK_END;
  const output = load<u32>(state, INFLATE_OUTPUT);
  store<u8>(output, symbol);
  store<u32>(state, output + 1, INFLATE_OUTPUT);
  return PROCEED;
}

function decodeMatch(state: usize, length: u32, position: u64, end: u64): i32 {
  const decoded = decode(state + DISTANCE_CODE, peek(position));
  const symbol = decodedSymbol(decoded);
  position += decodedLength(decoded);
  if (symbol >= DISTANCE_SYMBOLS) return fault(state, INFLATE_BAD_DISTANCE, symbol, position, end);
  const distance = distanceBase(symbol) + peekBits(position, distanceExtraBits(symbol));
  position += distanceExtraBits(symbol);
  if (position > end) return INFLATE_NEEDS_INPUT;
  const output = load<u32>(state, INFLATE_OUTPUT);
  const historyBytes = output - load<u32>(state, INFLATE_HISTORY);
  if (distance > historyBytes) return fault(state, INFLATE_TOO_FAR_BACK, distance, position, end);
  if (load<u32>(state, INFLATE_MARKS) !== 0) markUse(state, historyBytes - distance, length);
  copyMatch(output, distance, length);
  store<u32>(state, output + length, INFLATE_OUTPUT);
  setInputPosition(state, position);
  return PROCEED;
}
