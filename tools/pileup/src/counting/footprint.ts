import {
  type Alignment,
  AlignmentTrimmer,
  CIGAR,
  isAligned,
  kindOf,
  lengthOf,
  takesRead,
  takesReference,
} from '@readsmith/core';
import type { Rules } from './rules.ts';

/** The bases of its contig that one read covers. */
export class Footprint {
  /** The start and the end of each stretch, in turn. */
  readonly edges: number[] = [];
  edgeCount = 0;
  /** Its whole extent, gaps included. */
  start = 0;
  end = 0;
  /** The bases of the read, without its clips. */
  alignedBases = 0;
  isSpliced = false;
  readonly #rules: Rules;
  readonly #trimmer: AlignmentTrimmer | undefined;

  constructor(rules: Rules) {
    this.#rules = rules;
    this.#trimmer = rules.trimming && new AlignmentTrimmer(rules.trimming);
  }

  measure(read: Alignment, contigLength: number): void {
    const { deletions, introns, softClips } = this.#rules;
    this.edgeCount = 0;
    this.alignedBases = 0;
    this.isSpliced = false;
    // As in BBTools, a read without a CIGAR covers its own length, unless the gaps in it would matter.
    const end = read.cigarCount === 0 && deletions && introns ? read.start + read.readLength : read.end;
    this.start = softClips ? Math.max(0, read.start - read.leftSoftClip) : read.start;
    this.end = Math.min(contigLength, softClips ? end + read.rightSoftClip : end);
    if (this.#trimmer && read.cigarCount > 0) this.#trim(read, this.#trimmer);
    this.start = Math.min(this.start, this.end);
    let stretchStart = this.start;
    for (let index = 0, at = read.start; index < read.cigarCount; index++) {
      const operation = read.operation(index);
      const kind = kindOf(operation);
      const length = lengthOf(operation);
      if (takesRead(kind) && kind !== CIGAR.SOFT_CLIP && read.readLength > 0) this.alignedBases += length;
      if (kind === CIGAR.INTRON && length > 0) this.isSpliced = true;
      if (kind === CIGAR.DELETION ? !deletions : kind === CIGAR.INTRON && !introns) {
        this.#addStretch(stretchStart, at);
        stretchStart = Math.max(stretchStart, at + length);
      }
      if (takesReference(kind)) at += length;
    }
    this.#addStretch(stretchStart, this.end);
  }

  #addStretch(start: number, unboundedEnd: number): void {
    const end = Math.min(unboundedEnd, this.end);
    if (start >= end) return;
    this.edges[this.edgeCount++] = start;
    this.edges[this.edgeCount++] = end;
  }

  /** Narrows the extent to the aligned bases that are kept. */
  #trim(read: Alignment, trimmer: AlignmentTrimmer): void {
    let readLength = 0;
    for (let index = 0; index < read.cigarCount; index++)
      if (takesRead(kindOf(read.operation(index)))) readLength += lengthOf(read.operation(index));
    trimmer.trim(read, readLength);
    let [start, end] = [Infinity, 0];
    for (let index = 0, at = read.start, offset = 0; index < read.cigarCount; index++) {
      const kind = kindOf(read.operation(index));
      const length = lengthOf(read.operation(index));
      const from = Math.max(trimmer.from - offset, 0);
      const to = Math.min(trimmer.to - offset, length);
      if (isAligned(kind) && from < to) [start, end] = [Math.min(start, at + from), at + to];
      if (takesRead(kind)) offset += length;
      if (takesReference(kind)) at += length;
    }
    this.start = start;
    this.end = Math.min(this.end, end);
  }
}
