import { FileError, formatCount, plural, quote } from '../errors.ts';
import { heap } from '../heap.ts';
import { CARRIAGE_RETURN, LINE_FEED } from '../io/lines.ts';
import { describePlace, setEntry } from '../records/block.ts';
import type { Parsed, ParseJob, Syntax } from '../records/syntax.ts';

// SAM specification, 1.4. Fields are numbered from 0.
export const RNAME_FIELD = 2;
export const SEQ_FIELD = 9;
const FLAG_FIELD = 1;
const QUAL_FIELD = 10;
export const TAB = 0x09;
export const MISSING = 0x2a;
const AT_SIGN = 0x40;

/** The alignment lines of a SAM file. They are checked for their shape, and not for what the fields say. */
export const SAM: Syntax = { format: 'SAM', parse: parseLines };

/** Where each field of the line in hand starts, and then one past where QUAL ends. */
const starts = new Uint32Array(QUAL_FIELD + 2);

function parseLines({ input, isLast, text, table, maxRecords }: ParseJob): Parsed {
  const { bytes } = heap();
  const view = heap().view(input);
  for (let count = 0, from = 0, to = text, line = 0; ; line++) {
    setEntry(table, count, to, to, from, line);
    const lineFeed = view.indexOf(LINE_FEED, from);
    if (count === maxRecords || from === view.length || (lineFeed < 0 && !isLast)) return { count };
    const lineEnd = lineFeed < 0 ? view.length : lineFeed;
    const end = lineEnd > from && view[lineEnd - 1] === CARRIAGE_RETURN ? lineEnd - 1 : lineEnd;
    if (end > from) {
      const problem = findFault(view, from, end);
      if (problem) {
        const name = Buffer.from(view.subarray(from, starts[1]! - 1));
        return {
          count,
          explain: (file, start) => new FileError(file, `${describePlace(start, name)}: ${problem}`),
        };
      }
      setEntry(table, count++, to, to + starts[1]! - from, from, line);
      heap().copy({ at: input.at + from, length: end - from }, to);
      to += end - from;
      bytes[to++] = LINE_FEED;
    }
    from = Math.min(lineEnd + 1, view.length);
  }
}

function findFault(bytes: Buffer, start: number, end: number): string | undefined {
  let fields = 0;
  starts[0] = start;
  for (let at = start; at <= end && fields <= QUAL_FIELD; at++) {
    if (at === end || bytes[at] === TAB) starts[++fields] = at + 1;
  }
  const lengthOf = (field: number): number => starts[field + 1]! - starts[field]! - 1;
  if (bytes[start] === AT_SIGN) return 'expected an alignment, found a header line after the first alignment';
  if (fields <= QUAL_FIELD)
    return `expected 11 fields with tabs between them, found ${formatCount(fields)} (is the file cut short?)`;
  const flag = bytes.toString('latin1', starts[FLAG_FIELD], starts[FLAG_FIELD + 1]! - 1);
  if (!/^\+?\d+$/.test(flag)) return `expected a number for FLAG, found ${quote(flag)}`;
  const hasScores = lengthOf(QUAL_FIELD) !== 1 || bytes[starts[QUAL_FIELD]!] !== MISSING;
  if (!hasScores || lengthOf(QUAL_FIELD) === lengthOf(SEQ_FIELD)) return undefined;
  return `expected ${plural(lengthOf(SEQ_FIELD), 'quality character')}, one for each base, found ${formatCount(lengthOf(QUAL_FIELD))}`;
}

/** The address of a field of the checked line at `record`. It must not be past QUAL. */
export function fieldAt(bytes: Uint8Array, record: number, field: number): number {
  let at = record;
  for (let tabs = 0; tabs < field; at++) if (bytes[at] === TAB) tabs++;
  return at;
}
