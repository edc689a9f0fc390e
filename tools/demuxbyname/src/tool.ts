import { inputPaths, type Tool } from '@readsmith/cli';
import {
  flowOf,
  type Input,
  type Log,
  openReads,
  type Output,
  type Reads,
  type RecordBlock,
  type Report,
  type Run,
  SCATTER_STAGES,
  UsageError,
  WarningQueue,
} from '@readsmith/core';
import {
  applyPlan,
  Pairing,
  planQualities,
  type QualityPlan,
  reportedLayout,
  warnOfQualityChanges,
} from '@readsmith/reads';
import { type SampleListing, SamBarcodes } from '@readsmith/samples';
import { description, type Options } from './description.ts';
import { keyRule } from './keys/finder.ts';
import { warnOfFlowCells } from './keys/flow-cells.ts';
import { warnOfLanes } from './keys/lanes.ts';
import { addIndexInputs, memoryOfKeyed, ReadKeys } from './keys/read-keys.ts';
import { readNames, readSheet } from './listing.ts';
import { chooseMode, type KeyMode } from './mode.ts';
import { Bins, type Patterns, patternsOf } from './output/bins.ts';
import { Distributor } from './output/distributor.ts';
import { LIST_PARTS } from './output/list-parts.ts';
import { examineUnmatched, warnOfCauses } from './report/causes.ts';
import { countsOf, multiqcContent, reportCounts, statsTable } from './report/counts.ts';
import { FIND_SAMPLES } from './routing/find-samples.ts';
import { matchNames, matchSheet } from './routing/matching.ts';
import { findCommonSamples } from './routing/rare-samples.ts';

export default {
  description,
  stages: [FIND_SAMPLES, LIST_PARTS, ...SCATTER_STAGES],
  execute: demultiplex,
} satisfies Tool<typeof description.options>;

async function demultiplex(options: Options, run: Run, log: Log): Promise<Report> {
  const mode = chooseMode(options, log);
  const patterns = patternsOf(options);
  const sheet = await readSheet(mode, options, run, log);
  const listing = sheet?.listing ?? (await readNames(mode, options, run, log));
  const hasIndexes = sheet !== undefined && sheet.barcodes.length > 0;
  const byName = listing && !hasIndexes ? matchNames(listing, mode, options, log) : undefined;
  const rule = keyRule(mode, options, listing ? longestName(listing) : options.length);
  const inputs = inputPaths(options.in, options.in2).map((path) => run.addInput(path));
  const indexReads = addIndexInputs(options, run);
  const statsFile = await createTable(options.stats, run);
  const multiqcFile = await createTable(options.multiqc, run);

  const readerLog = new WarningQueue(log);
  const pairing = await Pairing.of(inputs, options.interleaved, splitsMates(patterns), readerLog);
  const qualities = await planConversion(inputs, options, readerLog);
  const { layout } = pairing;
  const readKeys = new ReadKeys({ reads: inputs[0]!, layout, indexReads, rule, sheet, lane: options.lane });
  const matching = hasIndexes ? await matchSheet(sheet, readKeys, options, log) : byName;
  const rules = {
    rule: matching?.rule,
    rulesOfLanes: matching?.rulesOfLanes ?? new Map(),
    listed: [...new Set(listing?.values())],
  };
  const common = options.minReads > 1 ? await findCommonSamples(readKeys, rules, options, run) : undefined;
  const reads = await openReads(await Promise.all(inputs.map((input) => input.open())));
  checkLayout(reads, pairing, patterns, mode);

  const bins = new Bins(run, options, patterns, reads);
  await bins.openUnmatched();
  const listed = rules.listed.map((name) => bins.sample(name));
  if (options.keepEmpty) for (const bin of listed) await bins.open(bin);
  const {
    settings: keys,
    batches,
    indexFiles,
  } = await readKeys.open(reads, log, (blocks) => {
    pairing.check(blocks);
    if (qualities) blocks.forEach((block) => convertScores(block, qualities));
  });
  const parts = { keys, ...bins.cuts };
  const jobs = run.jobs.forLightWork;
  const flow = flowOf(jobs, batches, { memoryOf: memoryOfKeyed, warnings: readerLog })
    .through(FIND_SAMPLES, { keys, samples: { ...rules, common }, threads: jobs.threads })
    .through(LIST_PARTS, parts);
  const distributor = new Distributor(bins, listed, readKeys.readsPerKey, parts, flow.counters);
  const counters = await flow.into(async (batch, memory) => {
    if (batch.findings) indexFiles!.review(batch.findings);
    await distributor.add(batch, memory);
  });
  pairing.finish();
  await indexFiles?.finish();
  await bins.scatter.finish();

  if (keys.lanes) warnOfLanes(sheet!, keys.lanes, counters, bins.samples, log);
  if (keys.flowCells) warnOfFlowCells(sheet!, keys.flowCells, options.flowCell !== undefined, counters, log);
  new SamBarcodes(counters).warn(log);
  const counts = countsOf(bins, common !== undefined);
  await statsFile?.write(statsTable(counts));
  await multiqcFile?.write(multiqcContent(counts));
  if (qualities) warnOfQualityChanges(qualities, inputs, { from: '--qin', to: '--qout' }, log);
  const outcome = { mode, listing, matching, samples: bins.samples, unmatched: bins.unmatched };
  const unmatchedKeys = examineUnmatched(distributor.unmatchedCounts.list(), outcome);
  warnOfCauses(unmatchedKeys, outcome, log);
  return {
    mode,
    layout: reportedLayout(layout),
    ...matching?.choices,
    ...reportCounts(counts, unmatchedKeys, log),
  };
}

function longestName(listing: SampleListing): number {
  return [...listing.keys()].reduce((most, name) => Math.max(most, name.length), 0);
}

async function createTable(path: string | undefined, run: Run): Promise<Output | undefined> {
  return path === undefined ? undefined : run.createOutput(path, {}, true);
}

function splitsMates({ samples, unmatched }: Patterns): boolean {
  return samples.length > 1 || unmatched.length > 1;
}

function checkLayout({ format }: Reads, { layout }: Pairing, patterns: Patterns, mode: KeyMode): void {
  if (mode === 'chrom' && format && format !== 'SAM')
    throw new UsageError(`--chrom needs SAM, and the input is ${format}`);
  if (format === 'SAM' && layout !== 'single')
    throw new UsageError("each SAM record goes by its own key: leave out '#', --out2 and --interleaved");
  if (layout === 'single' && splitsMates(patterns))
    throw new UsageError("'#' and --out2 are for mates, and the input has none; '##' is a plain '#'");
}

async function planConversion(
  inputs: readonly Input[],
  { qin, qout }: Options,
  log: Log,
): Promise<QualityPlan | undefined> {
  if (qout === 'same') return undefined;
  return planQualities(inputs, { from: qin, to: qout }, (message) => log.warn(message));
}

function convertScores(block: RecordBlock, plan: QualityPlan): void {
  if (block.format !== 'FASTQ') throw new UsageError(`--qout needs FASTQ, and the input is ${block.format}`);
  applyPlan(plan, block);
}
