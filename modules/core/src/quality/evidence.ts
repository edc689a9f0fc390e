import { FileError } from '../errors.ts';
import { describeRecord, readLength } from '../fastq/block.ts';
import { lowestCharacter, quoteCharacter } from './encodings.ts';
import { NO_HIGHEST, NO_LOWEST, type ScoreRanges } from './score-ranges.ts';

/** No encoding with offset 64 has a lower character. */
export const LOWEST_OF_OFFSET_64 = lowestCharacter('solexa');
/** `^`: Q30 with offset 64, which any usable run reaches, or Q61 with offset 33, which no short-read run does. */
export const LEGACY_PEAK_FROM = 0x5e;
/** `k`: Q43 with offset 64, above the best score of those instruments. */
export const LEGACY_PEAK_TO = 0x6b;
/** The instruments that wrote offset 64 read at most 151 bases; this leaves room for merged mates. */
export const LONGEST_LEGACY_READ = 320;

/** A record that tells which offset its file has. */
export interface Witness {
  readonly file: string;
  readonly place: string;
  /** Its quality characters, as in "from 'B' to 'h'". */
  readonly range: string;
}

/** What the quality characters seen so far say about their encoding. */
export class QualityEvidence {
  lowest = NO_LOWEST;
  highest = NO_HIGHEST;
  /** The first record with a character that only Phred+33 has. */
  phred33: Witness | undefined;
  /** The first record that looks just like one from an instrument with offset 64. */
  legacy: Witness | undefined;
  /**
   * Whether a record that cannot be of that kind has very high scores, as PacBio HiFi and consensus reads do. A
   * legacy-looking record is then no more than a good read.
   */
  hasVeryHighScores = false;

  add(ranges: ScoreRanges): void {
    this.lowest = Math.min(this.lowest, ranges.lowest);
    this.highest = Math.max(this.highest, ranges.highest);
    if (!this.phred33) {
      const index = ranges.firstOutside(LOWEST_OF_OFFSET_64, NO_LOWEST);
      if (index !== undefined) this.phred33 = witness(ranges, index);
    }
    if (this.hasVeryHighScores || ranges.highest < LEGACY_PEAK_FROM) return;
    for (let index = 0; index < ranges.block.count; index++) {
      if (ranges.highestOf(index) < LEGACY_PEAK_FROM) continue;
      if (looksLegacy(ranges, index)) this.legacy ??= witness(ranges, index);
      else this.hasVeryHighScores = true;
    }
  }

  /** Throws if some records are of each offset. */
  refuseMixture(): void {
    const { phred33, legacy } = this;
    if (!phred33 || !legacy || this.hasVeryHighScores) return;
    const elsewhere = phred33.file === legacy.file ? '' : ` of ${phred33.file}`;
    throw new FileError(
      legacy.file,
      `${legacy.place}: expected one quality encoding, found a mixture: this record looks like Phred+64 ` +
        `(characters ${legacy.range}), but ${phred33.place}${elsewhere} is Phred+33 (${phred33.range}). ` +
        'Convert each part by itself, or give --from sanger if all of it is Phred+33',
    );
  }
}

export function witness(ranges: ScoreRanges, index: number): Witness {
  return {
    file: ranges.block.file,
    place: describeRecord(ranges.block, index),
    range: `from ${quoteCharacter(ranges.lowestOf(index))} to ${quoteCharacter(ranges.highestOf(index))}`,
  };
}

function looksLegacy(ranges: ScoreRanges, index: number): boolean {
  return (
    ranges.lowestOf(index) >= LOWEST_OF_OFFSET_64 &&
    ranges.highestOf(index) <= LEGACY_PEAK_TO &&
    readLength(ranges.block, index) <= LONGEST_LEGACY_READ
  );
}
