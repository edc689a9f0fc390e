export type { CompressionOptions, OutputCompression } from './compression/compress.ts';
export * from './errors.ts';
export { heap, type Span } from './heap.ts';
export { type ByteSource, sourceFromBytes } from './io/byte-source.ts';
export type { Input } from './io/input.ts';
export type { Output } from './io/output.ts';
export { decodeText } from './io/text.ts';
export { Run, type RunSettings } from './run.ts';
export { processLimits, readSystemFile } from './threads/limits.ts';
export { orderedMap } from './threads/ordered-map.ts';
export { isWorkerThread, serveJobs } from './threads/serve-jobs.ts';
export type { AnyTask, JobRunner, Task } from './threads/task.ts';
export { countBases, type FastqBlock, takeText } from './fastq/block.ts';
export { readInStep } from './fastq/mates.ts';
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
