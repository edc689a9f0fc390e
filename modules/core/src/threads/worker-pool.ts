import { processLimits } from './limits.ts';
import { type JobRunner, type Task, THIS_THREAD } from './task.ts';
import { WorkerHandle } from './worker-handle.ts';

/** Enough to keep a worker busy while the main thread reads, or does a job itself. */
const JOBS_PER_WORKER = 3;
/** Starting a worker takes longer than this many jobs, so a small input starts none. */
const JOBS_BEFORE_FIRST_WORKER = 4;

const FILES_PER_WORKER = 4;
const FILES_KEPT_BACK = 40;
/** With room to grow. A new worker reserves 45 MB in Node 20 and 24, and 330 MB in Node 26. */
const ADDRESS_SPACE_PER_WORKER = (parseInt(process.versions.node) > 24 ? 430 : 200) * 2 ** 20;
const ADDRESS_SPACE_KEPT_BACK = 2600 * 2 ** 20;

/**
 * Spreads jobs over `threads` threads, of which the calling thread is one: it does a job itself whenever no
 * worker has room. Workers are started only as that keeps happening, and one that cannot start is done without.
 */
export class WorkerPool implements JobRunner {
  readonly threads: number;
  readonly #script: string;
  readonly #workers: WorkerHandle[] = [];
  #jobsDoneHere = 0;

  /** `script` calls `serveJobs` when it is run as a worker. */
  constructor(threads: number, script: string) {
    this.threads = threads === 1 ? 1 : Math.min(threads, 1 + affordableWorkers());
    this.#script = script;
  }

  run<Job, Result>(task: Task<Job, Result>, job: Job): Promise<Result> {
    const worker = this.#leastBusyWorker();
    if (worker) return worker.run(task.name, job) as Promise<Result>;
    if (++this.#jobsDoneHere > JOBS_BEFORE_FIRST_WORKER) this.#grow();
    return THIS_THREAD.run(task, job);
  }

  stop(): void {
    for (const worker of this.#workers) worker.stop();
  }

  #leastBusyWorker(): WorkerHandle | undefined {
    let chosen: WorkerHandle | undefined;
    for (const worker of this.#workers) {
      worker.collectReplies();
      if (worker.state === 'ready' && worker.jobCount < (chosen?.jobCount ?? JOBS_PER_WORKER))
        chosen = worker;
    }
    return chosen;
  }

  /** At most doubles the workers at a time, so that a job which needs few does not pay for many. */
  #grow(): void {
    const started = this.#workers.length;
    const starting = this.#workers.filter((worker) => worker.state === 'starting').length;
    if (started + 1 < this.threads && starting < Math.max(1, started - starting)) {
      this.#workers.push(new WorkerHandle(this.#script));
    }
  }
}

/** V8 ends the whole process if a new thread passes a limit, so the limits are heeded beforehand. */
function affordableWorkers(): number {
  const { openFiles, addressSpace } = processLimits();
  const byFiles = (openFiles - FILES_KEPT_BACK) / FILES_PER_WORKER;
  const byAddressSpace = (addressSpace - ADDRESS_SPACE_KEPT_BACK) / ADDRESS_SPACE_PER_WORKER;
  return Math.max(0, Math.floor(Math.min(byFiles, byAddressSpace)));
}
