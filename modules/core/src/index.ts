export { compressionForName, type CompressionOptions } from './compression/compress.ts';
export * from './errors.ts';
export { FASTQ_LINES, unusableIndex } from './fqi/format.ts';
export { findIndexOf, indexPathFor } from './fqi/index-path.ts';
export { describeIndex } from './fqi/read/describe-index.ts';
export { IndexedFile, type Slice } from './fqi/read/indexed-file.ts';
export { buildIndex } from './fqi/write/build-index.ts';
export { CHECK_LINE_GROUP } from './fqi/write/check-groups.ts';
export {
  automaticBlockInterval,
  automaticSpacing,
  blockSpacing,
  byteSpacing,
  type Spacing,
} from './fqi/write/spacing.ts';
export { copyToHeap, heap, type Span } from './heap.ts';
export { type ByteSource, sourceFromChunks } from './io/byte-source.ts';
export {
  formatOfName,
  lineFormatOfName,
  mustDropScores,
  refuseOtherFormat,
  withoutCompression,
} from './io/file-formats.ts';
export type { Input } from './io/input.ts';
export { describeByte, LINE_FEED, SPACE, ZERO } from './io/lines.ts';
export type { Output } from './io/output.ts';
export { fileIdentity, inputDescriptor, NOWHERE } from './io/paths.ts';
export { GATHER_TASK, Scatter } from './io/scatter.ts';
export {
  parseTable,
  readTypedText,
  type Row,
  startsLikeFormula,
  textCell,
  trimCell,
} from './io/table-text.ts';
export { decodeText } from './io/text.ts';
export { hideSecrets, isS3Url, isUrl, pathPart } from './io/urls.ts';
export { type Detection, detectEncoding } from './quality/detect.ts';
export {
  convertScore,
  HIGHEST_CHARACTER,
  QUALITY_SCALES,
  type QualityEncoding,
} from './quality/encodings.ts';
export { describeGuessedConversion, planQualities, type QualityPlan } from './quality/plan.ts';
export {
  DEFAULT_SAMPLE_BASES,
  DEFAULT_SAMPLE_RECORDS,
  type QualitySample,
  sampleQualities,
} from './quality/sample.ts';
export { ScoreRanges } from './quality/score-ranges.ts';
export { basesOf, countBases, dropScores, leadOf, residuesIn } from './records/bases.ts';
export {
  afterTitle,
  describeRecord,
  freeBlock,
  positionOf,
  recordAt,
  type RecordBlock,
  takeText,
  titleAt,
  titleOf,
} from './records/block.ts';
export { readBarcodeFile } from './records/barcode-file.ts';
export { resemblesIndex, tidyBarcode } from './records/barcodes.ts';
export { RecordDoubts, type Warn } from './records/doubts.ts';
export {
  findInterleaving,
  type Interleaving,
  RECORDS_TO_TELL_INTERLEAVING,
  startsWithMates,
} from './records/interleaving.ts';
export { kinshipOfTitles, MateNameCheck, warnOfCopy } from './records/mate-check.ts';
export {
  kinshipOf,
  MATE_MARK_BYTES,
  mateNumber,
  mateNumberInId,
  mateNumberOf,
  sharedIdLength,
  STRANGERS,
  UNNUMBERED,
} from './records/mate-names.ts';
export { checkMateCounts, readInStep } from './records/mates.ts';
export { openReads, type Reads } from './records/open-reads.ts';
export { BYTE_ORDER_MARK } from './records/reader.ts';
export type { RecordFormat, Syntax } from './records/syntax.ts';
export * from './reads/index.ts';
export * from './tags/index.ts';
export { Run } from './run.ts';
export { fieldAt, RNAME_FIELD } from './sam/syntax.ts';
export { cgroupFolders, numberAfter, processLimits, readSystemFile } from './threads/limits.ts';
export { describeMemoryLimits, outOfMemory } from './threads/memory-budget.ts';
export { checkRoomForNode } from './threads/thread-budget.ts';
export { isWorkerThread, serveJobs } from './threads/serve-jobs.ts';
export type { AnyTask, Task } from './threads/task.ts';
export { INFLATE_STRETCH } from './fqi/read/inflate-from.ts';
export { BamIndex, findBamIndex } from './bam/index/bam-index.ts';
export { type Basecov, readBasecov } from './basecov/read-basecov.ts';
export { countUpTo, firstFrom } from './sorted.ts';
export {
  NO_PRIMERS,
  primerEndAt,
  type Primers,
  primersBetween,
  primerStartAt,
  readPrimers,
} from './bed/primers.ts';
export { type BedRegion, readBed, visitBed } from './bed/read-bed.ts';
export { readChunks } from './compression/gzip/bgzf-chunks.ts';
export {
  checkReferenceFits,
  type Contig,
  contigFinder,
  type ContigList,
  firstWord,
  missingContig,
} from './contigs.ts';
export { Reference } from './fasta/reference.ts';
export { measureContigs, type MeasuredContig, readContigs, readTitles } from './fasta/scan.ts';
export { Alignment, type AlignmentBlock, freeAlignments } from './alignments/block.ts';
export * from './alignments/codes.ts';
export { type AlignmentHeader, makeHeader } from './alignments/header.ts';
export { type Alignments, openAlignments } from './alignments/open.ts';
export { AlignmentTrimmer, type Trimming } from './alignments/trim.ts';
export { readBamRegions } from './bam/read-regions.ts';
export { cramDecoder } from './cram/samtools.ts';
export { Spool } from './io/spool.ts';
export { Tape, type TapeReader } from './io/tape.ts';
export { fixed, ratio, TextBuilder } from './io/text-builder.ts';
export { SamFormatter } from './sam/format.ts';
export { TextOutput } from './io/text-output.ts';
export { escapeMarkup, Frame, svgDocument, svgText } from './svg.ts';
export { Allele, ALLELE_KIND, type AlleleKind } from './vcf/allele.ts';
export { CallEvidence } from './vcf/call-evidence.ts';
export { Genotype, GENOTYPE_KEY, NO_CALL } from './vcf/genotype.ts';
export { VCF_COLUMN, type VcfHeader } from './vcf/header.ts';
export { openVcf, type Vcf, type VcfBlock } from './vcf/open.ts';
export { VcfRecord } from './vcf/record.ts';
export { mergeSorted, readRun, type SortedRun, spoolSorted } from './alignments/sort.ts';
export { orderedMap } from './threads/ordered-map.ts';
export { RecordBuilder, type RecordChanges } from './bam/record-builder.ts';
export { findTextTag } from './bam/tags.ts';
export { BamWriter } from './bam/writer.ts';
export * from './statistics/index.ts';
