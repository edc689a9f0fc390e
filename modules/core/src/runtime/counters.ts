import { countsAt, CountTable } from './count-table.ts';
import { heap } from './heap.ts';

const JOINS = {
  sum: (a: number, b: number): number => a + b,
  max: Math.max,
  min: Math.min,
};

type Join = keyof typeof JOINS;
type Numbers<Fields> = { [Field in keyof Fields]: number };
type CounterKey = string | number;

/** It is what a worker has counted, as it is sent to the main thread. Its tables stay in the heap. */
export interface SentCounts {
  readonly fields: Map<string, { readonly join: Join; readonly values: Record<string, number> }>;
  readonly tables: readonly { readonly name: string; readonly join: Join; at: number; length: number }[];
  readonly lists: Map<string, unknown[]>;
  readonly keyed: Map<string, { readonly join: Join; readonly values: Map<CounterKey, number> }>;
}

/**
 * Holds one thread's named counts in a flow. When the flow ends, those of the workers are merged into the main
 * thread's. Only whole numbers are counted, so that the result does not depend on which thread had which batch.
 * Asking for a name again gives the same counter.
 */
export class Counters {
  readonly #fields: SentCounts['fields'] = new Map();
  readonly #tables = new Map<string, { readonly join: Join; readonly table: CountTable }>();
  readonly #keyed: SentCounts['keyed'] = new Map();
  readonly #lists: SentCounts['lists'] = new Map();
  readonly #finishers: (() => void)[] = [];

  /** Gives an object whose fields the caller adds to. It starts as a copy of `zeros`. */
  sums<Fields extends Numbers<Fields>>(name: string, zeros: Fields): Fields {
    return this.#fieldsOf(name, 'sum', zeros);
  }

  maxima<Fields extends Numbers<Fields>>(name: string, initial: Fields): Fields {
    return this.#fieldsOf(name, 'max', initial);
  }

  /** Minima can tell the first record in which something was seen. */
  minima<Fields extends Numbers<Fields>>(name: string, initial: Fields): Fields {
    return this.#fieldsOf(name, 'min', initial);
  }

  /** Gives a histogram with room for `length` counts. How much more room a merged one has depends on the threads. */
  table(name: string, length = 0, join: 'sum' | 'max' = 'sum'): CountTable {
    return entryOf(this.#tables, name, () => ({ join, table: new CountTable() })).table.reserve(length);
  }

  /** Gives counts for a few texts or far-flung numbers. The order of the merged keys depends on the threads. */
  byKey<K extends CounterKey = string>(name: string, join: Join = 'sum'): Map<K, number> {
    return entryOf(this.#keyed, name, () => ({ join, values: new Map() })).values as Map<K, number>;
  }

  /** Gives a list for plain data that its user merges in a way of its own. Its order depends on the threads. */
  list<Item>(name: string): Item[] {
    return entryOf(this.#lists, name, () => []) as Item[];
  }

  has(name: string): boolean {
    return [this.#fields, this.#tables, this.#keyed, this.#lists].some((entries) => entries.has(name));
  }

  /** A stage uses this to enter counts that it has held back, and to free its own memory, after its last batch. */
  onFinish(finisher: () => void): void {
    this.#finishers.push(finisher);
  }

  finish(): void {
    for (const finisher of this.#finishers.splice(0)) finisher();
  }

  /** The tables then belong to the thread that merges them. */
  toSent(): SentCounts {
    const tables = [...this.#tables].map(([name, { join, table }]) => ({
      name,
      join,
      at: table.at,
      length: table.counts.length,
    }));
    return { fields: this.#fields, tables, keyed: this.#keyed, lists: this.#lists };
  }

  merge({ fields, tables, keyed, lists }: SentCounts): void {
    for (const [name, items] of lists) for (const item of items) this.list(name).push(item);
    for (const [name, { join, values }] of fields) {
      const own = this.#fieldsOf<Record<string, number>>(name, join, {});
      for (const [field, value] of Object.entries(values)) own[field] = joined(join, own[field], value);
    }
    for (const { name, join, at, length } of tables) {
      const { counts } = this.table(name, length, join as 'sum' | 'max');
      const others = countsAt(at, length);
      for (let index = 0; index < length; index++)
        counts[index] = JOINS[join](counts[index]!, others[index]!);
      if (length > 0) heap().free(at);
    }
    for (const [name, { join, values }] of keyed) {
      const own = this.byKey<CounterKey>(name, join);
      for (const [key, value] of values) own.set(key, joined(join, own.get(key), value));
    }
  }

  #fieldsOf<Fields extends Numbers<Fields>>(name: string, join: Join, initial: Fields): Fields {
    return entryOf(this.#fields, name, () => ({ join, values: { ...initial } })).values as Fields;
  }
}

function joined(join: Join, own: number | undefined, other: number): number {
  return own === undefined ? other : JOINS[join](own, other);
}

function entryOf<Entry>(entries: Map<string, Entry>, name: string, make: () => Entry): Entry {
  if (!entries.has(name)) entries.set(name, make());
  return entries.get(name)!;
}
