import type { Log } from '@readsmith/cli';
import { afterTitle, heap, quote, SPACE, titleAt, ZERO } from '@readsmith/core';
import type { Bin } from './bins.ts';
import { asText, type KeyFinder } from './keys.ts';
import { isEveryLane, isInLane } from './sheet/lane-cells.ts';
import type { Sheet } from './sheet/sample-sheet.ts';

const COLON = 0x3a;
/** The lane's place among the fields of an Illumina id, by their number: 5 before version 1.8, and 7 or 8 since. */
const LANE_FIELD: Readonly<Record<number, number>> = { 5: 1, 7: 3, 8: 3 };

/**
 * Leaves reads of other lanes than the chosen one without a key, as their barcodes may mean other samples there.
 * With none chosen, it only notes the lanes of the reads.
 */
export class LaneFilter {
  readonly #lane: number | undefined;
  readonly #sheet: Sheet;
  readonly #fieldStarts: number[] = [];
  readonly #others = new Set<number>();

  /** Undefined if lanes do not matter. */
  static of(sheet: Sheet, lane: number | undefined): LaneFilter | undefined {
    const hasLanes = [...sheet.lanes.values()].some((cells) => !cells.some(isEveryLane));
    return hasLanes || lane !== undefined ? new LaneFilter(sheet, lane) : undefined;
  }

  private constructor(sheet: Sheet, lane: number | undefined) {
    this.#sheet = sheet;
    this.#lane = lane;
  }

  get hasLeftOut(): boolean {
    return this.#lane !== undefined && this.#others.size > 0;
  }

  around(findKey: KeyFinder): KeyFinder {
    return (block, index, key) => {
      findKey(block, index, key);
      const lane = this.#laneOf(titleAt(block, index), afterTitle(block, index));
      if (lane === undefined || lane === this.#lane) return;
      this.#others.add(lane);
      if (this.#lane !== undefined) key.end = key.start;
    };
  }

  warn(log: Log, samples: ReadonlyMap<string, Bin>): void {
    if (this.hasLeftOut)
      log.warn(`the reads of other lanes than ${this.#lane} are unmatched: run each lane by itself`);
    if (this.#lane !== undefined) return;
    for (const [sample, cells] of this.#sheet.lanes) {
      const lane = [...this.#others].find((each) => !cells.some((cell) => isInLane(cell, each)));
      if (lane === undefined || samples.get(sample)?.reads === 0) continue;
      return log.warn(
        `there are reads of lane ${lane}, in which ${this.#sheet.file} does not have ${quote(asText(sample))}, and it may have got some of them: ` +
          'without --lane every row holds for every lane',
      );
    }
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
