import { BatchMemory } from './batch-memory.ts';
import { type Chain, LocalChain } from './chain.ts';
import { Counters } from './counters.ts';
import type { AnyStage, Link, Stage } from './stage.ts';
import { IS_STRESSED } from './stress.ts';

/** A reserved worker has a lasting duty, such as decoding one input. It takes other jobs only when the rest are full. */
export interface ReservedWorker {
  state(): 'starting' | 'ready' | 'ended';
  /** Every job of the chain goes to this worker, in order. */
  open(links: readonly Link[]): Chain;
  release(): void;
}

/** Runs jobs on whichever thread is free. A job is one batch's way through one chain of stages. */
export abstract class JobRunner {
  abstract readonly threads: number;
  readonly #chains = new Map<AnyStage, Chain>();

  /** The main thread's stages count in `counters`, and closing the chain adds the workers' counts to them. */
  abstract open(links: readonly Link[], counters: Counters): Chain;

  /**
   * Gives the runner for light stages that stand beside heavy work, such as compressing. A lone worker has enough to do
   * with that, and a light stage is done sooner on the core that has just read its batch.
   */
  get forLightWork(): JobRunner {
    return this.threads === 2 && !IS_STRESSED ? THIS_THREAD : this;
  }

  get canReserveWorker(): boolean {
    return false;
  }

  /** Gives undefined if no worker can be spared. */
  reserveWorker(): ReservedWorker | undefined {
    return undefined;
  }

  /** Runs one job outside any flow, for a stage that has no settings and counts nothing. */
  async run<In, Out>(stage: Stage<void, In, Out>, batch: In): Promise<Out> {
    if (!this.#chains.has(stage))
      this.#chains.set(stage, this.open([{ stage, settings: undefined }], new Counters()));
    const memory = new BatchMemory();
    try {
      return (await this.#chains.get(stage)!.run(batch, memory)) as Out;
    } finally {
      memory.free();
    }
  }
}

class ThisThread extends JobRunner {
  readonly threads = 1;

  open(links: readonly Link[], counters: Counters): Chain {
    return new LocalChain(links, counters);
  }
}

/** Runs every job on the calling thread. */
export const THIS_THREAD: JobRunner = new ThisThread();
