/** Values from `from` up to `to`, which is not among them. */
export interface Bin {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

/** So many values of two digits are there in each power of ten. */
const BINS_PER_DECADE = 90;

/** Counts values from 0 by their first two digits, so that its size does not follow the highest. */
export class Histogram {
  #count = 0;
  #sum = 0;
  readonly #counts: number[] = [];

  /** Undefined if it is empty. */
  get mean(): number | undefined {
    return this.#count === 0 ? undefined : this.#sum / this.#count;
  }

  /** Passes over NaN, which stands for a missing value, and whatever else has no bin. */
  add(value: number): void {
    if (!(value >= 0 && value < Infinity)) return;
    this.#count++;
    this.#sum += value;
    let decades = 0;
    let digits = value;
    for (; digits >= 100; decades++) digits /= 10;
    this.#addTo(BINS_PER_DECADE * decades + (digits | 0), 1);
  }

  merge(other: Histogram): void {
    this.#count += other.#count;
    this.#sum += other.#sum;
    other.#counts.forEach((count, bin) => this.#addTo(bin, count));
  }

  /** Those that are not empty, in order. */
  bins(): Bin[] {
    return this.#counts.flatMap((count, bin) =>
      count === 0 ? [] : [{ from: startOf(bin), to: startOf(bin + 1), count }],
    );
  }

  #addTo(bin: number, count: number): void {
    while (this.#counts.length <= bin) this.#counts.push(0);
    this.#counts[bin]! += count;
  }
}

function startOf(bin: number): number {
  const decades = Math.max(0, Math.floor((bin - 10) / BINS_PER_DECADE));
  return (bin - BINS_PER_DECADE * decades) * 10 ** decades;
}
