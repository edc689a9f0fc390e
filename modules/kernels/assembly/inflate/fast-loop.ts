import { INFLATE_HISTORY, INFLATE_OUTPUT } from '../../src/constants/inflate';
import { copyMatch } from './copy-match';
import { distanceOf, distanceSlot, distanceWidthOf, litlenEntry, MAX_TURN_BITS } from './lookups';
import { inputPosition, markUse, peek, setInputPosition } from './state';
import { literalCount, literals, matchLength, untabledEntry, WIDTH_MASK } from './tables';

/**
 * Decodes a phrase and its distance per turn. Stops short of anything that no entry describes, of a fault and of
 * the end of the input, and leaves those to the checked path.
 */
export function decodeFast(state: usize, end: u64, outputLimit: usize): void {
  inline.always(decodePhrases(state, end, outputLimit, false));
}

/** Does as `decodeFast`, and marks the bytes of the window that matches refer to. */
export function decodeMarking(state: usize, end: u64, outputLimit: usize): void {
  inline.always(decodePhrases(state, end, outputLimit, true));
}

function decodePhrases(state: usize, end: u64, outputLimit: usize, isMarking: bool): void {
  const history: usize = load<u32>(state, INFLATE_HISTORY);
  let output: usize = load<u32>(state, INFLATE_OUTPUT);
  let position = inputPosition(state);
  let entry = litlenEntry(state, u32(peek(position)));
  while (output < outputLimit && position + MAX_TURN_BITS <= end) {
    // The next entry is looked up in what is left of these bits, so that it need not wait for the next peek.
    const bits = peek(position) >> entry;
    const length = matchLength(entry);
    store<u16>(output, literals(entry));
    if (length === 0) {
      if (entry === 0) {
        entry = inline.always(untabledEntry(state, bits));
        if (entry === 0) break;
        continue;
      }
      output += literalCount(entry);
      position += entry & WIDTH_MASK;
      entry = litlenEntry(state, u32(bits));
      continue;
    }
    const slot = distanceSlot(state, u32(bits));
    const distanceWidth = distanceWidthOf(slot);
    const distance = distanceOf(slot, u32(bits));
    const match = output + literalCount(entry);
    if (distance > u32(match - history)) break;
    position += (entry & WIDTH_MASK) + distanceWidth;
    entry = litlenEntry(state, u32(bits >> distanceWidth));
    if (isMarking) markUse(state, u32(match - history) - distance, length);
    copyMatch(match, distance, length);
    output = match + length;
  }
  store<u32>(state, output, INFLATE_OUTPUT);
  setInputPosition(state, position);
}
