import { INFLATE_HISTORY, INFLATE_OUTPUT } from '../../src/constants/inflate';
import { copyMatchOrNothing } from './copy-match';
import { distanceOf, distanceSlot, distanceWidthOf, litlenEntry, MAX_TURN_BITS } from './lookups';
import { inputPosition, peek, setInputPosition } from './state';
import { literalCount, literals, matchLength, untabledEntry, WIDTH_MASK } from './tables';

/** After a phrase of this width and the widest distance, a peek still has the bits for both lookups of the next turn. */
const MAX_PHRASE_BITS: u32 = 15;

/**
 * Does as `decodeFast`, for a block in which most phrases end in a match. A phrase without one is given an empty
 * match, which costs less than the branch that the processor would guess wrong.
 */
export function decodeMatches(state: usize, end: u64, outputLimit: usize): void {
  const history: usize = load<u32>(state, INFLATE_HISTORY);
  let output: usize = load<u32>(state, INFLATE_OUTPUT);
  let position = inputPosition(state);
  // Both lookups of a turn use bits that the turn before has left, so that neither waits for a peek.
  let leftBits = u32(peek(position));
  let entry = litlenEntry(state, leftBits);
  while (output < outputLimit && position + MAX_TURN_BITS <= end) {
    if (entry === 0) {
      leftBits = u32(peek(position));
      entry = inline.always(untabledEntry(state, leftBits));
      if (entry === 0 || (entry & WIDTH_MASK) > MAX_PHRASE_BITS) break;
    }
    const slot = distanceSlot(state, leftBits >> entry);
    const bits = peek(position) >> entry;
    const length = matchLength(entry);
    const onesIfMatch = u32(-i32(length) >> 31);
    const distanceWidth = distanceWidthOf(slot) & onesIfMatch;
    const distance = distanceOf(slot, u32(bits)) & onesIfMatch;
    store<u16>(output, literals(entry));
    const match = output + literalCount(entry);
    if (distance > u32(match - history)) break;
    position += (entry & WIDTH_MASK) + distanceWidth;
    leftBits = u32(bits >> distanceWidth);
    entry = litlenEntry(state, leftBits);
    copyMatchOrNothing(match, distance, length);
    output = match + length;
  }
  store<u32>(state, output, INFLATE_OUTPUT);
  setInputPosition(state, position);
}
