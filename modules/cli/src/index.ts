export * from './description.ts';
export { COMMON_OPTIONS, optionsOf, QUERY_OPTIONS, TUNING_OPTIONS } from './options/common.ts';
export { compressionOptions, OUTPUT_OPTIONS } from './options/output.ts';
export { flagOf, fold, isShortFlag } from './options/spelling.ts';
export { rangeOf } from './options/values.ts';
export { defaultInWords, EXIT_STATUSES, signatureOf, SPELLINGS, synopses } from './options/wording.ts';
export { type Executable, runTool } from './run-tool.ts';
export { inputPaths, outputPaths } from './mate-files.ts';
export * from './workflow.ts';
