import {
  Alignment,
  type AlignmentBlock,
  CIGAR,
  type Contig,
  FLAG,
  type Primers,
  quote,
} from '@readsmith/core';
import type { DepthTrack } from '../depth/track.ts';
import { Footprint } from './footprint.ts';
import { OverlapFinder } from './overlap-finder.ts';
import { OVERLAPS } from './overlaps.ts';
import type { Rules } from './rules.ts';
import { Tallies } from './tallies.ts';
import { areSameSegment, type Mate, mateKey, mateOf, WaitingMates } from './waiting-mates.ts';

export interface Tracks {
  readonly both: DepthTrack;
  /** Plus, then minus. */
  readonly strands?: readonly [DepthTrack, DepthTrack];
}

type Counted = Pick<Mate, 'start' | 'end' | 'alignedBases' | 'edges'>;

/** Adds the records that count to the tracks and the tallies. */
export class Counter {
  readonly tallies: Tallies;
  /** The contig of the last record that counted. */
  contig = 0;
  #start = 0;
  #firstOpenContig = 0;
  readonly #contigs: readonly Contig[];
  readonly #rules: Rules;
  readonly #primers: ReadonlyMap<number, Primers> | undefined;
  readonly #tracks: Tracks;
  readonly #overlaps: OverlapFinder | undefined;
  readonly #read = new Alignment();
  readonly #footprint: Footprint;
  /** The mates of fragments. */
  readonly #waiting = new WaitingMates();

  constructor(
    contigs: readonly Contig[],
    rules: Rules,
    tracks: Tracks,
    isSorted: boolean,
    primers?: ReadonlyMap<number, Primers>,
  ) {
    this.tallies = new Tallies(contigs.length);
    this.#contigs = contigs;
    this.#rules = rules;
    this.#primers = primers;
    this.#tracks = tracks;
    this.#overlaps =
      rules.overlaps === 'twice'
        ? undefined
        : new OverlapFinder(OVERLAPS[rules.overlaps], isSorted, rules.softClips);
    this.#footprint = new Footprint(rules);
  }

  addBlock(block: AlignmentBlock): void {
    const { excludedFlags, requiredFlags, lowestMapq } = this.#rules;
    const checkedFlags = excludedFlags | requiredFlags;
    this.tallies.records += block.count;
    for (let index = 0; index < block.count; index++) {
      const read = this.#read.moveTo(block, index);
      if (!read.isMapped) continue;
      if ((read.flag & checkedFlags) === requiredFlags && read.mapq >= lowestMapq) this.#add(read);
      else this.tallies.filtered++;
    }
  }

