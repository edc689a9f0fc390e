import type { Contig } from '@readsmith/core';
import type { Table } from '../tables/table.ts';
import { DepthHistogram } from './histogram.ts';
import { Runs } from './runs.ts';
import type { DepthTrack } from './track.ts';

/** Hands the depths of a track to its tables, contig by contig. */
export class Sweep {
  /** Of the contigs so far. */
  readonly depths = new DepthHistogram();
  readonly #contigs: readonly Contig[];
  readonly #track: DepthTrack;
  readonly #tables: readonly Table[];
  readonly #runs = new Runs();
  readonly #contigDepths = new DepthHistogram();
  #next = 0;

  constructor(contigs: readonly Contig[], track: DepthTrack, tables: readonly Table[]) {
    this.#contigs = contigs;
    this.#track = track;
    this.#tables = tables;
  }

  async upTo(contig: number): Promise<void> {
    const runs = this.#runs;
    const depths = this.#contigDepths;
    for (; this.#next < contig; this.#next++) {
      const index = this.#next;
      const tables = this.#tables.filter((table) => table.startContig?.(index) ?? true);
      for (let start = 0; start < this.#contigs[index]!.length; start = runs.end) {
        this.#track.take(index, start, runs);
        depths.addRuns(runs);
        for (const table of tables) {
          table.addRuns?.(runs);
          if (table.text.isFull) await table.text.flush();
        }
      }
      for (const table of tables) table.endContig?.(index, depths);
      this.depths.addAll(depths);
      depths.clear();
    }
  }

  async finish(): Promise<void> {
    await this.upTo(this.#contigs.length);
    for (const table of this.#tables) {
      await table.finish?.(this.depths);
      await table.text.flush();
    }
  }
}
