// What the formats with one read on each line have in common.
import { FileError, formatCount, plural } from '../errors.ts';
import { GREATER_THAN, IS_RESIDUE } from '../fasta/syntax.ts';
import { heap } from '../heap.ts';
import { BARE_RETURN_PROBLEM, CARRIAGE_RETURN, describeByte, LINE_FEED, SPACE } from '../io/lines.ts';
import { HIGHEST_CHARACTER, lowestCharacter } from '../quality/encodings.ts';
import { describePlace, setEntry } from '../records/block.ts';
import type { Parsed, ParseJob, Syntax } from '../records/syntax.ts';
import { AT_SIGN } from '../sam/syntax.ts';

const PLUS = 0x2b;
const LOWEST_CHARACTER = lowestCharacter('sanger');
/** A record is at most this much longer than its line. */
const GROWTH_BYTES = 8;

/** A reader of one line at a time. Each `copy` gives the address after what it wrote. */
export interface LineLayout {
  readonly hasScores: boolean;
  /** So many lines at the start of the file hold no read. */
  readonly headerLines: number;
  /** Finds the parts of a line, or says what is wrong with it. */
  split(start: number, end: number): string | undefined;
  /** Whether the line that was split holds nothing. */
  readonly isBlank?: boolean;
  copyTitle(to: number): number;
  copyBases(to: number): number;
  copyScores(to: number): number;
}

/** Each line becomes a record of FASTQ, or of FASTA if it has no scores. */
export function lineSyntax(layout: LineLayout): Syntax {
  return { format: layout.hasScores ? 'FASTQ' : 'FASTA', parse: (job) => parseLines(layout, job) };
}

function parseLines(layout: LineLayout, { input, start, isLast, text, table, maxRecords }: ParseJob): Parsed {
  const { bytes, kernels } = heap();
  const inputEnd = input.at + input.length;
  for (let count = 0, from = input.at, to = text, line = 0; ; line++) {
    setEntry(table, count, to, to, from - input.at, line);
    const lineEnd = Math.min(kernels.findLineFeed(from, inputEnd), inputEnd);
    if (count === maxRecords || from === inputEnd || (lineEnd === inputEnd && !isLast)) return { count };
    // The first record may reach into the allocation's slack.
    if (count > 0 && to + lineEnd - from + GROWTH_BYTES > text + input.length) return { count };
    let end = lineEnd;
    while (end > from && (bytes[end - 1] === CARRIAGE_RETURN || bytes[end - 1] === SPACE)) end--;
    // The whole file would pass for its first line, which may be a header.
    if (start.lines + line === 0 && bytes.subarray(from, end).includes(CARRIAGE_RETURN))
      return { count, explain: explainer(BARE_RETURN_PROBLEM) };
    if (end > from && start.lines + line >= layout.headerLines) {
      const problem = layout.split(from, end);
      if (!layout.isBlank) {
        if (problem) return { count, explain: explainer(problem) };
        bytes[to] = layout.hasScores ? AT_SIGN : GREATER_THAN;
        const basesAt = layout.copyTitle(to + 1) + 1;
        bytes[basesAt - 1] = LINE_FEED;
        const after = copySequence(layout, basesAt);
        if (typeof after === 'string')
          return { count, explain: explainer(after, Buffer.from(bytes.subarray(to + 1, basesAt - 1))) };
        setEntry(table, count++, to, basesAt, from - input.at, line);
        to = after;
      }
    }
    from = Math.min(lineEnd + 1, inputEnd);
  }
}

/** Gives the end of the record, or what is wrong with it. */
function copySequence(layout: LineLayout, basesAt: number): number | string {
  const { bytes } = heap();
  let to = layout.copyBases(basesAt);
  const length = to - basesAt;
  for (let at = basesAt; at < to; at++)
    if (!IS_RESIDUE[bytes[at]!]) return `expected a base, found ${describeByte(bytes[at]!)}`;
  bytes[to++] = LINE_FEED;
  if (!layout.hasScores) return to;
  bytes[to++] = PLUS;
  bytes[to++] = LINE_FEED;
  const end = layout.copyScores(to);
  if (end - to !== length)
    return `expected ${plural(length, 'quality character')}, one for each base, found ${formatCount(end - to)}`;
  for (let at = to; at < end; at++) {
    if (bytes[at]! < LOWEST_CHARACTER || bytes[at]! > HIGHEST_CHARACTER)
      return `expected a quality character from '!' to '~', found ${describeByte(bytes[at]!)}`;
  }
  bytes[end] = LINE_FEED;
  return end + 1;
}

function explainer(problem: string, title?: Buffer): Parsed['explain'] {
  return (file, start) => new FileError(file, `${describePlace(start, title)}: ${problem}`);
}

export function copyRange(start: number, end: number, to: number): number {
  heap().kernels.copy(to, start, end - start);
  return to + end - start;
}
