import { QUALITY_SCALES } from '@readsmith/core';
import type { Cardinality } from '@readsmith/kmers';
import {
  Distribution,
  errorOfScore,
  phredScores,
  type ReadStatistics,
  reportedLayout,
  scoreOfError,
  sumOfTables,
} from '@readsmith/reads';
import { type FileTotals, TRIM_QUALITIES } from '../counting/findings.ts';
import { note } from '../counting/frequencies.ts';
import { classifyBases, classifyResidues, gcFraction, isProtein, nucleicAcid } from '../counting/symbols.ts';
import type { Options } from '../description.ts';
import type { FileFacts } from '../input.ts';
import type {
  GcFigures,
  LengthFigures,
  NucleotideFigures,
  OverlapFigures,
  QualityFigures,
  ValueRange,
  Summary,
} from './figures.ts';

/** This holds all that was counted in the reads. */
export interface CountedReads {
  readonly statistics: ReadStatistics;
  readonly totals: FileTotals;
  readonly cardinality: Cardinality | undefined;
}

export function summarise(
  facts: FileFacts,
  { statistics, totals, cardinality }: CountedReads,
  options: Options,
): Summary {
  const lengths = statistics.lengths();
  const symbols = statistics.symbols();
  const characters = sumOfTables([statistics.scores(0).characters, statistics.scores(1).characters]);
  const hasScores = characters.some((count) => count > 0);
  const isAmino = !hasScores && isProtein(symbols);
  const { offset } = QUALITY_SCALES[facts.encoding];
  const { counts } = totals;
  const bases = classifyBases(symbols);
  const nucleotides = (): NucleotideFigures => ({
    junkReads: counts.junkReads,
    chastityFail: counts.chastityFail,
    badPairNames: counts.badPairNames,
    bases,
    gc: summariseGc(statistics),
    cardinality: cardinality?.distinct ?? null,
    barcodes: {
      distinct: totals.barcodes.size,
      unlisted: totals.unlistedBarcodes,
      ...(totals.expectedBarcodes && totals.barcodeMatches),
    },
    zmws: options.zmw ? totals.zmws.size : null,
    overlap: options.merge && counts.pairs > 0 ? summariseOverlap(totals, lengths.total, bases.total) : null,
    quality: hasScores ? summariseQuality(characters, facts, totals, options.trim) : null,
  });
  return {
    format: facts.format?.toLowerCase() ?? null,
    compression: facts.compression ?? 'none',
    layout: reportedLayout(facts.layout),
    isWholeFile: options.full,
    lengths: lengths.total === 0 ? null : summariseLengths(lengths),
    encoding: hasScores
      ? {
          name: facts.encoding,
          offset,
          ambiguous: facts.isEncodingAmbiguous,
          negativeScores: characters.subarray(0, offset).reduce((sum, count) => sum + count),
        }
      : null,
    content: isAmino ? 'AminoAcids' : 'Nucleotides',
    type: isAmino ? null : nucleicAcid(symbols),
    reads: lengths.total,
    nucleotides: options.full && !isAmino ? nucleotides() : null,
    residues: options.full && isAmino ? classifyResidues(symbols) : null,
  };
}

function summariseLengths(lengths: Distribution): LengthFigures {
  const { lowest, highest, mean, mode, standardDeviation } = lengths;
  return { min: lowest, max: highest, mean, stdev: standardDeviation, mode };
}

function summariseGc(statistics: ReadStatistics): GcFigures | null {
  const fraction = gcFraction(statistics.symbols());
  if (fraction === null) return null;
  const { percents } = statistics.gc();
  return {
    fraction,
    medianPercent: percents.quantile(0.5),
    modePercent: percents.mode,
    stdevPercent: percents.standardDeviation,
  };
}

function summariseOverlap({ counts, inserts }: FileTotals, reads: number, bases: number): OverlapFigures {
  const sizes = new Distribution(inserts);
  const found = {
    mean: sizes.mean,
    mode: sizes.mode,
    adapterReads: counts.adapterReads / reads,
    adapterBases: counts.adapterBases / bases,
    histogram: sizes.entries,
  };
  return {
    pairs: counts.pairs,
    mergeable: sizes.total / counts.pairs,
    inserts: sizes.total > 0 ? found : null,
  };
}

function summariseQuality(
  characters: Float64Array,
  { encoding }: FileFacts,
  totals: FileTotals,
  trims: boolean,
): QualityFigures {
  const scoreOf = phredScores(encoding);
  const byScore = (counts: Iterable<readonly [character: number, count: number]>): Distribution => {
    const scores = new Map<number, number>();
    for (const [character, count] of counts) note(scores, scoreOf[character]!, count);
    return new Distribution(scores);
  };
  const { uncalledScores } = totals;
  const all = byScore(characters.entries());
  const called = byScore(
    characters.map((count, character) => count - (uncalledScores.get(character) ?? 0)).entries(),
  );
  // As in BBTools: Q0 marks a base that has no score, so it is not part of the averages.
  const scored = new Distribution(all.entries.filter(([score]) => score > 0));
  const errorRate = scored.total > 0 ? scored.meanOf(errorOfScore) : errorOfScore(0);
  const trimmed = TRIM_QUALITIES.map(
    (quality, place) => [`Q${quality}`, totals.trimmed[place]! / all.total] as const,
  );
  return {
    errorRate,
    logMean: scored.total > 0 ? scoreOfError(errorRate) : 0,
    linearMean: scored.mean,
    uncalled: rangeOf(byScore(uncalledScores)),
    called: rangeOf(called),
    trimmed: trims ? Object.fromEntries(trimmed) : null,
    histogram: all.entries,
  };
}

function rangeOf(scores: Distribution): ValueRange | null {
  return scores.total > 0 ? { min: scores.lowest, max: scores.highest } : null;
}
