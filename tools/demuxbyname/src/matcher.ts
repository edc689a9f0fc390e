import type { Mode } from './mode.ts';
import { type Budget, Neighbours } from './neighbours.ts';

/** Each listed name or barcode, with the sample that it stands for. */
export type Listing = ReadonlyMap<string, string>;

/** Which parts of a key are compared with the names. `indexes` cuts each index to the lengths that the list has. */
export type Fit = Mode | 'indexes';

/** Decides which sample a key belongs to. */
export class Matcher {
  readonly #listing: Listing;
  readonly #budget: Budget;
  readonly #neighbours: Neighbours | undefined;
  readonly #partsOf: (key: string) => string[];

  constructor(listing: Listing, fit: Fit, budget: Budget) {
    const names = [...listing.keys()];
    this.#listing = listing;
    this.#budget = budget;
    this.#neighbours = budget.hdist > 0 ? new Neighbours(budget, names) : undefined;
    this.#partsOf = partsToCompare(fit, names);
  }

  /** The sample of the nearest name, and of those the longest. Undefined if there is none, or two. */
  sampleOf(key: string): string | undefined {
    let best = { distance: Infinity, length: 0, sample: undefined as string | undefined };
    for (const part of this.#partsOf(key)) {
      for (const [name, distance] of this.#near(part)) {
        const sample = this.#listing.get(name);
        const lead = best.distance - distance || name.length - best.length;
        if (lead > 0) best = { distance, length: name.length, sample };
        else if (lead === 0 && sample !== best.sample) best.sample = undefined;
      }
    }
    return best.sample;
  }

  /** Names of different samples that some key would be within the budget of, both at once. */
  *closePairs(): Generator<readonly [string, string, distance: number]> {
    if (this.#budget.hdist === 0) return;
    const names = [...this.#listing.keys()].sort();
    const neighbours = new Neighbours({ ...this.#budget, hdist: 2 * this.#budget.hdist }, names);
    for (const name of names) {
      for (const [other, distance] of neighbours.of(name)) {
        if (name < other && this.#listing.get(name) !== this.#listing.get(other))
          yield [name, other, distance];
      }
    }
  }

  #near(part: string): Iterable<readonly [string, number]> {
    if (this.#listing.has(part)) return [[part, 0]];
    return this.#neighbours?.of(part) ?? NONE;
  }
}

const NONE: readonly never[] = [];

function partsToCompare(fit: Fit, names: readonly string[]): (key: string) => string[] {
  const lengths = [...new Set(names.map((name) => name.length))];
  const fitting = (key: string): number[] => lengths.filter((length) => length <= key.length);
  switch (fit) {
    case 'prefix':
      return (key) => fitting(key).map((length) => key.slice(0, length));
    case 'suffix':
      return (key) => fitting(key).map((length) => key.slice(-length));
    case 'substring':
      return (key) => fitting(key).flatMap((length) => windowsOf(key, length));
    case 'indexes':
      return indexCutter(names);
    case 'barcode':
      return (key) => [withPlus(key)];
    default:
      return (key) => [key];
  }
}

/** Some instruments join two indexes with `-`, and listed barcodes always have `+`. */
function withPlus(key: string): string {
  return key.replace(/^([ACGTN]+)-(?=[ACGTN]+$)/, '$1+');
}

function windowsOf(key: string, length: number): string[] {
  const windows: string[] = [];
  for (let start = 0; start + length <= key.length; start++) windows.push(key.slice(start, start + length));
  return windows;
}

/** A sheet may list fewer or shorter indexes than were read, and may mix lengths. */
function indexCutter(names: readonly string[]): (key: string) => string[] {
  const distinct = new Set(names.map((name) => name.replace(/[^+]/g, 'N')));
  const shapes = [...distinct].map((shape) => shape.split('+').map((index) => index.length));
  return (key) => {
    const indexes = withPlus(key).split('+');
    return shapes
      .filter((shape) => shape.every((length, n) => length <= (indexes[n]?.length ?? -1)))
      .map((shape) => shape.map((length, n) => indexes[n]!.slice(0, length)).join('+'));
  };
}
