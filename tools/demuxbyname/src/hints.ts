import type { Matcher } from './matcher.ts';

const COMPLEMENT: Readonly<Record<string, string>> = { A: 'T', C: 'G', G: 'C', T: 'A' };

function reverseComplement(bases: string): string {
  return [...bases]
    .reverse()
    .map((base) => COMPLEMENT[base] ?? base)
    .join('');
}

/** The usual ways in which a list differs from what the instrument read. Each completes "would match with…". */
const MISTAKES: Readonly<Record<string, (i7: string, i5: string | undefined) => (string | undefined)[]>> = {
  'i5 reverse-complemented': (i7, i5) => [i7, i5 && reverseComplement(i5)],
  'the indexes swapped': (i7, i5) => [i5, i7],
  'i7 reverse-complemented': (i7, i5) => [reverseComplement(i7), i5],
  'both indexes reverse-complemented': (i7, i5) => [reverseComplement(i7), i5 && reverseComplement(i5)],
  'the indexes swapped and i5 reverse-complemented': (i7, i5) => [i5 && reverseComplement(i5), i7],
  'i7 alone': (i7) => [i7],
};

export interface Hint {
  readonly wouldMatch: string;
  readonly with: string;
}

export function hintFor(barcode: string, matcher: Matcher): Hint | undefined {
  const [i7 = '', i5] = barcode.split('+');
  for (const [mistake, mend] of Object.entries(MISTAKES)) {
    const mended = mend(i7, i5)
      .filter((index) => index !== undefined)
      .join('+');
    const sample = mended === barcode ? undefined : matcher.sampleOf(mended);
    if (sample !== undefined) return { wouldMatch: sample, with: mistake };
  }
  return undefined;
}
