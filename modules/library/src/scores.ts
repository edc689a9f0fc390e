import { QUALITY_SCALES } from '@readsmith/core';

export function scoresOf(sanger: Uint8Array): Uint8Array {
  const scores = new Uint8Array(sanger.length);
  for (let index = 0; index < scores.length; index++)
    scores[index] = sanger[index]! - QUALITY_SCALES.sanger.offset;
  return scores;
}
