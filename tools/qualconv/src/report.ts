import type { Log, Report } from '@readsmith/cli';
import {
  type Detection,
  formatCount,
  HIGHEST_CHARACTER,
  plural,
  QUALITY_SCALES,
  type QualitySample,
} from '@readsmith/core';
import type { FileCounts } from './convert.ts';
import type { Options } from './description.ts';
import type { Plan } from './plan.ts';

/** What --detect prints. */
export function detectionReport({ reason, ...verdict }: Detection, sample: QualitySample): Report {
  const character = (code: number): string | null => (sample.bases > 0 ? String.fromCharCode(code) : null);
  return {
    ...verdict,
    evidence: {
      reason,
      records: sample.records,
      bases: sample.bases,
      lowestCharacter: character(sample.evidence.lowest),
      highestCharacter: character(sample.evidence.highest),
      longestRead: sample.longestRead,
      readNames: sample.nameStyle ?? null,
    },
  };
}

/** Tells the user what was done, and gives the same as a report. */
export function reportConversion(
  plan: Plan,
  files: readonly FileCounts[],
  options: Options,
  log: Log,
): Report {
  const reads = files.reduce((sum, file) => sum + file.reads, 0);
  const bases = files.reduce((sum, file) => sum + file.bases, 0);
  const { detected, conversion } = plan;
  const amount = `${plural(reads, 'read')} (${plural(bases, 'base')})`;
  const isLeftAlone = detected?.detection.ambiguous === true;
  if (isLeftAlone) {
    if (bases > 0) log.warn(ambiguityWarning(detected.detection, files, options));
    log.info(`copied ${amount}`);
  } else {
    warnOfAlteredScores(plan, options, log);
    const source = `${detected ? 'the detected ' : ''}${QUALITY_SCALES[plan.from].label}`;
    const target = QUALITY_SCALES[plan.to].label;
    log.info(
      plan.from === plan.to
        ? `kept ${amount} in ${source}`
        : `converted ${amount} from ${source} to ${target}`,
    );
  }
  return {
    from: isLeftAlone ? null : plan.from,
    to: isLeftAlone ? null : plan.to,
    reads,
    bases,
    scoresCapped: conversion.altered.capped + conversion.altered.cappedOnRequest,
    scoresRaised: conversion.altered.raised,
    files,
    detection: detected ? detectionReport(detected.detection, detected.sample) : null,
  };
}

function ambiguityWarning(
  { reason, candidates }: Detection,
  files: readonly FileCounts[],
  options: Options,
): string {
  const cap = options.maxQuality === undefined ? '' : ' and --max-quality';
  return (
    `${files.map((file) => file.input).join(' and ')}: the quality encoding is ambiguous: ${reason}. ` +
    `The scores were left as they are, whatever --to${cap} may ask. State the encoding with --from (${candidates.join(', ')})`
  );
}

function warnOfAlteredScores({ conversion, to }: Plan, { maxQuality }: Options, log: Log): void {
  const { capped, cappedOnRequest, raised } = conversion.altered;
  const { label, offset, lowestScore } = QUALITY_SCALES[to];
  if (capped > 0) {
    log.warn(
      `capped ${plural(capped, 'score')} at ${HIGHEST_CHARACTER - offset}, the highest that ${label} can hold`,
    );
  }
  if (raised > 0)
    log.warn(`wrote ${plural(raised, 'score')} of 0 as ${lowestScore}, the lowest that ${label} can hold`);
  if (cappedOnRequest > 0) {
    log.info(
      `capped ${plural(cappedOnRequest, 'score')} at ${formatCount(maxQuality ?? 0)}, as --max-quality asks`,
    );
  }
}
