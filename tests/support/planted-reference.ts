// A reference with changes that no read has, so that the right consensus is known: the sequence before the changes.
import { Random } from '../../scripts/simulator/random.ts';

export interface Planted {
  readonly bases: string;
  /** The reads show `base` at this position of the changed reference, counted from 1. */
  readonly substitutions: { position: number; base: string }[];
  /** The positions of the original at which bases were added or removed. */
  readonly indels: number[];
  /** Where a position of the original lies in the changed reference, both from 0. */
  readonly shifted: (position: number) => number;
}

/** A change every 61 bases on average, of which one in five is an indel of up to six bases. */
export function plant(original: string, seed: number): Planted {
  const random = new Random(seed);
  const substitutions: Planted['substitutions'] = [];
  const indels: number[] = [];
  const shifts: [from: number, shift: number][] = [[0, 0]];
  let [bases, done] = ['', 0];
  for (let at = random.integer(20, 80); at < original.length - 100; at += random.integer(21, 101)) {
    bases += original.slice(done, at);
    const kind = random.integer(0, 9);
    const length = random.pick([1, 1, 1, 2, 2, 3, 4, 6]);
    done = at;
    if (kind <= 1) indels.push(at);
    if (kind === 0) bases += random.bases(length);
    else if (kind === 1) done += length;
    else {
      bases += random.pick([...'ACGT'].filter((base) => base !== original[at]));
      substitutions.push({ position: bases.length, base: original[done++] });
    }
    shifts.push([done, bases.length - done]);
  }
  const shifted = (position: number) => position + shifts.findLast(([from]) => from <= position)![1];
  return { bases: bases + original.slice(done), substitutions, indels, shifted };
}

const BAND = 120;
const UNREACHED = 1e9;
/** A masked indel leaves a run of N of another length, which a repeat may move by so many bases. */
const INDEL_REACH = 25;
const [GAP_AT_N, MISMATCH, GAP] = [1, 20, 50];
// Globals are slow to reach under jest.
const { abs, max, min } = Math;

/**
 * The unmasked bases of a consensus that differ from the truth, and its gaps, by a global alignment. A gap is forgiven
 * only in a run of N that lies at one of the planted `indels`.
 */
export function wrongBases(consensus: string, truth: string, indels: readonly number[]): string[] {
  const mayGap = new Uint8Array(truth.length + 1);
  for (const at of indels) mayGap.fill(1, max(0, at - INDEL_REACH), at + INDEL_REACH);
  const width = 2 * BAND + 1;
  const costs = new Int32Array((consensus.length + 1) * width).fill(UNREACHED);
  const cell = (row: number, column: number) => row * width + column - row + BAND;
  const costAt = (row: number, column: number) =>
    row < 0 || column < 0 || abs(column - row) > BAND ? UNREACHED : costs[cell(row, column)];
  const isN = (at: number) => consensus[at] === 'N';
  const paired = (row: number, column: number) =>
    isN(row - 1) || consensus[row - 1] === truth[column - 1] ? 0 : MISMATCH;
  const extra = (row: number, column: number) => (mayGap[column] && isN(row - 1) ? GAP_AT_N : GAP);
  const lacking = (row: number, column: number) =>
    mayGap[column] && (isN(row - 1) || isN(row)) ? GAP_AT_N : GAP;
  costs[cell(0, 0)] = 0;
  for (let row = 0; row <= consensus.length; row++)
    for (let column = max(row === 0 ? 1 : 0, row - BAND); column <= min(truth.length, row + BAND); column++)
      costs[cell(row, column)] = min(
        costAt(row - 1, column - 1) + paired(row, column),
        costAt(row - 1, column) + extra(row, column),
        costAt(row, column - 1) + lacking(row, column),
      );
  if (costAt(consensus.length, truth.length) >= UNREACHED)
    throw new Error('the lengths differ too much to be aligned');

  const wrong: string[] = [];
  for (let [row, column] = [consensus.length, truth.length]; row > 0 || column > 0;) {
    const cost = costAt(row, column);
    if (cost === costAt(row - 1, column - 1) + paired(row, column)) {
      if (paired(row, column) > 0) wrong.push(`${column}: ${consensus[row - 1]} for ${truth[column - 1]}`);
      [row, column] = [row - 1, column - 1];
    } else if (cost === costAt(row - 1, column) + extra(row, column)) {
      if (extra(row, column) === GAP) wrong.push(`${column}: an extra ${consensus[row - 1]}`);
      row--;
    } else {
      if (lacking(row, column) === GAP) wrong.push(`${column}: no ${truth[column - 1]}`);
      column--;
    }
  }
  return wrong.reverse();
}
