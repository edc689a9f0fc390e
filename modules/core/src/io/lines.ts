import { heap, type Span } from '../heap.ts';

export const LINE_FEED = 0x0a;

export function countLineFeeds({ at, length }: Span): number {
  return heap().kernels.countLineFeeds(at, length);
}

/** Counts the lines of a text that comes in pieces. */
export class LineCount {
  lineFeeds: number;
  isMidLine: boolean;

  constructor({ lineFeeds, isMidLine } = { lineFeeds: 0, isMidLine: false }) {
    this.lineFeeds = lineFeeds;
    this.isMidLine = isMidLine;
  }

  /** A line counts from its first byte, so a last line without its line feed counts too. */
  get linesBegun(): number {
    return this.lineFeeds + Number(this.isMidLine);
  }

  add(text: Span): void {
    if (text.length === 0) return;
    this.lineFeeds += countLineFeeds(text);
    this.isMidLine = heap().bytes[text.at + text.length - 1] !== LINE_FEED;
  }
}
