export { BatchMemory } from './batch-memory.ts';
export { countUpTo, firstFrom } from './binary-search.ts';
export { countsAt, CountTable } from './count-table.ts';
export { Counters } from './counters.ts';
export {
  ClosedPipeError,
  errorCode,
  FileError,
  formatCount,
  plural,
  quote,
  ReadsmithError,
  systemFailure,
  UsageError,
} from './errors.ts';
export { booleanOf, flagOf, givenFlags } from './flags.ts';
export { Flow, flowOf } from './flow.ts';
export { copyToHeap, heap, type Span } from './heap.ts';
export { IntegerList, integersOf } from './integer-list.ts';
export { JobRunner, THIS_THREAD } from './job-runner.ts';
export { cgroupFolders, numberAfter, processLimits, readSystemFile } from './limits.ts';
export type { Log, Report, Warn } from './log.ts';
export { describeMemoryLimits, outOfMemory } from './memory-budget.ts';
export type {
  BooleanOption,
  Choice,
  ChoiceOption,
  NumberOption,
  OptionSpec,
  OptionSpecs,
  OptionValues,
} from './options.ts';
export { isWorkerThread, serveJobs } from './serve-jobs.ts';
export { createSharedTable, type SharedTable, TableView } from './shared-table.ts';
export type { AnyStage, Stage } from './stage.ts';
export { IS_STRESSED } from './stress.ts';
export { checkRoomForNode } from './thread-budget.ts';
export { hideSecrets, isS3Url, isUrl, pathPart } from './urls.ts';
export { WarningQueue } from './warning-queue.ts';
