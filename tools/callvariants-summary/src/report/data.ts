// What the page's script is given, as JSON.

/** Bars side by side. Each sample has a count for each, and so has the total. */
export interface Distribution {
  readonly title: string;
  readonly axis: string;
  readonly unit: string;
  /** What each bar holds, in words. */
  readonly ranges: readonly string[];
  /** Under some of the bars. */
  readonly ticks: readonly string[];
  readonly total: readonly number[];
  readonly samples: readonly (readonly number[])[];
}

/** A stacked bar for each sample. */
export interface Comparison {
  readonly title: string;
  readonly unit: string;
  readonly series: readonly string[];
  readonly samples: readonly (readonly number[])[];
}

export interface Variant {
  readonly contig: string;
  readonly position: number;
  readonly ref: string;
  readonly alt: string;
  readonly type: string;
  readonly carriers: number;
  /**
   * Runs of samples that have the same cell. Each is four numbers: how many, the dosage's number, the percent of the
   * reads or -1, and 1 if the record failed a filter.
   */
  readonly runs: readonly number[];
}

export interface PageData {
  readonly names: readonly string[];
  readonly distributions: readonly Distribution[];
  readonly comparisons: readonly Comparison[];
  readonly dosages: readonly { readonly text: string; readonly copies: number }[];
  readonly variants: readonly Variant[];
  /** The first so many samples come from VCFs. */
  readonly calledSamples: number;
}

/** What the reader has chosen. */
export interface View {
  /** The samples that match the search, in the order of the table. */
  shown: number[];
  /** -1 for all samples. */
  chosen: number;
  page: number;
  variantOrder: number[];
}
