import fc from 'fast-check';
import { noise } from './noise.ts';

const lengths = fc.oneof(fc.nat(20), fc.nat(300), fc.integer({ min: 250, max: 265 }), fc.nat(20_000));
const alphabets = fc.constantFrom(undefined, 'ACGT', 'FFFFFFFF:,#', 'AB', '0123456789\t\t:\n', '\0\xff');
const pieces = fc.oneof(
  fc.record({ length: lengths, seed: fc.nat(), alphabet: alphabets }),
  fc.record({ length: lengths, distance: fc.oneof(fc.nat(4), fc.nat(600), fc.nat(40_000)) }),
);

/** Noise of several kinds, and copies of earlier text, which are runs when the distance is short. */
export const texts = fc.array(pieces, { maxLength: 60, size: 'max' }).map((list) => {
  const text = Buffer.alloc(list.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of list) {
    if ('seed' in piece) at += noise(piece.length, piece.seed, piece.alphabet).copy(text, at);
    else for (const end = at + piece.length; at < end; at++) text[at] = text[at - 1 - piece.distance] ?? 0;
  }
  return text;
});
