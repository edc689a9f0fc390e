import type { Log } from '@readsmith/cli';
import { afterTitle, heap, SPACE, titleAt, ZERO } from '@readsmith/core';
import type { KeyFinder } from './keys.ts';

const COLON = 0x3a;
/** The lane's place among the fields of an Illumina id, by their number: 5 before version 1.8, and 7 or 8 since. */
const LANE_FIELD: Readonly<Record<number, number>> = { 5: 1, 7: 3, 8: 3 };

/** Leaves reads of other lanes without a key, as their barcodes may mean other samples there. */
export class LaneFilter {
  readonly #lane: number;
  readonly #fieldStarts: number[] = [];
  #hasMetOthers = false;

  constructor(lane: number) {
    this.#lane = lane;
  }

  around(findKey: KeyFinder): KeyFinder {
    return (block, index, key) => {
      findKey(block, index, key);
      if ((this.#laneOf(titleAt(block, index), afterTitle(block, index)) ?? this.#lane) === this.#lane)
        return;
      key.end = key.start;
      this.#hasMetOthers = true;
    };
  }

  warn(log: Log): void {
    if (this.#hasMetOthers)
      log.warn(`the reads of other lanes than ${this.#lane} are unmatched: run each lane by itself`);
  }

  #laneOf(start: number, end: number): number | undefined {
    const { bytes } = heap();
    let fields = 1;
    for (let at = start; at < end && bytes[at]! > SPACE; at++) {
      if (bytes[at] === COLON) this.#fieldStarts[fields++] = at + 1;
    }
    const field = LANE_FIELD[fields];
    if (field === undefined) return undefined;
    let lane = 0;
    for (let at = this.#fieldStarts[field] as number; bytes[at] !== COLON; at++) {
      const digit = bytes[at]! - ZERO;
      if (digit < 0 || digit > 9) return undefined;
      lane = 10 * lane + digit;
    }
    return lane;
  }
}
