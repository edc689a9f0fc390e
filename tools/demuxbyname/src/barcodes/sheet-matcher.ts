import { groupBy } from '../group-by.ts';
import type { ClosePair, SampleFinder } from '../matcher.ts';
import { type Budget, Neighbours } from '../neighbours.ts';
import {
  ANY_BASE,
  type Barcode,
  type Lengths,
  type Orientation,
  place,
  spread,
  withPlus,
} from './placement.ts';

/** Index reads have one or two lengths. Keys of any length come only from a wrong input. */
const REMEMBERED_LENGTHS = 256;

/** A barcode, with the key that it expects. */
interface Placed {
  readonly barcode: Barcode;
  readonly pattern: string;
}

interface Fit {
  readonly barcode: Barcode;
  readonly distance: number;
  /** How many positions were compared. */
  readonly length: number;
}

/** Decides which sample of a sheet a barcode belongs to, by the indexes, masks and limits of each row. */
export class SheetMatcher implements SampleFinder {
  readonly #barcodes: readonly Barcode[];
  readonly #orientation: Orientation;
  /** It holds for all rows. Without it each has its own limits. */
  readonly #budget: Budget | undefined;
  readonly #widest: Budget;
  /** Those of index reads that hold every cycle which the sheet speaks of, and of ones that hold only its bases. */
  readonly #fullLengths: Lengths;
  readonly #bareLengths: Lengths;
  readonly #groups = new Map<string, Group[]>();

