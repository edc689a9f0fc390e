import { heap, type Span } from '../heap.ts';

export const LINE_FEED = 0x0a;
export const CARRIAGE_RETURN = 0x0d;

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

export function describeByte(byte: number): string {
  if (byte === 0x20) return 'a space';
  if (byte === 0x09) return 'a tab';
  const isPrintable = byte > 0x20 && byte < 0x7f;
  return isPrintable ? `'${String.fromCharCode(byte)}'` : `the byte 0x${byte.toString(16).padStart(2, '0')}`;
}

export function lineAt(input: Buffer, start: number): Buffer {
  const lineFeed = input.indexOf(LINE_FEED, start);
  const line = input.subarray(start, lineFeed < 0 ? undefined : lineFeed);
  return line.at(-1) === CARRIAGE_RETURN ? line.subarray(0, -1) : line;
}
