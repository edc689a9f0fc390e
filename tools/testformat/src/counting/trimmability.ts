import { BestStretch, heap, type QualityEncoding } from '@readsmith/core';
import { TRIM_QUALITIES } from './findings.ts';

/** What trimming both ends would remove. It lives as long as its thread. */
export class Trimmability {
  readonly #stretches: readonly BestStretch[];

  constructor(encoding: QualityEncoding) {
    this.#stretches = TRIM_QUALITIES.map((quality) => new BestStretch(quality, encoding));
  }

  /** Adds a read's losses to `trimmed`, which has a count for each of TRIM_QUALITIES. */
  add(bases: number, scores: number, length: number, hasUncalled: boolean, trimmed: number[]): void {
    const lowest = hasUncalled ? 0 : heap().kernels.lowestScore(scores, length);
    for (let place = 0; place < trimmed.length; place++) {
      const stretch = this.#stretches[place]!;
      if (lowest >= stretch.safeFrom) continue;
      stretch.find(bases, scores, length);
      trimmed[place]! += length - (stretch.end - stretch.start);
    }
  }
}
