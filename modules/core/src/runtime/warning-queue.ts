import type { Log } from './log.ts';

/**
 * This is the log of a flow's source. It holds back the warnings about a batch until all batches before it are done,
 * because the source runs further ahead with more threads, and a run must not warn of what lies beyond its fault.
 */
export class WarningQueue implements Log {
  readonly #log: Log;
  /** There is a list for each batch that is under way, and one for the batch that is being read. */
  readonly #waiting: string[][] = [[]];

  constructor(log: Log) {
    this.#log = log;
  }

  info(message: string): void {
    this.#log.info(message);
  }

  warn(message: string): void {
    if (this.#waiting.length === 1) this.#log.warn(message);
    else this.#waiting.at(-1)!.push(message);
  }

  batchWasRead(): void {
    this.#waiting.push([]);
  }

  batchIsDone(): void {
    this.#waiting.shift();
    for (const message of this.#waiting[0]!.splice(0)) this.#log.warn(message);
  }
}
