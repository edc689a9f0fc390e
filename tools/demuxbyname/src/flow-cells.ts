import type { Log } from '@readsmith/cli';
import { quote, titleOf } from '@readsmith/core';
import type { KeyFinder } from './keys.ts';

/** Leaves the reads of another nanopore flow cell without a key, as its labels mean other samples. */
export class FlowCellFilter {
  readonly #wanted: string;
  /** That of the first read which was left out. */
  #other: string | undefined;

  constructor(flowCell: string) {
    this.#wanted = flowCell.toUpperCase();
  }

  get hasLeftOut(): boolean {
    return this.#other !== undefined;
  }

  around(findKey: KeyFinder): KeyFinder {
    return (block, index, key) => {
      findKey(block, index, key);
      const own = /\sflow_cell_id=(\S+)/.exec(titleOf(block, index).toString('latin1'))?.[1];
      if (own === undefined || own.toUpperCase() === this.#wanted) return;
      key.end = key.start;
      this.#other ??= own;
    };
  }

  warn(log: Log): void {
    if (this.#other !== undefined)
      log.warn(
        `the sheet's rows are for flow cell ${quote(this.#wanted)}, so the reads of others, such as ${quote(this.#other)}, are unmatched`,
      );
  }
}
