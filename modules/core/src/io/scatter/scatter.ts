import { heap, type Span } from '../../runtime/heap.ts';
import type { JobRunner } from '../../runtime/job-runner.ts';
import type { AnyStage } from '../../runtime/stage.ts';
import { IS_STRESSED } from '../../runtime/stress.ts';
import type { Output } from '../output.ts';
import { BLOCK_BYTES } from '../streams/block-size.ts';
import { GATHER_PIECES } from './gather-pieces.ts';
import { PART_BYTES, PartTable } from './part-table.ts';
import { type LabelledParts, type OutputPiece, SORT_PARTS } from './sort-parts.ts';
import { type PlacedPiece, STORE_PIECES } from './store-pieces.ts';

/** Each output should get a few full BGZF blocks from a batch, and a write that is worth opening its file for. */
const BATCH_BYTES_PER_OUTPUT = 128 << 10;
const MIN_BATCH_BYTES = 4 << 20;
/** Two batches are held: one that is being filled, and one that is being written. */
const MAX_BATCH_BYTES = IS_STRESSED ? 8 * BLOCK_BYTES : 64 << 20;
const MAX_BATCH_PARTS = 1 << 20;
const JOBS_UNDER_WAY_PER_THREAD = 4;
/** Two threads share the work evenly without jobs that store. */
const MIN_THREADS_TO_STORE = 3;

/** A tool that uses a Scatter lists these among its stages. */
export const SCATTER_STAGES: readonly AnyStage[] = [SORT_PARTS, GATHER_PIECES, STORE_PIECES];

class Batch {
  readonly tables: LabelledParts[] = [];
  /** These allocations are freed once the batch is written. */
  readonly held: Span[] = [];
  parts = 0;
  bytes = 0;
  /** It is set once the parts are sorted, and gives the pieces of one job at a time. */
  jobs: Iterator<OutputPiece[]> | undefined;
}

/**
 * Sends parts of blocks to any number of outputs, in order, with memory that does not grow with that number. No
 * output has a buffer: blocks are held until they make a batch, whose parts are sorted by output, gathered,
 * compressed and stored by jobs while the next batch is read. Where a batch ends depends on the input alone.
 */
export class Scatter {
  readonly #jobs: JobRunner;
  readonly #outputs: Output[] = [];
  readonly #singleParts: { readonly output: number; readonly start: number; readonly end: number }[] = [];
  #filling = new Batch();
  #draining: Batch | undefined;
  #sorting: Promise<void> = Promise.resolve();
  /** The writing of the last batch lags behind the filling of this one by so many bytes. */
  #lag = 0;
  readonly #underWay: Promise<void>[] = [];
  #lastPlaced: Promise<unknown> = Promise.resolve();
  #lastStored: Promise<void> = Promise.resolve();

  constructor(jobs: JobRunner) {
    this.#jobs = jobs;
  }

  /** Returns the output's number. Nothing else may write to it. */
  addOutput(output: Output): number {
    return this.#outputs.push(output) - 1;
  }

  /** Adds one part, such as a header. Its bytes must outlive the Scatter, or lie in the next texts that it is given. */
  addPart(output: number, start: number, end: number): void {
    this.#singleParts.push({ output, start, end });
  }

  /** Takes over the allocations of a PartTable and of the texts that its parts lie in. */
  async add(parts: LabelledParts, texts: readonly Span[]): Promise<void> {
    const batch = this.#filling;
    this.#listSingleParts();
    this.#list(parts);
    // A short block has a whole block's allocation.
    const bytes = texts.reduce((sum, { length }) => sum + Math.max(length, BLOCK_BYTES), 0);
    batch.held.push(...texts);
    batch.bytes += bytes;
    this.#lag += bytes;
    await this.#drain();
    const wanted = Math.max(MIN_BATCH_BYTES, this.#outputs.length * BATCH_BYTES_PER_OUTPUT);
    if (batch.bytes >= Math.min(wanted, MAX_BATCH_BYTES) || batch.parts >= MAX_BATCH_PARTS)
      await this.#turn();
  }

  async finish(): Promise<void> {
    this.#listSingleParts();
    await this.#turn();
    await this.#drainAll();
    await this.#lastStored;
  }

  #listSingleParts(): void {
    const parts = this.#singleParts.splice(0);
    if (parts.length === 0) return;
    const table = new PartTable(parts.length);
    parts.forEach(({ start, end }, label) => table.add(label, start, end));
    this.#list({ table: table.span, outputs: Uint32Array.from(parts, ({ output }) => output) });
  }

