import type { TrailedText, Trailer } from '../../compression/gzip/deferred-crcs.ts';
import { heap, type Span } from '../../heap.ts';
import { LINE_FEED, LineCount } from '../../io/lines.ts';
import { FASTQ_LINES } from '../format.ts';

const GROUP_BYTES = 2047 * 1024;

/** Its text is an allocation of the heap, which its taker frees. */
export interface LineGroup extends TrailedText {
  readonly linesBefore: number;
  readonly lineFeeds: number;
}

/** Cuts text after a multiple of four lines where it can, which is where a record of ordinary FASTQ ends. */
export class LineGrouper {
  /** Of all the text so far. */
  readonly lines = new LineCount();
  textBytes = 0;
  #filled = { at: heap().allocate(GROUP_BYTES).at, length: 0 };
  #linesBefore = 0;
  #trailers: Trailer[] = [];

  /** Takes a piece of at most half a group. Gives the group that had no room for it, if any. */
  add(piece: Span): LineGroup | undefined {
    const full = this.#filled.length + piece.length > GROUP_BYTES ? this.#cut() : undefined;
    heap().copy(piece, this.#filled.at + this.#filled.length);
    this.#filled.length += piece.length;
    this.textBytes += piece.length;
    this.lines.add(piece);
    return full;
  }

  addTrailer(trailer: Trailer): void {
    this.#trailers.push(trailer);
  }

  finish(): LineGroup {
    return {
      text: this.#filled,
      textOffset: this.textBytes - this.#filled.length,
      trailers: this.#trailers,
      linesBefore: this.#linesBefore,
      lineFeeds: this.lines.lineFeeds - this.#linesBefore,
    };
  }

  #cut(): LineGroup {
    const all = this.finish();
    const whole = wholeRecords(all);
    const group = whole.text.length < GROUP_BYTES / 2 ? all : whole;
    const rest = { at: all.text.at + group.text.length, length: all.text.length - group.text.length };
    this.#filled = { at: heap().allocate(GROUP_BYTES).at, length: rest.length };
    heap().copy(rest, this.#filled.at);
    this.#linesBefore += group.lineFeeds;
    const end = group.textOffset + group.text.length;
    this.#trailers = all.trailers.filter(({ textOffset }) => textOffset > end);
    return { ...group, trailers: all.trailers.filter(({ textOffset }) => textOffset <= end) };
  }
}

function wholeRecords(group: LineGroup): LineGroup {
  const { text, lineFeeds } = group;
  if (lineFeeds < FASTQ_LINES) return group;
  const bytes = heap().view(text);
  const excess = lineFeeds % FASTQ_LINES;
  let end = bytes.lastIndexOf(LINE_FEED);
  for (let line = 0; line < excess; line++) end = bytes.lastIndexOf(LINE_FEED, end - 1);
  return { ...group, text: { at: text.at, length: end + 1 }, lineFeeds: lineFeeds - excess };
}
