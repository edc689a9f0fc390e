import type { Alignment } from '@readsmith/core';
import type { Footprint } from './footprint.ts';
import type { Overlaps } from './overlaps.ts';
import { type Mate, mateOf, WaitingMates } from './waiting-mates.ts';

const FEWEST_WORTH_DISMISSING = 4096;

/**
 * Finds the mates that overlap. Which two records those are follows from the records alone. A header that promises
 * sorted records only lets reads be forgotten sooner.
 */
export class OverlapFinder {
  /** Whether a read's place tells that a mate will not come. A clip can reach back any way. */
  readonly reliesOnOrder: boolean;
  /** Whether that would have been true of the records so far. */
  isInOrder: boolean;
  readonly #rule: Overlaps;
  readonly #countsClips: boolean;
  readonly #waiting: WaitingMates;
  #dismissalSize = FEWEST_WORTH_DISMISSING;

  constructor(rule: Overlaps, isSorted: boolean, countsClips: boolean) {
    this.reliesOnOrder = isSorted && !countsClips;
    this.isInOrder = !countsClips;
    this.#rule = rule;
    this.#countsClips = countsClips;
    this.#waiting = new WaitingMates(rule.pairsByNameAlone);
  }

  /** The mate that has waited for this read, and the edges of the stretches that the two count once too often. */
  meet(read: Alignment, footprint: Footprint): { mate: Mate; excess: readonly number[] } | undefined {
    const rule = this.#rule;
    if (!read.hasMateOnContig || (read.flag & (rule.required | rule.excluded)) !== rule.required)
      return undefined;
    const expectsOverlap = this.#countsClips || rule.mayOverlapLater(read);
    if (this.reliesOnOrder && !expectsOverlap && this.#waiting.size === 0) return undefined;
    const { name } = read;
    if (name === '*') return undefined;
    const own = mateOf(read, footprint, expectsOverlap);
    const mate = this.#waiting.takeMate(name, own, (waiting) => this.#isPair(waiting, own));
    if (mate)
      return { mate, excess: mate.start <= own.start ? rule.excess(mate, own) : rule.excess(own, mate) };
    this.#wait(name, own, read);
    return undefined;
  }

  closeContigsBefore(contig: number): void {
    this.#waiting.dismiss((mate) => mate.contig < contig);
  }

  #isPair(waiting: Mate, read: Mate): boolean {
    const earlier = waiting.position <= read.position ? waiting : read;
    return (
      earlier.expectsOverlap &&
      (this.#rule.pairsByNameAlone || (waiting.start < read.end && read.start < waiting.end))
    );
  }

  /** For a read that overlaps none that wait. */
  #wait(name: string, own: Mate, read: Alignment): void {
    const waiting = this.#waiting;
    const rule = this.#rule;
    const hasMet = waiting.takeMate(name, own, (other) => describeEachOther(other, own)) !== undefined;
    // By name alone, a supplementary record may yet overlap a read whose mate has been.
    if (hasMet && !(rule.pairsByNameAlone && this.isInOrder)) return;
    own.isDismissible = hasMet || this.reliesOnOrder;
    if (own.isDismissible && !own.expectsOverlap) return;
    if (rule.keepsLatestOnly && own.expectsOverlap && own.position < own.matePosition)
      waiting.dropRival(name, own, (other) => other.expectsOverlap);
    waiting.add(name, own, read);
    if (!this.isInOrder || waiting.size <= this.#dismissalSize) return;
    waiting.dismiss(
      ({ isDismissible, contig, end }) => isDismissible && (contig < own.contig || end <= own.position),
    );
    this.#dismissalSize = Math.max(FEWEST_WORTH_DISMISSING, 2 * waiting.size);
  }
}

/** Tools that clip primers leave PNEXT stale, and TLEN as it was. */
function describeEachOther(one: Mate, other: Mate): boolean {
  return (
    one.matePosition === other.position ||
    other.matePosition === one.position ||
    one.templateLength === -other.templateLength
  );
}
