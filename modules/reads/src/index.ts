export { tidyBarcode } from './barcodes.ts';
export { NO_SCORES, OWNING_READS, ReadBatch } from './batch/batch.ts';
export type { RoutedReads } from './batch/routed.ts';
export { COMPLEMENTS } from './batch/strands.ts';
export { detectEncoding, type Detection } from './encodings/detect.ts';
export { applyPlan, describeGuessedConversion, planQualities, type QualityPlan } from './encodings/plan.ts';
export {
  DEFAULT_SAMPLE_BASES,
  DEFAULT_SAMPLE_RECORDS,
  type QualitySample,
  sampleQualities,
} from './encodings/sample.ts';
export { warnOfQualityChanges, warnOfQualityLimits } from './encodings/warnings.ts';
export { ReadHistogramFiles } from './histogram-files.ts';
export { type AlignedFile, openAlignedReads, type SelectedAlignments } from './input/aligned-reads.ts';
export { checkedBlocks } from './input/checked-blocks.ts';
export { addAlignedRead } from './input/from-alignments.ts';
export { batchesOfBlocks } from './input/from-blocks.ts';
export { type Recognised, recogniseReads } from './input/recognise.ts';
export { isAligned, type Pass, type ReadSource } from './input/source.ts';
export { type ReadInputs, TextFiles } from './input/text-files.ts';
export { openTextReads } from './input/text-reads.ts';
export { checkOptionsFit, warnOfIdleTableOptions } from './option-checks.ts';
export { INTERLEAVED_OPTION, QUALITY_ENCODINGS, TRIMMED_ENDS } from './options/choices.ts';
export { BASE_OPTIONS, NAME_OPTIONS, SCORE_OPTIONS } from './options/edits.ts';
export { FILE_OPTIONS, FORMAT_OPTIONS } from './options/files.ts';
export { HISTOGRAM_OPTIONS } from './options/histograms.ts';
export { READ_OPTIONS, type ReadOptions } from './options/read-options.ts';
export { SAMPLING_OPTIONS, TRIM_OPTIONS } from './options/selection.ts';
export { holdsAlignments, outputFormatOf, parseColumns } from './output/formats.ts';
export { createOutputOf, type OutputPaths, ReadOutputs } from './output/outputs.ts';
export { InsertFinder } from './pairs/inserts.ts';
export { RECORDS_TO_TELL_INTERLEAVING } from './pairs/interleaving.ts';
export { kinshipOfTitles, MateNameCheck, warnOfCopy } from './pairs/mate-check.ts';
export {
  kinshipOf,
  MATE_MARK_BYTES,
  mateNumberInId,
  mateNumberOf,
  sharedIdLength,
  STRANGERS,
  UNNUMBERED,
} from './pairs/mate-names.ts';
export {
  checkWholePairs,
  describeOrphan,
  judgeInterleaving,
  type MateLayout,
  NOT_INTERLEAVED_ADVICE,
  Pairing,
  refuseSameFile,
  reportedLayout,
} from './pairs/pairing.ts';
export { reportReads } from './report.ts';
export { trimmingGains } from './scores/best-stretch.ts';
export { errorOfScore, exactErrorOfScore, phredScores, scoreOfError } from './scores/error-rates.ts';
export { prepareExactSample, seedOf } from './stages/exact-sample.ts';
export { filteringStage } from './stages/filtering.ts';
export { flowOfReads } from './stages/intake.ts';
export type { ReadSettings } from './stages/settings.ts';
export { type ReadSink, writeReads, writeReadsInTurn, WRITING_STAGES } from './stages/writing.ts';
export { coarsen } from './statistics/coarsen.ts';
export { Distribution } from './statistics/distribution.ts';
export { bhist, gchist, type HistogramRow, lhist, writeHistogram } from './statistics/histograms.ts';
export { ReadCounter } from './statistics/read-counter.ts';
export { ReadStatistics } from './statistics/read-statistics.ts';
export type { StatisticsSettings } from './statistics/settings.ts';
export { numbersInHeap, sumOfTables } from './statistics/tables.ts';
export { ReadSummary } from './summary.ts';
export { parseTagChoice } from './tags/changes.ts';
export { TagChoice } from './tags/choice.ts';
export { nameOfTag, splitTitle, untaggedLength } from './tags/titles.ts';
