import type { Chain } from './chain.ts';
import { Counters } from './counters.ts';
import { errorCode } from './errors.ts';
import type { JobMemory } from './job-memory.ts';
import { JobRunner, type ReservedWorker } from './job-runner.ts';
import { processLimits } from './limits.ts';
import { PooledChain } from './pooled-chain.ts';
import type { Link } from './stage.ts';
import { INPUTS_STAY_HERE, IS_STRESSED } from './stress.ts';
import { startIoThreads, threadBudget } from './thread-budget.ts';
import { WorkerHandle } from './worker-handle.ts';

/** So many jobs keep a worker busy while the main thread reads, or does a job itself. */
const JOBS_PER_WORKER = 3;
/** Starting a worker takes longer than this many jobs, so a small input starts none. */
const JOBS_BEFORE_FIRST_WORKER = 4;
/** A reserved worker's own requests count too, so it takes other jobs only while it is ahead of its reader. */
const JOBS_PER_RESERVED_WORKER = 2;
/** Two threads share the work evenly as it is, and text that stays on one core is parsed sooner. */
const MIN_THREADS_TO_RESERVE = IS_STRESSED ? 2 : 3;
/** A small pool cannot spare a worker, whatever share a stage asks for. */
const MIN_WORKERS_PER_STAGE = 6;
/** Compiling a large stage takes over a second, which is a small part of so much CPU time. */
const CPU_SECONDS_PER_WORKER = 8;

const FILES_PER_WORKER = 4;
const FILES_KEPT_BACK = 40;

/**
 * Spreads jobs over `threads` threads, of which the calling thread is one: it does a job itself whenever no
 * worker has room. Workers are started only while jobs find none idle, and one that cannot start is done without.
 */
export class WorkerPool extends JobRunner {
  readonly threads: number;
  readonly #script: string;
  readonly #memory: JobMemory;
  readonly #workers: WorkerHandle[] = [];
  readonly #reserved = new Set<WorkerHandle>();
  #jobsSeen = 0;
  #mayGrow = true;

  /** `script` calls `serveJobs` when it is run as a worker. */
  constructor(threads: number, script: string, memory: JobMemory) {
    super();
    this.threads = Math.min(threads, 1 + affordableWorkers(memory));
    this.#memory = memory;
    this.#script = script;
  }

  open(links: readonly Link[], counters: Counters): Chain {
    const share = Math.min(...links.map(({ stage }) => stage.firstShareOfWorkers ?? 1));
    const count = Math.max(MIN_WORKERS_PER_STAGE, Math.ceil(share * (this.threads - 1)));
    const maxJobs = Math.max(...links.map(({ stage }) => stage.jobsPerWorker ?? JOBS_PER_WORKER));
    return new PooledChain(links, counters, () =>
      IS_STRESSED ? this.#nextInTurn() : this.#chooseAmongFirst(count, maxJobs),
    );
  }

  override get canReserveWorker(): boolean {
    return this.threads >= MIN_THREADS_TO_RESERVE && !INPUTS_STAY_HERE;
  }

  override reserveWorker(): ReservedWorker | undefined {
    if (!this.canReserveWorker || 2 * this.#reserved.size >= this.threads) return undefined;
    const findSpare = (): WorkerHandle | undefined =>
      this.#workers.find((worker) => worker.state !== 'ended' && !this.#reserved.has(worker));
    if (!findSpare()) this.#grow();
    const worker = findSpare();
    if (!worker) return undefined;
    this.#reserved.add(worker);
    return {
      state() {
        worker.collectReplies();
        return worker.state;
      },
      open: (links) => new PooledChain(links, new Counters(), () => worker),
      release: () => void this.#reserved.delete(worker),
    };
  }

  stop(): void {
    this.#mayGrow = false;
    for (const worker of this.#workers) worker.stop();
  }

  #chooseAmongFirst(firstCount: number, maxJobs: number): WorkerHandle | undefined {
    const chosen = this.#chooseWorker(maxJobs);
    if (!chosen || this.#workers.indexOf(chosen) < firstCount) return chosen;
    const count = Math.max(firstCount, Math.floor(cpuSeconds() / CPU_SECONDS_PER_WORKER));
    if (this.#workers.indexOf(chosen) < count) return chosen;
    const able = this.#workers
      .slice(0, count)
      .filter((each) => each.state === 'ready' && !this.#reserved.has(each));
    return able.sort((a, b) => a.jobCount - b.jobCount)[0] ?? chosen;
  }

  #chooseWorker(maxJobs: number): WorkerHandle | undefined {
    let chosen: WorkerHandle | undefined;
    for (const worker of this.#workers) {
      if (worker.jobCount > 0 || worker.state === 'starting') worker.collectReplies();
      if (this.#reserved.has(worker)) continue;
      if (worker.state === 'ready' && worker.jobCount < (chosen?.jobCount ?? maxJobs)) chosen = worker;
      if (chosen?.jobCount === 0) return chosen;
    }
    if (++this.#jobsSeen > JOBS_BEFORE_FIRST_WORKER && !this.#isGrowingFast()) this.#grow();
    return chosen ?? this.#reservedWithRoom();
  }

  /** While the pool can still grow, new workers are the better help. */
  #reservedWithRoom(): WorkerHandle | undefined {
    if (this.#mayGrow && this.#workers.length + 1 < this.threads) return undefined;
    return [...this.#reserved].find(
      ({ state, jobCount }) => state === 'ready' && jobCount < JOBS_PER_RESERVED_WORKER,
    );
  }

  /** Under stress, each worker takes a job in turn, even before it has started. */
  #nextInTurn(): WorkerHandle | undefined {
    this.#grow();
    return this.#workers[this.#jobsSeen++ % this.#workers.length];
  }

  /** The workers at most double at a time, so that a job which needs few does not pay for many. */
  #isGrowingFast(): boolean {
    const starting = this.#workers.filter((worker) => worker.state === 'starting').length;
    return starting >= Math.max(1, this.#workers.length - starting);
  }

  #grow(): void {
    if (!this.#mayGrow || this.#workers.length + 1 >= this.threads) return;
    this.#mayGrow = this.#memory.admitWorker();
    if (!this.#mayGrow) return;
    if (this.#workers.length === 0) startIoThreads();
    try {
      this.#workers.push(new WorkerHandle(this.#script));
    } catch (error) {
      // The user's other processes may have taken the threads that were spare at the start.
      if (errorCode(error) !== 'ERR_WORKER_INIT_FAILED') throw error;
      this.#mayGrow = false;
    }
  }
}

function cpuSeconds(): number {
  return process.cpuUsage().user / 1e6;
}

/** V8 ends the whole process if a new thread passes a limit, so the limits are heeded beforehand. */
function affordableWorkers(memory: JobMemory): number {
  const byFiles = Math.floor((processLimits().openFiles - FILES_KEPT_BACK) / FILES_PER_WORKER);
  return Math.max(0, Math.min(byFiles, memory.affordableWorkers, threadBudget()));
}
