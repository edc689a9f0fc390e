// Where a read runs into an adapter or is a chimera, the aligner may carry on over a mismatch because a few more bases
// fit by chance. Copies of one such molecule would agree on a variant that the sample lacks.
import type { Stretch } from '../stretch.ts';
import { type Block, EQUALS_SIGN, type PlacedRead } from './placed-read.ts';

/** A shorter clip may be a variant or an error. */
const SHORTEST_FOREIGN_CLIP = 3;
/** So many bases are compared on each side of the clip's edge. That all but one of ten fit by chance is very rare. */
const COMPARED_BASES = 10;

/** Trims a read through the mismatches beside each clip that does not fit the reference. True if it did. */
export function trimForeignEnds(read: PlacedRead, reference: Stretch): boolean {
  const { blocks, from, to, length, goodFrom, goodTo } = read;
  const left = doubtfulBases(read, reference, blocks[0]!, from, 1, from);
  const right = doubtfulBases(read, reference, blocks.at(-1)!, to - 1, -1, length - to);
  if (left > 0) read.goodFrom = Math.max(goodFrom, from + left);
  if (right > 0) read.goodTo = Math.min(goodTo, to - right);
  return left + right > 0;
}

/** Counts from the aligned base at `edge`, going `inward`, up to the innermost mismatch. */
function doubtfulBases(
  read: PlacedRead,
  reference: Stretch,
  block: Block,
  edge: number,
  inward: number,
  clipped: number,
): number {
  if (clipped < SHORTEST_FOREIGN_CLIP) return 0;
  const differs = (step: number): boolean => {
    const offset = edge + inward * step;
    const expected = reference.codeAt(block.position + offset - block.offset);
    const letter = read.letterAt(offset);
    return !Number.isNaN(expected) && letter !== expected && letter !== EQUALS_SIGN;
  };
  const compared = Math.min(clipped, COMPARED_BASES);
  let differing = 0;
  for (let step = -compared; step < 0; step++) differing += Number(differs(step));
  if (2 * differing <= compared) return 0;
  let count = Math.min(block.length, COMPARED_BASES);
  while (count > 0 && !differs(count - 1)) count--;
  return count;
}
