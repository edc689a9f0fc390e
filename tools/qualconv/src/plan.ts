import type { Log } from '@readsmith/cli';
import {
  checkDetectedEncoding,
  checkStatedEncoding,
  type Detection,
  detectEncoding,
  type EncodingCheck,
  type Input,
  type QualityEncoding,
  QualityConversion,
  type QualitySample,
  sampleQualities,
} from '@readsmith/core';
import type { Options } from './description.ts';

/** The one decision that is made for a file or a pair. */
export interface Plan {
  readonly from: QualityEncoding;
  readonly to: QualityEncoding;
  /** Absent if the user stated the encoding. */
  readonly detected?: { readonly detection: Detection; readonly sample: QualitySample };
  readonly check: EncodingCheck;
  readonly conversion: QualityConversion;
}

export async function makePlan(inputs: readonly Input[], options: Options, log: Log): Promise<Plan> {
  const target = (from: QualityEncoding): QualityEncoding => (options.to === 'same' ? from : options.to);
  if (options.from !== 'auto') {
    const { from } = options;
    const conversion = new QualityConversion(from, target(from), options.maxQuality);
    return { from, to: target(from), check: checkStatedEncoding(from), conversion };
  }
  const sample = await sampleQualities(
    await Promise.all(inputs.map((input) => input.preview())),
    options.sample,
  );
  const detection = detectEncoding(sample);
  const to = target(detection.encoding);
  const plan = { from: detection.encoding, to, detected: { detection, sample } };
  const checkFor = (taken: QualityEncoding): EncodingCheck =>
    checkDetectedEncoding(taken, detection, sample, (message) => log.warn(message));
  if (!detection.ambiguous) {
    const conversion = new QualityConversion(plan.from, to, options.maxQuality);
    return { ...plan, check: checkFor(plan.from), conversion };
  }
  // The scores stay as they are, and so will pass for the target's: the rest of the file must not disprove that.
  const check = options.to === 'same' ? checkStatedEncoding('sanger') : checkFor(to);
  return { ...plan, check, conversion: new QualityConversion(to, to) };
}
