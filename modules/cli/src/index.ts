export * from './description.ts';
export { COMMON_OPTIONS, optionsOf, QUERY_OPTIONS, TUNING_OPTIONS } from './options/common.ts';
export { APPEND_REFUSAL, compressionOptions, OUTPUT_OPTIONS } from './options/output.ts';
export { flagOf, isShortFlag } from './options/spelling.ts';
export { booleanOf, parseNumber, rangeOf } from './options/values.ts';
export { defaultInWords, EXIT_STATUSES, signatureOf, SPELLINGS, synopses } from './options/wording.ts';
export { runTool } from './run-tool.ts';
export { inputPaths, outputPaths, plainPercents, splitMates, stemOf } from './mate-files.ts';
export * from './workflow.ts';
export * from './options/fastqindex.ts';
export * from './options/reads.ts';
export {
  checkWholePairs,
  describeOrphan,
  judgeInterleaving,
  NOT_INTERLEAVED_ADVICE,
  Pairing,
  refuseSameFile,
} from './pairing.ts';
export { warnOfQualityChanges, warnOfQualityLimits } from './quality-warnings.ts';
export { splitFileLists } from './file-lists.ts';
export { parseFlags } from './options/sam-flags.ts';
export * from './options/selection.ts';
