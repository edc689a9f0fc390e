import { FileError, quote } from '../errors.ts';
import { heap } from '../heap.ts';
import { CARRIAGE_RETURN, countLineFeeds, describeByte, LINE_FEED, lineAt } from '../io/lines.ts';
import { describePlace, setEntry } from '../records/block.ts';
import type { Parsed, ParseJob, Syntax } from '../records/syntax.ts';

export const GREATER_THAN = 0x3e;
/** Residues, and the signs for gaps, stops and no-calls. */
const IS_RESIDUE = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[A-Za-z.\-?~*=\d]/.test(String.fromCharCode(byte))),
);

/** Lines stay wrapped as they are. */
export const FASTA: Syntax = { format: 'FASTA', parse: (job) => new FastaParser(job, false).parse() };

/** For sequences of any length: one that does not fit a block goes on in the next, before that block's records. */
export const FASTA_IN_PARTS: Syntax = { format: 'FASTA', parse: (job) => new FastaParser(job, true).parse() };

class FastaParser {
  readonly #job: ParseJob;
  readonly #mayPart: boolean;
  readonly #input: Buffer;
  #from = 0;
  #to: number;
  #lines = 0;

  constructor(job: ParseJob, mayPart: boolean) {
    this.#job = job;
    this.#mayPart = mayPart;
    this.#input = heap().view(job.input);
    this.#to = job.text;
  }

  parse(): Parsed {
    const { table, maxRecords, start } = this.#job;
    const input = this.#input;
    if (start.records === 0) this.#skipBlankLines();
    let fault: number | undefined;
    let goesOn = true;
    if (start.records > 0 && input.length > 0 && input[0] !== GREATER_THAN) {
      const end = this.#sequenceEnd(0);
      fault = this.#copySequence(end, true);
      if (fault !== undefined) [this.#from, this.#to, this.#lines] = [0, this.#job.text, 0];
      goesOn = fault === undefined && end < input.length;
    }
    for (let count = 0; ; count++) {
      setEntry(table, count, this.#to, this.#to, this.#from, this.#lines);
      if (goesOn && count < maxRecords && this.#from < input.length) {
        const [record, source, line] = [this.#to, this.#from, this.#lines];
        const titleEnd = input.indexOf(LINE_FEED, source);
        const end = titleEnd < 0 ? input.length : this.#sequenceEnd(titleEnd + 1);
        const isWhole = end < input.length || this.#job.isLast;
        const isFirstPart = this.#mayPart && record === this.#job.text && titleEnd >= 0 && titleEnd + 1 < end;
        if (input[source] !== GREATER_THAN) fault = source;
        else if (isWhole || isFirstPart) {
          this.#copyTitle(titleEnd < 0 ? end : titleEnd);
          const sequence = this.#to;
          fault = this.#copySequence(end, false);
          goesOn = isWhole;
          if (fault === undefined) {
            setEntry(table, count, record, sequence, source, line);
            continue;
          }
        }
      }
      return fault === undefined ? { count } : { count, explain: explainer(fault) };
    }
  }

  #skipBlankLines(): void {
    for (let at = 0; (this.#input[at] ?? GREATER_THAN) <= 0x20; at++) {
      if (this.#input[at] === LINE_FEED) [this.#from, this.#lines] = [at + 1, this.#lines + 1];
    }
  }

  /** A `>` within a line is a fault, which the copy finds. */
  #sequenceEnd(start: number): number {
    const input = this.#input;
    for (let at = start; (at = input.indexOf(GREATER_THAN, at)) >= 0; at++) {
      if (input[at - 1] === LINE_FEED) return at;
    }
    return input.length;
  }

  #copyTitle(end: number): void {
    const length = end - this.#from - Number(this.#input[end - 1] === CARRIAGE_RETURN);
    heap().copy({ at: this.#job.input.at + this.#from, length }, this.#to);
    heap().bytes[this.#to + length] = LINE_FEED;
    this.#to += length + 1;
    this.#from = Math.min(end + 1, this.#input.length);
    this.#lines++;
  }

  /** Returns the place of a wrong character, if there is one. */
  #copySequence(end: number, isLaterPart: boolean): number | undefined {
    const input = this.#input;
    const { bytes } = heap();
    const isFileEnd = end === input.length && this.#job.isLast;
    // The last byte waits for the next part, which thus never starts with a `>` that is within a line.
    const copyEnd = end === input.length && !isFileEnd ? end - 1 : end;
    const start = this.#to;
    let to = start;
    for (let from = this.#from; from < end; from++) {
      const byte = input[from] as number;
      if (!IS_RESIDUE[byte] && byte !== LINE_FEED && byte !== CARRIAGE_RETURN) return from;
      if (byte !== CARRIAGE_RETURN && from < copyEnd) bytes[to++] = byte;
    }
    this.#lines += countLineFeeds({ at: start, length: to - start });
    if (isFileEnd && (to > start ? bytes[to - 1] !== LINE_FEED : isLaterPart)) bytes[to++] = LINE_FEED;
    this.#from = copyEnd;
    this.#to = to;
    return undefined;
  }
}

function explainer(fault: number): Parsed['explain'] {
  return (file, start, input) => {
    const lines = start.lines + countLineFeeds({ at: input.byteOffset, length: fault });
    const hasTitle = input[0] === GREATER_THAN;
    const isLaterPart = !hasTitle && start.records > 0;
    const place = describePlace(
      { records: start.records - Number(isLaterPart), lines },
      hasTitle ? lineAt(input, 1) : undefined,
    );
    const problem =
      hasTitle || isLaterPart
        ? `expected a base or a line that starts with '>', found ${describeByte(input[fault] ?? 0)}`
        : `expected a header that starts with '>', found ${quote(lineAt(input, 0))}`;
    return new FileError(file, `${place}: ${problem}`);
  };
}
