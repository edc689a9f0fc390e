// A deflate encoder (RFC 1951) tuned for FASTQ. It makes several passes over a block, each nearly free of branches:
// candidates -> matches -> tokens -> token-codes -> header -> emit.
import { STORED_HEADER_BYTES } from '../../src/constants/deflate';
import { endAfter, startBits, writeTokens } from './emit';
import { END_OF_BLOCK, STORED_BLOCK } from '../deflate-format';
import { FINAL_BLOCK, writeHeader, writeSymbol } from './header';
import { codeLengthOf } from './huffman';
import { tokenize } from './matches';
import { clear, LITLEN_ALPHABET, SCRATCH_BYTES, TOKENS } from './scratch';
import { buildTokenCodes } from './token-codes';
import { preparePackingShuffles } from './tokens';

export function deflateScratchBytes(): usize {
  return SCRATCH_BYTES;
}

/** Readies a thread's scratch, once. */
export function prepareDeflate(scratch: usize): void {
  clear(scratch, TOKENS);
  preparePackingShuffles(scratch);
}

/**
 * Writes up to DEFLATE_MAX_TEXT_BYTES of text as a whole deflate stream of one block, and returns its length.
 * That is at most `length + STORED_HEADER_BYTES`, but up to DEFLATE_OVERRUN_BYTES more are overwritten.
 */
export function deflateBlock(scratch: usize, text: usize, length: u32, to: usize, level: u32): usize {
  if (!level || !length) return writeStored(text, length, to);
  const litlens = scratch + LITLEN_ALPHABET;
  const tokensEnd = tokenize(scratch, text, length, level);
  const tokenBits = buildTokenCodes(scratch, tokensEnd);
  startBits(to);
  writeHeader(scratch);
  const size = endAfter(tokenBits + codeLengthOf(litlens, END_OF_BLOCK)) - to;
  if (size >= length + STORED_HEADER_BYTES) return writeStored(text, length, to);
  writeTokens(scratch, tokensEnd);
  writeSymbol(litlens, END_OF_BLOCK);
  return size;
}

/** RFC 1951 section 3.2.4. */
function writeStored(text: usize, length: u32, to: usize): usize {
  store<u8>(to, FINAL_BLOCK | (STORED_BLOCK << 1));
  store<u16>(to, length, 1);
  store<u16>(to, ~length, 3);
  memory.copy(to + STORED_HEADER_BYTES, text, length);
  return STORED_HEADER_BYTES + length;
}