  /** No more records may come for the contigs before this one. */
  closeContigsBefore(contig: number): void {
    this.#firstOpenContig = contig;
    this.#overlaps?.closeContigsBefore(contig);
    for (const mate of this.#waiting.dismiss((mate) => mate.contig < contig)) {
      if (this.#countsByLength(mate)) continue;
      this.tallies.lostMates++;
      this.#count(mate.contig, mate.flag, mate, mate.edges.length, 1);
    }
  }

  #add(read: Alignment): void {
    const { tallies } = this;
    const { contig, flag } = read;
    const footprint = this.#footprint;
    const { length } = this.#contigs[contig]!;
    this.#advanceTo(read);
    footprint.measure(read, length, this.#primers?.get(contig));
    tallies.readBases += read.readLength;
    if (read.has(CIGAR.INTRON)) tallies.spliced++;
    if (read.start >= length) tallies.pastContigEnd++;
    if (this.#rules.countsGc) tallies.addComposition(contig, read.basesAt, read.readLength);
    if (this.#rules.fragments && isProperMate(read)) return this.#addToFragment(read);
    this.#count(contig, flag, footprint, footprint.edgeCount, flag & FLAG.PAIRED ? 1 : 2);
    if (this.#overlaps) this.#takeOffOverlap(read, this.#overlaps);
  }

  #advanceTo(read: Alignment): void {
    const { contig, start } = read;
    const isBack = contig < this.contig || (contig === this.contig && start < this.#start);
    const overlaps = this.#overlaps;
    if (overlaps && isBack) overlaps.isInOrder = false;
    if (contig < this.#firstOpenContig || (overlaps?.reliesOnOrder && isBack)) {
      const place = (index: number, position: number): string =>
        quote(`${this.#contigs[index]!.name}:${position + 1}`);
      throw read.error(
        `expected records sorted by coordinate, found ${place(contig, start)} after ${place(this.contig, this.#start)}: ` +
          'sort the file, or give --sorted false',
      );
    }
    this.contig = contig;
    this.#start = start;
  }

  #count(contig: number, flag: number, counted: Counted, edgeCount: number, halfFragments: number): void {
    const { tallies } = this;
    const { start, end, edges } = counted;
    const { marks } = this.#rules;
    const isMinus = (flag & FLAG.REVERSE) !== 0;
    const strand = this.#tracks.strands?.[Number(isMinus)];
    tallies.counted++;
    if (flag & FLAG.PROPER_PAIR) tallies.properlyPaired++;
    tallies.alignedBases += counted.alignedBases;
    tallies.spannedBases += end - start;
    (isMinus ? tallies.minusReads : tallies.plusReads)[contig]!++;
    tallies.halfFragments[contig]! += halfFragments;
    for (let edge = 0; edge < edgeCount; edge += 2) {
      tallies.coveredBases[contig]! += edges[edge + 1]! - edges[edge]!;
      if (marks === 'all') this.#cover(contig, edges[edge]!, edges[edge + 1]!, 1, strand);
    }
    if (marks === 'all' || start === end) return;
    const marked = marks === 'start' ? start : end - 1;
    this.#cover(contig, marked, marked + 1, 1, strand);
  }

  #cover(contig: number, start: number, end: number, change: number, strand: DepthTrack | undefined): void {
    this.#tracks.both.add(contig, start, end, change);
    strand?.add(contig, start, end, change);
  }

  /** As in BBTools, a fragment counts as its first mate does. */
  #addToFragment(read: Alignment): void {
    const own = mateOf(read, this.#footprint);
    const { contig, flag } = own;
    const count = (first: Mate, start: number, end: number): void =>
      this.#count(
        contig,
        first.flag,
        { start, end, alignedBases: first.alignedBases, edges: [start, end] },
        start < end ? 2 : 0,
        2,
      );
    const key = mateKey(read);
    const mate =
      key === undefined ? undefined : this.#waiting.take(key, (other) => !areSameSegment(other, own));
    if (!mate && key !== undefined) this.#waiting.add(key, own, read);
    if (this.#countsByLength(own)) {
      const { length } = this.#contigs[contig]!;
      const start = Math.min(read.start, read.mateStart < 0 ? length : read.mateStart, length);
      return count(own, start, Math.min(start + Math.abs(own.templateLength), length));
    }
    if (key === undefined) {
      const isCounted = this.#rules.fragments === 'tlen' && own.templateLength !== 0;
      return isCounted ? undefined : this.#count(contig, flag, own, own.edges.length, 1);
    }
    if (!mate || this.#countsByLength(mate)) return;
    const placed = [own, mate].filter(({ start, end }) => start < end);
    const end = Math.max(0, ...placed.map(({ end }) => end));
    count(flag & FLAG.READ1 ? own : mate, Math.min(end, ...placed.map(({ start }) => start)), end);
  }

  /** Whether this read stands for its whole fragment, whatever becomes of its mate. */
  #countsByLength({ flag, templateLength }: Mate): boolean {
    return this.#rules.fragments === 'tlen' && templateLength !== 0 && !(flag & FLAG.READ2);
  }

  #takeOffOverlap(read: Alignment, overlaps: OverlapFinder): void {
    const pair = overlaps.meet(read, this.#footprint);
    if (!pair) return;
    const { contig, flag } = read;
    const { mate, excess: edges } = pair;
    // Mates on two strands do not overlap on either.
    const strand =
      (mate.flag ^ flag) & FLAG.REVERSE ? undefined : this.#tracks.strands?.[flag & FLAG.REVERSE ? 1 : 0];
    for (let edge = 0; edge < edges.length; edge += 2) {
      this.#cover(contig, edges[edge]!, edges[edge + 1]!, -1, strand);
      this.tallies.coveredBases[contig]! -= edges[edge + 1]! - edges[edge]!;
    }
  }
}

function isProperMate(read: Alignment): boolean {
  const kind = read.flag & (FLAG.PROPER_PAIR | FLAG.SECONDARY | FLAG.SUPPLEMENTARY);
  return kind === FLAG.PROPER_PAIR && read.hasMateOnContig;
}
