import type { BatchMemory } from './batch-memory.ts';
import type { Counters } from './counters.ts';

/**
 * A stage does one kind of work on batches. Settings and batches are copied between threads, so they are plain data,
 * and bulk bytes stay in the heap. A stage is never given a second batch on one thread while the first is unfinished.
 */
export interface Stage<Settings, In, Out> {
  /** A worker finds the stage by its name, which is therefore unique within an executable. */
  readonly name: string;
  /** An ordered stage sees every batch in input order, on the main thread. Its settings need not be plain. */
  readonly ordered?: true;
  /**
   * Each thread compiles a stage's code for itself. A stage with much code, which shares the pool with other work, can
   * spare that time and memory by starting on a share of the workers. It gets the others as the run grows long.
   */
  readonly firstShareOfWorkers?: number;
  /** A stage whose jobs come in bursts can have more of them wait at a worker, before the main thread takes one. */
  readonly jobsPerWorker?: number;
  /** It is called once on the main thread, and once on each worker that gets a batch. */
  create(settings: Settings, counters: Counters): Transform<In, Out>;
}

export type Transform<In, Out> = (batch: In, memory: BatchMemory) => Out | Promise<Out>;

export type AnyStage = Stage<never, never, unknown>;

/** A link is a stage with its settings. */
export interface Link {
  readonly stage: AnyStage;
  readonly settings: unknown;
}
