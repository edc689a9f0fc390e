import { heap, NO_SCORES, type ReadBatch } from '@readsmith/core';
import type { Options } from '../description.ts';
import type { Summary, Tally } from '../summary.ts';
import { ERROR_PROBABILITIES } from './scores.ts';
import { eachRead, type Step } from './step.ts';

const N = 0x4e;
const WINDOW_BASES = 4;

export function* trimmingSteps(options: Options, summary: Summary): Generator<Step> {
  const { forceTrimLeft, forceTrimRight, forceTrimRight2, forceTrimMod, qtrim, trimq } = options;
  if (forceTrimLeft + forceTrimRight + forceTrimRight2 + forceTrimMod > 0) {
    const tally = summary.line('forceTrimmed');
    yield eachRead((reads, index) => {
      const length = reads.length[index]!;
      const end = Math.min(
        length - Math.max(forceTrimRight2, forceTrimMod > 0 ? length % forceTrimMod : 0),
        forceTrimRight > 0 ? forceTrimRight + 1 : length,
      );
      trim(reads, index, forceTrimLeft, end, tally);
    });
  }
  if (qtrim === 'window') yield trimFromWindow(trimq, summary.line('qualityTrimmed'));
  else if (qtrim !== 'none') yield trimToBestStretch(qtrim, trimq, summary.line('qualityTrimmed'));
}

/** As in BBTools, a read of which nothing would be left keeps its first base, unless that is its only one. */
function trim(reads: ReadBatch, index: number, start: number, end: number, tally: Tally): void {
  const length = reads.length[index]!;
  if (start < end) reads.narrow(index, start, end);
  else reads.narrow(index, 0, Number(length > 1));
  if (reads.length[index]! < length) tally.add(length - reads.length[index]!);
}

/**
 * Mott's method: each base gains the limit's error probability less its own, and the stretch with the highest sum is
 * kept, or the longest of several. Sums have 32 bits, as they must for ties to fall as in BBTools.
 */
function trimToBestStretch(ends: 'left' | 'right' | 'both', quality: number, tally: Tally): Step {
  const { bytes } = heap();
  const { fround } = Math;
  const limit = fround(quality <= 1 ? 0.75 - 0.05 * quality : 10 ** (-quality / 10));
  const noCallGain = fround(limit - Math.max(0.75, fround(limit * fround(1.1))));
  const gains = Float32Array.from(ERROR_PROBABILITIES, (error, score) =>
    score === 0 ? noCallGain : limit - fround(error),
  );
  return eachRead((reads, index) => {
    const { offset } = reads.origin;
    const length = reads.length[index]!;
    const basesAt = reads.basesAt[index]!;
    const scoresAt = reads.scoresAt[index]!;
    if (scoresAt === NO_SCORES) return trimNoCalls(reads, index, ends, tally);
    let bestStart = 0;
    let bestEnd = 0;
    for (let base = 0, start = 0, sum = 0, best = 0; base < length; base++) {
      sum = fround(sum + gains[bytes[basesAt + base] === N ? 0 : bytes[scoresAt + base]! - offset]!);
      if (sum <= 0) {
        sum = 0;
        start = base + 1;
      } else if (sum > best || (sum === best && base + 1 - start > bestEnd - bestStart)) {
        best = sum;
        bestStart = start;
        bestEnd = base + 1;
      }
    }
    trim(reads, index, ends === 'right' ? 0 : bestStart, ends === 'left' ? length : bestEnd, tally);
  });
}

/** Without scores, only an N is known to be poor. */
function trimNoCalls(reads: ReadBatch, index: number, ends: 'left' | 'right' | 'both', tally: Tally): void {
  const { bytes } = heap();
  const basesAt = reads.basesAt[index]!;
  let start = 0;
  let end = reads.length[index]!;
  while (ends !== 'right' && start < end && bytes[basesAt + start] === N) start++;
  while (ends !== 'left' && end > start && bytes[basesAt + end - 1] === N) end--;
  trim(reads, index, start, end, tally);
}

function trimFromWindow(quality: number, tally: Tally): Step {
  const { bytes } = heap();
  return eachRead((reads, index) => {
    const scoresAt = reads.scoresAt[index]!;
    if (scoresAt === NO_SCORES) return trimNoCalls(reads, index, 'right', tally);
    const least = WINDOW_BASES * reads.origin.offset + Math.max(1, Math.floor(WINDOW_BASES * quality));
    for (let base = 0, sum = 0, length = reads.length[index]!; base < length; base++) {
      sum += bytes[scoresAt + base]!;
      const start = base + 1 - WINDOW_BASES;
      if (start < 0) continue;
      if (sum < least) return trim(reads, index, 0, start, tally);
      sum -= bytes[scoresAt + start]!;
    }
  });
}
