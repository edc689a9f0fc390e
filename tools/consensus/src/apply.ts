import { FileError, formatCount, quote } from '@readsmith/core';
import type { Mask } from './mask.ts';
import type { Variant } from './variants.ts';

export class Counts {
  applied = 0;
  /** Variants that were left out. */
  masked = 0;
  overlapping = 0;
  maskedBases = 0;
  /** The line of the first that overlapped. */
  firstOverlap: number | undefined;
}

/** The pieces of a contig's consensus. Its bases are masked in place. */
export function applyVariants(
  bases: Buffer,
  variants: readonly Variant[],
  mask: Mask,
  file: string,
  counts: Counts,
): Buffer[] {
  for (const variant of variants) checkReference(bases, variant, file);
  for (const { start, end } of mask) {
    bases.fill('N', start, end);
    counts.maskedBases += end - start;
  }
  const pieces: Buffer[] = [];
  let done = 0;
  let followsInsertion = false;
  let nextMasked = 0;
  let caseAt = 0;
  for (const { start, end, ref, alt, line } of variants) {
    while ((mask[nextMasked]?.end ?? Infinity) <= start) nextMasked++;
    if ((mask[nextMasked]?.start ?? Infinity) < end) {
      counts.masked++;
      continue;
    }
    // An indel only leans on its first base, so that base may be the last of the variant before.
    const isAnchored = alt.length !== end - start && alt[0]!.toUpperCase() === ref[0]!.toUpperCase();
    const shared = done - start;
    if (shared > 1 || (shared === 1 && (!isAnchored || followsInsertion))) {
      counts.overlapping++;
      counts.firstOverlap ??= line;
      continue;
    }
    if (shared < 1) caseAt = start;
    const inCase = isLowerCase(bases[caseAt]!) ? alt.toLowerCase() : alt.toUpperCase();
    pieces.push(bases.subarray(done, Math.max(done, start)), Buffer.from(inCase.slice(Math.max(0, shared))));
    done = end;
    followsInsertion = alt.length > end - start;
    counts.applied++;
  }
  return [...pieces, bases.subarray(done)];
}

function isLowerCase(letter: number): boolean {
  return (letter & 0x20) !== 0;
}

/** Callers spell a reference's ambiguity codes as they are, or as N. */
function checkReference(bases: Buffer, { start, ref, line }: Variant, file: string): void {
  const plain = (text: string): string => text.toUpperCase().replace(/[^ACGT]/g, 'N');
  const expected = bases.toString('latin1', start, start + ref.length);
  if (plain(expected) !== plain(ref))
    throw new FileError(
      file,
      `line ${formatCount(line)}: expected REF to be ${quote(expected)}, as in the reference, found ${quote(ref)}`,
    );
}