  constructor(barcodes: readonly Barcode[], orientation: Orientation, budget: Budget | undefined) {
    const most = (measure: (barcode: Barcode) => number): number =>
      barcodes.reduce((highest, barcode) => Math.max(highest, measure(barcode)), 0);
    this.#barcodes = barcodes;
    this.#orientation = orientation;
    this.#budget = budget;
    this.#widest = budget ?? { hdist: most(({ limits = [] }) => Math.max(...limits)), perIndex: true };
    this.#fullLengths = [
      most(({ indexes }) => spread(indexes[0]).length),
      most(({ indexes }) => spread(indexes[1]).length),
    ];
    this.#bareLengths = [
      most(({ indexes }) => indexes[0].bases.length),
      most(({ indexes }) => indexes[1].bases.length),
    ];
  }

  /**
   * The sample that no other is nearer than, or is compared on more cycles than. Else a read with an error in its
   * i5 would go to a sample that has the same i7 alone.
   */
  sampleOf(key: string): string | undefined {
    const [i7, i5] = this.#split(key);
    const fits = this.#groupsFor([i7.length, i5.length])
      .flatMap((group) => group.near(`${i7}+${i5}`))
      .filter(({ barcode, mismatches }) => this.#allows(mismatches, [barcode]))
      .map(({ barcode, mismatches: [first, second], length }): Fit => ({
        barcode,
        distance: first + second,
        length,
      }));
    const beats = (fit: Fit, other: Fit): boolean =>
      fit.distance <= other.distance &&
      fit.length >= other.length &&
      (fit.distance < other.distance || fit.length > other.length);
    const best = fits.filter((fit) => !fits.some((other) => beats(other, fit)));
    const sample = best[0]?.barcode.sample;
    return best.every(({ barcode }) => barcode.sample === sample) ? sample : undefined;
  }

  /** Whether the key is long enough for some barcode of the sheet. */
  hasRoomIn(key: string): boolean {
    const [i7, i5] = this.#split(key);
    return this.#groupsFor([i7.length, i5.length]).length > 0;
  }

  /** Two barcodes are compared on the cycles that both have, so a single index can be close to a dual one. */
  *closePairs(): Generator<ClosePair> {
    const shapes = [...byShape(this.#place(this.#fullLengths))];
    const twice = { ...this.#widest, hdist: 2 * this.#widest.hdist };
    for (const [position, [shape, own]] of shapes.entries()) {
      for (const [otherShape, others] of shapes.slice(position)) {
        const shared = shape.replace(/./g, (cycle, at: number) =>
          otherShape[at] === ANY_BASE ? ANY_BASE : cycle,
        );
        const group = new Group(shared, others, twice);
        for (const { barcode, pattern } of own) {
          for (const { barcode: other, mismatches } of group.near(pattern, true)) {
            const isNew = own !== others || barcode.text < other.text;
            if (isNew && barcode.sample !== other.sample && this.#allows(mismatches, [barcode, other]))
              yield [barcode.text, other.text, mismatches[0] + mismatches[1]];
          }
        }
      }
    }
  }

  /** Whether the limits of these barcodes, added up, cover the mismatches. A group has already applied a common budget. */
  #allows(mismatches: Lengths, barcodes: readonly Barcode[]): boolean {
    if (this.#budget) return true;
    return mismatches.every(
      (count, n) => count <= barcodes.reduce((sum, { limits }) => sum + (limits?.[n] ?? 0), 0),
    );
  }

  /** Older headers join the indexes with nothing, and then only the sheet's lengths can part them. */
  #split(key: string): [i7: string, i5: string] {
    const [i7 = '', i5] = withPlus(key).split('+');
    if (i5 !== undefined) return [i7, i5];
    const [first = key.length] =
      [this.#fullLengths, this.#bareLengths].find(([a, b]) => a + b === key.length) ?? [];
    return [key.slice(0, first), key.slice(first)];
  }

  #groupsFor(lengths: Lengths): Group[] {
    const name = `${lengths[0]}+${lengths[1]}`;
    let groups = this.#groups.get(name);
    if (!groups) {
      groups = [...byShape(this.#place(lengths))].map(
        ([shape, placed]) => new Group(shape, placed, this.#widest),
      );
      if (this.#groups.size === REMEMBERED_LENGTHS) this.#groups.clear();
      this.#groups.set(name, groups);
    }
    return groups;
  }

  #place(lengths: Lengths): Placed[] {
    return this.#barcodes.flatMap((barcode) => {
      const pattern = place(barcode, lengths, this.#orientation);
      return pattern === undefined ? [] : { barcode, pattern };
    });
  }
}

/** A shape is a pattern with N for each of its bases. */
function byShape(all: readonly Placed[]): Map<string, Placed[]> {
  return groupBy(all, ({ pattern }) => pattern.replace(/[A-Z]/g, 'N'));
}

interface Near {
  readonly barcode: Barcode;
  readonly mismatches: Lengths;
  readonly length: number;
}

/** Barcodes that are compared on the same cycles. */
class Group {
  readonly #stretches: readonly (readonly [start: number, end: number])[];
  readonly #byPart: Map<string, Placed[]>;
  readonly #neighbours: Neighbours | undefined;

  constructor(shape: string, placed: readonly Placed[], budget: Budget) {
    this.#stretches = [...shape.matchAll(/[^.]+/g)].map(({ 0: cycles, index }) => [
      index,
      index + cycles.length,
    ]);
    this.#byPart = groupBy(placed, ({ pattern }) => this.#cut(pattern));
    this.#neighbours = budget.hdist > 0 ? new Neighbours(budget, [...this.#byPart.keys()]) : undefined;
  }

  /** Those within the budget. An exact match beats the rest of its group, which are sought only if `wantsAll`. */
  near(key: string, wantsAll = false): Near[] {
    const part = this.#cut(key);
    const isSettled = !this.#neighbours || (!wantsAll && this.#byPart.has(part));
    const near: Near[] = [];
    for (const name of isSettled ? [part] : this.#neighbours.of(part).keys()) {
      for (const { barcode } of this.#byPart.get(name) ?? [])
        near.push({ barcode, mismatches: mismatchesOf(part, name), length: part.length });
    }
    return near;
  }

  #cut(key: string): string {
    let part = '';
    for (const [start, end] of this.#stretches) part += key.slice(start, end);
    return part;
  }
}

function mismatchesOf(part: string, name: string): Lengths {
  const plus = name.indexOf('+');
  const counts: [number, number] = [0, 0];
  for (let at = 0; at < name.length; at++) if (part[at] !== name[at]) counts[at < plus ? 0 : 1]++;
  return counts;
}
