import { compressionOf, SIGNATURE_BYTES } from '../../compression/decompress.ts';
import { FileError, formatCount, plural } from '../../errors.ts';
import type { Span } from '../../heap.ts';
import { type ByteSource, observe } from '../../io/byte-source.ts';
import { InputWindow } from '../../io/input-window.ts';
import type { Output } from '../../io/output.ts';
import type { JobRunner } from '../../threads/task.ts';
import { FASTQ_LINES, IS_FASTQ, IS_GZIP, IS_IRREGULAR } from '../format.ts';
import { checkRecords } from './check-records.ts';
import { CheckpointList } from './checkpoint-list.ts';
import { Scan } from './scan.ts';
import type { Spacing } from './spacing.ts';
import { SpanChecksums } from './span-checksums.ts';
import { writeIndex } from './write-index.ts';

const INPUT_BYTES = 1023 * 1024;

export interface IndexSettings {
  readonly spacing: Spacing;
  readonly packsWindows: boolean;
  /** Four means FASTQ, whose records are checked. Any other number means any text. */
  readonly linesPerRecord: number;
}

export interface IndexSummary {
  readonly records: number;
  readonly lines: number;
  readonly textBytes: number;
  readonly sourceBytes: number;
  readonly checkpoints: number;
  readonly indexBytes: number;
}

/** Reads and checks the whole of a source, given as it is stored, and writes its index. */
export async function buildIndex(
  stored: ByteSource,
  output: Pick<Output, 'write'>,
  { spacing, packsWindows, linesPerRecord }: IndexSettings,
  jobs: JobRunner,
): Promise<IndexSummary> {
  const checksums = new SpanChecksums();
  const input = new InputWindow(
    observe(stored, (bytes) => checksums.add(bytes)),
    INPUT_BYTES,
  );
  const checkpoints = new CheckpointList(stored.name, spacing, packsWindows);
  try {
    const isGzip = await recogniseGzip(input);
    const scan = new Scan(input, checkpoints);
    const text = isGzip ? scan.gzipText() : scan.plainText();
    const isFastq = linesPerRecord === FASTQ_LINES;
    const { records, isRegular } = isFastq
      ? await checkRecords(stored.name, text, jobs, (start) => checkpoints.noteRecord(start))
      : { records: await countGroups(stored.name, text, scan, linesPerRecord), isRegular: true };
    const lines = scan.lines.linesBegun;
    if (isFastq) checkpoints.noteRecord({ records, lines });
    const flags = (isGzip ? IS_GZIP : 0) | (isFastq ? IS_FASTQ : 0) | (isRegular ? 0 : IS_IRREGULAR);
    const counts = { records, lines, textBytes: scan.textBytes, sourceBytes: input.position };
    return {
      ...counts,
      ...(await writeIndex(output, { ...counts, flags, linesPerRecord }, checkpoints, checksums)),
    };
  } finally {
    checkpoints.discard();
    input.release();
  }
}

async function recogniseGzip(input: InputWindow): Promise<boolean> {
  await input.require(SIGNATURE_BYTES);
  const format = compressionOf(input.bytes);
  if (format === undefined || format === 'gzip') return format === 'gzip';
  throw new FileError(
    input.source.name,
    `expected a gzip or plain file, found ${format}, which cannot be indexed`,
  );
}

async function countGroups(
  file: string,
  text: AsyncIterator<Span>,
  scan: Scan,
  linesPerRecord: number,
): Promise<number> {
  while (!(await text.next()).done);
  const lines = scan.lines.linesBegun;
  if (lines % linesPerRecord === 0) return lines / linesPerRecord;
  throw new FileError(
    file,
    `expected records of ${formatCount(linesPerRecord)} lines, found ${plural(lines, 'line')} in all`,
  );
}
