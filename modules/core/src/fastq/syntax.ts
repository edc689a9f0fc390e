import {
  INPUT_ENDS,
  PARSED,
  STOP_BASES,
  STOP_BYTES,
  STOP_LINE,
  STOP_REASON,
  STOP_SCORES,
  STOP_SOURCE,
} from '@readsmith/kernels';
import { heap } from '../heap.ts';
import type { Parsed, ParseJob, Syntax } from '../records/syntax.ts';
import { parseFailure, type ParserStop } from './faults.ts';

/** Each record becomes four lines, with a bare `+`. */
export const FASTQ: Syntax = { format: 'FASTQ', parse: (job) => parseRecords(job, false) };

/** Any character passes for a base but `+`, `@` and control characters, which show a broken record. */
export const FASTQ_WITH_JUNK: Syntax = { format: 'FASTQ', parse: (job) => parseRecords(job, true) };

function parseRecords({ input, isLast, text, table, maxRecords }: ParseJob, takesJunk: boolean): Parsed {
  const fields = heap().allocate(STOP_BYTES);
  const count = heap().kernels.parseFastq(
    input.at,
    input.length,
    isLast,
    text,
    table,
    maxRecords,
    fields.at,
    takesJunk,
  );
  const stop = readStop(heap().view(fields));
  heap().free(fields);
  if (stop.reason === PARSED || stop.reason === INPUT_ENDS) return { count };
  return { count, explain: (file, start, bytes) => parseFailure(file, start, bytes, stop) };
}

function readStop(fields: Buffer): ParserStop {
  return {
    reason: fields.readUInt32LE(STOP_REASON),
    source: fields.readUInt32LE(STOP_SOURCE),
    line: fields.readUInt32LE(STOP_LINE),
    bases: fields.readUInt32LE(STOP_BASES),
    scores: fields.readUInt32LE(STOP_SCORES),
  };
}
