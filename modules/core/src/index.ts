export type { CompressionOptions, OutputCompression } from './compression/compress.ts';
export * from './errors.ts';
export { heap, type Span } from './heap.ts';
export { type ByteSource, sourceFromBytes } from './io/byte-source.ts';
export type { Input } from './io/input.ts';
export type { Output } from './io/output.ts';
export { decodeText } from './io/text.ts';
export { hideSecrets, isS3Url, pathPart } from './io/urls.ts';
export { Run, type RunSettings } from './run.ts';
export { processLimits, readSystemFile } from './threads/limits.ts';
export { orderedMap } from './threads/ordered-map.ts';
export { isWorkerThread, serveJobs } from './threads/serve-jobs.ts';
export type { AnyTask, JobRunner, Task } from './threads/task.ts';
export { countBases, type FastqBlock, takeText } from './fastq/block.ts';
export { checkMateCounts, readInStep, readTitles } from './fastq/mates.ts';
export { checkDetectedEncoding, checkStatedEncoding, type EncodingCheck } from './quality/checks.ts';
export { type AlteredScores, QualityConversion } from './quality/conversion.ts';
export { type Detection, detectEncoding } from './quality/detect.ts';
export { HIGHEST_CHARACTER, QUALITY_SCALES, type QualityEncoding } from './quality/encodings.ts';
export {
  DEFAULT_SAMPLE_BASES,
  DEFAULT_SAMPLE_RECORDS,
  type QualitySample,
  sampleQualities,
} from './quality/sample.ts';
export { ScoreRanges } from './quality/score-ranges.ts';
export { inputDescriptor } from './io/paths.ts';
export { refuseOtherFormat } from './io/file-formats.ts';
export { NOWHERE } from './io/paths.ts';
export { freeBlock } from './fastq/block.ts';
export { BYTE_ORDER_MARK } from './fastq/reader.ts';
export {
  checkInterleaved,
  checkMateNames,
  looksInterleaved,
  RECORDS_TO_TELL_INTERLEAVING,
} from './fastq/mate-names.ts';
export { buildIndex, type IndexSettings } from './fqi/write/build-index.ts';
export { CHECK_LINE_GROUP } from './fqi/write/check-records.ts';
export {
  automaticBlockInterval,
  automaticSpacing,
  blockSpacing,
  byteSpacing,
  type Spacing,
} from './fqi/write/spacing.ts';
export { FASTQ_LINES } from './fqi/format.ts';
export { findIndexOf, indexPathFor } from './fqi/index-path.ts';
export { describeIndex } from './fqi/read/describe-index.ts';
export { IndexedFile, type Slice } from './fqi/read/indexed-file.ts';
export { INFLATE_STRETCH } from './fqi/read/inflate-from.ts';
export { sourceFromChunks } from './io/byte-source.ts';
export { LINE_FEED } from './io/lines.ts';
