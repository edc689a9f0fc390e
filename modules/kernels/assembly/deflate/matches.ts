// Grows candidates into matches and chooses among them.
import { CANDIDATE_BYTES, findCandidates } from './candidates';
import { CANDIDATES, TOKENS, VECTOR_BYTES } from './scratch';
import { LITERAL, TOKEN_BYTES } from './token-kinds';
import { appendLiteralsAndRuns, appendMatch, padTokens } from './tokens';

const SHORTEST_USEFUL_MATCH: u32 = 8;
const ALL_LANES: u32 = 0xffff;

/** Lists the tokens of a text that is not empty at TOKENS, and returns the end of the list. */
export function tokenize(scratch: usize, text: usize, length: u32, level: u32): usize {
  const end = text + length;
  const candidatesEnd = findCandidates(scratch, text, length, level);
  // The first byte has none before it for a run to repeat.
  store<u16>(scratch, LITERAL + load<u8>(text), TOKENS);
  let out = scratch + TOKENS + TOKEN_BYTES;
  let done = text + 1;
  for (let candidate = scratch + CANDIDATES; candidate < candidatesEnd; candidate += CANDIDATE_BYTES) {
    const anchor = text + load<u16>(candidate);
    if (anchor < done) continue;
    const distance = <usize>load<u16>(candidate, 2);
    const matchStart = extendBackward(anchor, distance, max(done, text + distance));
    const matchEnd = extendForward(anchor, distance, end);
    if (matchEnd - matchStart < SHORTEST_USEFUL_MATCH) continue;
    out = appendLiteralsAndRuns(scratch, out, done, matchStart);
    out = appendMatch(out, <u32>(matchEnd - matchStart), <u32>distance);
    done = matchEnd;
  }
  return padTokens(appendLiteralsAndRuns(scratch, out, done, end));
}

function extendBackward(from: usize, distance: usize, limit: usize): usize {
  let differences: u32;
  do {
    from -= VECTOR_BYTES;
    differences = differingLanes(from, distance);
  } while (!differences && from > limit);
  return max(limit, from + 32 - clz(differences));
}

function extendForward(from: usize, distance: usize, limit: usize): usize {
  for (; from < limit; from += 2 * VECTOR_BYTES) {
    const differences =
      differingLanes(from, distance) | (differingLanes(from + VECTOR_BYTES, distance) << 16);
    if (differences) return min(limit, from + ctz(differences));
  }
  return limit;
}

function differingLanes(at: usize, distance: usize): u32 {
  return i8x16.bitmask(i8x16.eq(v128.load(at), v128.load(at - distance))) ^ ALL_LANES;
}