  #list(parts: LabelledParts): void {
    this.#filling.tables.push(parts);
    this.#filling.parts += parts.table.length / PART_BYTES;
  }

  async #turn(): Promise<void> {
    await this.#drainAll();
    this.#draining = this.#filling;
    this.#filling = new Batch();
    this.#lag = 0;
    this.#sorting = this.#sort(this.#draining);
    // The next turn meets the error.
    this.#sorting.catch(() => undefined);
  }

  async #sort(batch: Batch): Promise<void> {
    const unsorted = { tables: batch.tables, outputCount: this.#outputs.length };
    const { list, pieces } = await this.#jobs.forLightWork.run(SORT_PARTS, unsorted);
    batch.held.push(list);
    batch.jobs = groupIntoJobs(pieces);
  }

  async #drainAll(): Promise<void> {
    await this.#sorting;
    this.#lag = Infinity;
    await this.#drain();
  }

  /** Jobs start at the pace of the input, as a whole batch at once would leave most of them to this thread. */
  async #drain(): Promise<void> {
    while (this.#draining?.jobs && this.#lag > 0) {
      const next = this.#draining.jobs.next();
      if (next.done) {
        const { held } = this.#draining;
        this.#draining = undefined;
        await this.#enqueue(this.#lastStored.then(() => held.forEach((span) => heap().free(span))));
      } else {
        for (const { bytes } of next.value) this.#lag -= bytes;
        await this.#enqueue(this.#encodeAndStore(next.value, this.#lastStored));
      }
    }
  }

  async #enqueue(stored: Promise<void>): Promise<void> {
    // A later call meets the error.
    stored.catch(() => undefined);
    this.#lastStored = stored;
    this.#underWay.push(stored);
    if (this.#underWay.length > JOBS_UNDER_WAY_PER_THREAD * this.#jobs.threads) await this.#underWay.shift();
  }

  /** Pieces get their places in order, and then need not wait for earlier ones. Faults still come in order. */
  async #encodeAndStore(pieces: readonly OutputPiece[], before: Promise<void>): Promise<void> {
    const outputs = pieces.map(({ output }) => this.#outputs[output]!);
    const room = heap().allocate(
      pieces.reduce((sum, { bytes }, index) => sum + outputs[index]!.encoder.bound(bytes), 0),
    );
    const codecs = outputs.map(({ encoder }) => encoder.codec);
    const encoding = this.#jobs.run(GATHER_PIECES, { pieces, codecs, room });
    const placing = Promise.all([encoding, this.#lastPlaced]).then(([lengths]) =>
      this.#place(outputs, lengths, room.at),
    );
    this.#lastPlaced = placing;
    const storing = placing.then(async (placed) => {
      if (placed.length > 0) await this.#jobs.run(STORE_PIECES, placed);
    });
    storing.catch(() => undefined);
    await before;
    await storing;
    heap().free(room);
  }

  /** Gives the pieces that a job can store, and writes the others, such as those for a pipe. */
  async #place(outputs: readonly Output[], lengths: readonly number[], at: number): Promise<PlacedPiece[]> {
    const placed: PlacedPiece[] = [];
    for (const [index, output] of outputs.entries()) {
      const bytes = { at, length: lengths[index]! };
      const room =
        this.#jobs.threads >= MIN_THREADS_TO_STORE ? output.reserveEncoded(bytes.length) : undefined;
      if (room) placed.push({ name: output.name, room, bytes });
      else await output.writeEncoded(heap().view(bytes));
      at += bytes.length;
    }
    return placed;
  }
}

/** A job has about a block's worth of pieces. */
function* groupIntoJobs(pieces: readonly OutputPiece[]): Generator<OutputPiece[], void> {
  let job: OutputPiece[] = [];
  let bytes = 0;
  for (const piece of pieces) {
    if (job.length > 0 && bytes + piece.bytes > BLOCK_BYTES) {
      yield job;
      [job, bytes] = [[], 0];
    }
    job.push(piece);
    bytes += piece.bytes;
  }
  if (job.length > 0) yield job;
}
