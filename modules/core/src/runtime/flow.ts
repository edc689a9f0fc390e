import { BatchMemory } from './batch-memory.ts';
import type { Chain } from './chain.ts';
import { Counters } from './counters.ts';
import { heap } from './heap.ts';
import { type JobRunner, THIS_THREAD } from './job-runner.ts';
import { orderedMap } from './ordered-map.ts';
import type { Link, Stage } from './stage.ts';
import type { WarningQueue } from './warning-queue.ts';

const MIB = 2 ** 20;
/** These are the jobs that a worker holds, and one whose result is on its way. */
const JOBS_PER_THREAD = 4;
const BASE_CAPACITY_BYTES = 16 * MIB;
const CAPACITY_BYTES_PER_THREAD = 2 * MIB;
/** The results need room too, and so do the inputs' decoders. */
const MAX_SHARE_OF_HEAP = 1 / 8;

export interface FlowOptions<Batch> {
  /** Gives the allocations that come with a batch from the source. The flow then owns them. */
  readonly memoryOf?: (batch: Batch) => BatchMemory;
  /** Gives the bytes that a batch stands for while it is under way. By default they are those of its memory. */
  readonly weigh?: (batch: Batch) => number;
  /** The source waits while so many bytes are under way. */
  readonly capacity?: number;
  /** A source that counts can share its counters with the stages. */
  readonly counters?: Counters;
  /** A source that warns does so through this, if a stage can fail. */
  readonly warnings?: WarningQueue;
}

interface Parcel {
  readonly batch: unknown;
  readonly memory: BatchMemory;
  readonly weight: number;
}

type Source<Batch> = AsyncIterable<Batch> | Iterable<Batch>;

export function flowOf<Batch>(
  jobs: JobRunner,
  source: Source<Batch>,
  options: FlowOptions<Batch> = {},
): Flow<Batch> {
  return new Flow(jobs, source, { counters: new Counters(), ...(options as FlowOptions<unknown>) }, []);
}

/**
 * Batches on their way from a source, through stages, to a sink. Neighbouring stages that need no order make one job.
 * Results come out in the order of the source, and so do failures, so the first fault in a file is the one reported.
 */
export class Flow<Out> {
  /** They hold the counts of all threads once the last batch has been taken. */
  readonly counters: Counters;
  readonly #jobs: JobRunner;
  readonly #source: Source<unknown>;
  readonly #options: FlowOptions<unknown> & { readonly counters: Counters };
  readonly #links: readonly Link[];

  constructor(
    jobs: JobRunner,
    source: Source<unknown>,
    options: FlowOptions<unknown> & { readonly counters: Counters },
    links: readonly Link[],
  ) {
    this.counters = options.counters;
    this.#jobs = jobs;
    this.#source = source;
    this.#options = options;
    this.#links = links;
  }

  through<Settings, Next>(stage: Stage<Settings, Out, Next>, settings: NoInfer<Settings>): Flow<Next> {
    return new Flow(this.#jobs, this.#source, this.#options, [...this.#links, { stage, settings }]);
  }

  /** Gives each result to the sink, on the main thread and in order, and then gives the merged counts. */
  async into(sink: (batch: Out, memory: BatchMemory) => unknown): Promise<Counters> {
    for await (const { batch, memory } of this.#run()) await sink(batch as Out, memory);
    return this.counters;
  }

  /** A result's memory is freed when the next is asked for. */
  async *results(): AsyncGenerator<Out, void> {
    for await (const { batch } of this.#run()) yield batch as Out;
  }

  async *#run(): AsyncGenerator<Parcel, void> {
    const groups = groupByOrder(this.#links);
    const capacity = this.#capacity() / Math.max(1, groups.filter((links) => !isOrdered(links)).length);
    const minWeight = capacity / (JOBS_PER_THREAD * this.#jobs.threads);
    const underWay = new Set<BatchMemory>();
    const chains: Chain[] = [];
    try {
      let parcels = this.#parcels(underWay);
      for (const links of groups) {
        const runner = isOrdered(links) ? THIS_THREAD : this.#jobs;
        const chain = runner.open(links, this.counters);
        chains.push(chain);
        const pass = async (parcel: Parcel): Promise<Parcel> => ({
          ...parcel,
          batch: await chain.run(parcel.batch, parcel.memory),
        });
        const ahead = runner.threads > 1 ? capacity : 0;
        parcels = orderedMap(parcels, pass, ahead, ({ weight }) => Math.max(weight, minWeight));
      }
      for await (const parcel of parcels) {
        yield parcel;
        underWay.delete(parcel.memory);
        parcel.memory.free();
        this.#options.warnings?.batchIsDone();
      }
      for (const chain of chains.splice(0)) await chain.close();
    } finally {
      for (const memory of underWay) memory.free();
      // After a failure, that failure is the one to report.
      await Promise.allSettled(chains.map((chain) => chain.close()));
      this.counters.finish();
    }
  }

  async *#parcels(underWay: Set<BatchMemory>): AsyncGenerator<Parcel, void> {
    const { memoryOf, weigh, warnings } = this.#options;
    for await (const batch of this.#source) {
      const memory = memoryOf?.(batch) ?? new BatchMemory();
      underWay.add(memory);
      warnings?.batchWasRead();
      yield { batch, memory, weight: weigh?.(batch) ?? memory.bytes };
    }
  }

  #capacity(): number {
    const usual = BASE_CAPACITY_BYTES + CAPACITY_BYTES_PER_THREAD * this.#jobs.threads;
    return this.#options.capacity ?? Math.min(usual, MAX_SHARE_OF_HEAP * heap().bytes.length);
  }
}

function groupByOrder(links: readonly Link[]): Link[][] {
  const groups: Link[][] = [];
  for (const link of links) {
    const last = groups.at(-1);
    if (last && isOrdered(last) === isOrdered([link])) last.push(link);
    else groups.push([link]);
  }
  return groups;
}

function isOrdered(links: readonly Link[]): boolean {
  return links[0]!.stage.ordered === true;
}
