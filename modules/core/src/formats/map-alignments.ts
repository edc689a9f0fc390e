// On this one path, stages see every record of SAM, BAM or CRAM once, with as little as can be on the main thread.
import type { Input } from '../io/input.ts';
import type { Run } from '../io/run.ts';
import { BatchMemory } from '../runtime/batch-memory.ts';
import { type Flow, flowOf } from '../runtime/flow.ts';
import { THIS_THREAD } from '../runtime/job-runner.ts';
import { type AlignmentBlock, blocksAfter, freeAlignments, memoryOfAlignments } from './alignment/block.ts';
import type { BamPart } from './bam/parts/part.ts';
import { readBamPart } from './bam/parts/read-part.ts';
import { orInTurn, splitBam, type SplitOptions } from './bam/parts/split.ts';
import type { Contig } from './contigs.ts';
import type { Alignments } from './open-alignments.ts';
import { allocationsOf, type RecordBlock } from './record/block.ts';
import { SamEncoder } from './sam/encode.ts';

/** A copy of more names on every worker would take more memory than the workers are worth. */
const MAX_SENT_NAMES = 100_000;
/** The results of so many parts fit the heap, however many threads there are. */
const MAX_PARTS_UNDER_WAY = 96;
const PARTS_PER_THREAD = 4;

/** A stage reads a batch with `batchReader`. A part's records are numbered from its start, and not the file's. */
export type AlignmentBatch =
  | { readonly kind: 'part'; readonly part: BamPart }
  | { readonly kind: 'block'; readonly block: AlignmentBlock }
  | { readonly kind: 'lines'; readonly lines: RecordBlock };

export interface MapOptions<Result> {
  /** With these, a local BAM file is read in parts. If a stage throws a FileError on one, it is given in blocks. */
  readonly split?: SplitOptions;
  /** This says whether the stages need the contigs' names themselves. */
  readonly needsNames: boolean;
  /** Adds the stages. `named` is for `batchReader`, and is empty where nothing needs the header's contigs. */
  through(flow: Flow<AlignmentBatch>, named: readonly Contig[]): Flow<Result>;
}

/** Gives a result for each batch, in the file's order. Each tells how many records its batch had. */
export async function* mapAlignments<Result extends { readonly recordCount: number }>(
  run: Run,
  input: Input,
  alignments: Alignments,
  options: MapOptions<Result>,
): AsyncGenerator<Result, void> {
  const named = options.needsNames || alignments.samLines ? alignments.header.contigs : [];
  const jobs = named.length > MAX_SENT_NAMES ? THIS_THREAD : run.jobs;
  // The work is heavy only where there is text to parse or format.
  const jobsInTurn = named.length === 0 ? jobs.forLightWork : jobs;
  let recordsDone = 0;
  const inTurn = (): AsyncGenerator<Result, void> => {
    const flow = flowOf(jobsInTurn, batchesAfter(alignments, recordsDone), { memoryOf });
    return options.through(flow, named).results();
  };
  const parts = options.split && (await splitBam(run, input, alignments, options.split));
  if (!parts) return yield* inTurn();
  const capacity = Math.min(MAX_PARTS_UNDER_WAY, PARTS_PER_THREAD * jobs.threads);
  const flow = flowOf(jobs, batchesOf(parts), { weigh: () => 1, capacity });
  for await (const result of orInTurn(options.through(flow, named).results(), inTurn)) {
    recordsDone += result.recordCount;
    yield result;
  }
}

/** A part's block is valid until the next is taken. Other batches have one block, which lasts as their memory does. */
export function batchReader(
  named: readonly Contig[],
): (batch: AlignmentBatch, memory: BatchMemory) => Generator<AlignmentBlock, void> {
  let encoder: SamEncoder | undefined;
  return function* (batch, memory) {
    if (batch.kind === 'part') yield* freeingEach(readBamPart(batch.part));
    else if (batch.kind === 'block') yield batch.block;
    else {
      const block = (encoder ??= new SamEncoder(named)).encode(batch.lines);
      // The batch's memory has the lines already.
      for (const span of memoryOfAlignments({ ...block, lines: undefined }).spans) memory.adopt(span);
      yield block;
    }
  };
}

function* freeingEach(blocks: Iterable<AlignmentBlock>): Generator<AlignmentBlock, void> {
  for (const block of blocks) {
    try {
      yield block;
    } finally {
      freeAlignments(block);
    }
  }
}

function* batchesOf(parts: Iterable<BamPart>): Generator<AlignmentBatch> {
  for (const part of parts) yield { kind: 'part', part };
}

async function* batchesAfter(
  { blocks, samLines }: Alignments,
  records: number,
): AsyncGenerator<AlignmentBatch> {
  if (samLines) for await (const lines of samLines) yield { kind: 'lines', lines };
  else for await (const block of blocksAfter(blocks, records)) yield { kind: 'block', block };
}

function memoryOf(batch: AlignmentBatch): BatchMemory {
  if (batch.kind === 'lines') return new BatchMemory(allocationsOf(batch.lines));
  return batch.kind === 'block' ? memoryOfAlignments(batch.block) : new BatchMemory();
}
