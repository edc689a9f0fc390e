import { HIGHEST_CHARACTER, plural, QUALITY_SCALES, type QualityPlan } from '@readsmith/core';
import type { Log } from './description.ts';

/** Says where a conversion did other than was asked. `flags` are the tool's words for the two sides of it. */
export function warnOfQualityChanges(
  { conversion, detected, to }: QualityPlan,
  inputs: readonly { readonly name: string }[],
  flags: { readonly from: string; readonly to: string },
  log: Log,
): void {
  if (detected?.detection.ambiguous && detected.sample.bases > 0) {
    const { reason, candidates } = detected.detection;
    log.warn(
      `${inputs.map(({ name }) => name).join(' and ')}: the quality encoding is ambiguous: ${reason}. The scores were left ` +
        `as they are, whatever ${flags.to} may ask. State the encoding with ${flags.from} (${candidates.join(', ')})`,
    );
  }
  const { capped, raised } = conversion.altered;
  const { label, offset, lowestScore } = QUALITY_SCALES[to];
  if (capped > 0)
    log.warn(
      `capped ${plural(capped, 'score')} at ${HIGHEST_CHARACTER - offset}, the highest that ${label} can hold`,
    );
  if (raised > 0)
    log.warn(`wrote ${plural(raised, 'score')} of 0 as ${lowestScore}, the lowest that ${label} can hold`);
}
