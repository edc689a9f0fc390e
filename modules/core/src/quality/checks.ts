import { FileError, plural } from '../errors.ts';
import { recordError } from '../fastq/block.ts';
import type { Detection } from './detect.ts';
import {
  HIGHEST_CHARACTER,
  lowestCharacter,
  QUALITY_SCALES,
  type QualityEncoding,
  quoteCharacter,
} from './encodings.ts';
import { LEGACY_PEAK_TO, QualityEvidence, type Witness, witness } from './evidence.ts';
import type { QualitySample } from './sample.ts';
import type { ScoreRanges } from './score-ranges.ts';

/** Takes the blocks of a file in order, and throws at the first record that is not in the expected encoding. */
export type EncodingCheck = (ranges: ScoreRanges) => void;

/** The user's word is taken, unless a character does not exist in the encoding. */
export function checkStatedEncoding(encoding: QualityEncoding): EncodingCheck {
  const floor = lowestCharacter(encoding);
  return (ranges) => {
    const index = ranges.firstOutside(floor, HIGHEST_CHARACTER);
    if (index === undefined) return;
    throw recordError(
      ranges.block,
      index,
      `expected ${QUALITY_SCALES[encoding].label} quality characters, from ${quoteCharacter(floor)} up, ` +
        `found ${quoteCharacter(ranges.lowestOf(index))}: is --from right?`,
    );
  };
}

/**
 * `taken` is the encoding that the file is treated as: the detected one, or, where an ambiguous file is left as
 * it is, the one that it will pass for.
 */
export function checkDetectedEncoding(
  taken: QualityEncoding,
  detection: Detection,
  sample: QualitySample,
): EncodingCheck {
  const { label, offset } = QUALITY_SCALES[taken];
  const sampled = `the sample of ${plural(sample.records, 'record')}`;
  const basis = detection.ambiguous ? `${sampled} allowed` : `${sampled} showed`;
  const contradiction = ({ file, place, range }: Witness, found: string): FileError =>
    new FileError(
      file,
      `${place}: expected ${label} as ${basis}, found quality characters ${range}, ${found}. ` +
        'If the file mixes encodings, convert each part by itself; if not, give --from, or --sample all',
    );
  if (offset === 33)
    return checkPhred33(sample, (record) => contradiction(record, 'which looks like Phred+64'));
  const floor = lowestCharacter(taken);
  const ceiling = detection.ambiguous ? HIGHEST_CHARACTER : LEGACY_PEAK_TO;
  return (ranges) => {
    const index = ranges.firstOutside(floor, ceiling);
    if (index === undefined) return;
    const found = ranges.lowestOf(index) < floor ? 'lower than it has' : 'higher than its instruments wrote';
    throw contradiction(witness(ranges, index), found);
  };
}

function checkPhred33(sample: QualitySample, contradiction: (record: Witness) => FileError): EncodingCheck {
  if (sample.evidence.hasVeryHighScores) return () => undefined;
  const evidence = new QualityEvidence();
  return (ranges) => {
    evidence.add(ranges);
    if (evidence.legacy && !evidence.hasVeryHighScores) throw contradiction(evidence.legacy);
  };
}
