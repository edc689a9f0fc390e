import { QUALITY_SCALES, type QualityEncoding, quote, UsageError } from '@readsmith/core';

export function scoresOf(sanger: Uint8Array): Uint8Array {
  const scores = new Uint8Array(sanger.length);
  for (let index = 0; index < scores.length; index++)
    scores[index] = sanger[index]! - QUALITY_SCALES.sanger.offset;
  return scores;
}

/** For callers without types. */
export function checkEncoding(encoding: QualityEncoding): QualityEncoding {
  if (Object.hasOwn(QUALITY_SCALES, encoding)) return encoding;
  throw new UsageError(
    `expected one of ${Object.keys(QUALITY_SCALES).join(', ')} as the encoding, found ${quote(String(encoding))}`,
  );
}
