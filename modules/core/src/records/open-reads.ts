import { FileError } from '../errors.ts';
import { FASTA, FASTA_IN_PARTS } from '../fasta/syntax.ts';
import { FASTQ } from '../fastq/syntax.ts';
import type { ByteSource } from '../io/byte-source.ts';
import { InputWindow } from '../io/input-window.ts';
import { LINE_FEED } from '../io/lines.ts';
import { SAM } from '../sam/syntax.ts';
import { freeBlock, type RecordBlock, titleOf } from './block.ts';
import { looksInterleaved, RECORDS_TO_TELL_INTERLEAVING } from './mate-names.ts';
import { readInStep } from './mates.ts';
import { BYTE_ORDER_MARK } from './reader.ts';
import type { RecordFormat } from './syntax.ts';

const HEAD_BYTES = 4096;
const WINDOW_BYTES = 63 * 1024;
/** The header of an assembly of several million contigs. */
const LARGEST_SAM_HEADER_BYTES = 256 << 20;
const AT_SIGN = 0x40;

/** A file of reads, or the two files of mates, in whichever format the content shows. */
export interface Reads {
  /** Undefined for an empty file, which is of every format. */
  readonly format: RecordFormat | undefined;
  /** That of SAM, with LF line ends. Empty for the other formats. */
  readonly header: Buffer;
  /** As `readInStep` gives them. */
  readonly steps: AsyncGenerator<RecordBlock[], void>;
}

export async function openReads(sources: readonly ByteSource[]): Promise<Reads> {
  const heads = await Promise.all(sources.map(readHead));
  const [first, second] = heads as [Head, Head?];
  const format = first.format ?? second?.format;
  if (second?.format && second.format !== format) {
    throw new FileError(
      second.source.name,
      `expected ${format}, like ${first.source.name}, found ${second.format}`,
    );
  }
  if (second && format === 'SAM')
    throw new FileError(first.source.name, 'expected one of two files of mates, found SAM, which holds both');
  // Mates may be written in turns, so each must be whole.
  const syntax = { FASTQ, SAM, FASTA: second ? FASTA : FASTA_IN_PARTS }[format ?? 'FASTQ'];
  const start = { records: 0, lines: first.headerLines };
  return {
    format,
    header: first.header,
    steps: readInStep(
      heads.map(({ source }) => source),
      () => ({ syntax, start }),
    ),
  };
}

/** Whether the first records of a file are named as pairs. It reads no more than those, and closes the source. */
export async function startsWithPairs(source: ByteSource): Promise<boolean> {
  const { format, steps } = await openReads([source]);
  const titles: Buffer[] = [];
  for await (const [block] of steps as AsyncIterable<[RecordBlock]>) {
    const count = Math.min(block.count, RECORDS_TO_TELL_INTERLEAVING - titles.length);
    for (let index = 0; index < count; index++) titles.push(Buffer.from(titleOf(block, index)));
    freeBlock(block);
    if (titles.length === RECORDS_TO_TELL_INTERLEAVING) break;
  }
  return format !== 'SAM' && looksInterleaved(titles);
}

interface Head extends Pick<Reads, 'format' | 'header'> {
  readonly headerLines: number;
  /** What follows the header. */
  readonly source: ByteSource;
}

async function readHead(source: ByteSource): Promise<Head> {
  const window = new InputWindow(source, WINDOW_BYTES);
  await window.require(HEAD_BYTES);
  if (window.bytes.subarray(0, BYTE_ORDER_MARK.length).equals(BYTE_ORDER_MARK))
    window.consume(BYTE_ORDER_MARK.length);
  const format = recogniseFormat(window.bytes.toString('latin1', 0, HEAD_BYTES - BYTE_ORDER_MARK.length));
  const header = format === 'SAM' ? await readSamHeader(window) : '';
  return {
    format,
    header: Buffer.from(header, 'latin1'),
    headerLines: header.split('\n').length - 1,
    source: window.rest(),
  };
}

/** What is none of the others is left to the FASTQ reader, whose message says what it found. */
function recogniseFormat(head: string): RecordFormat | undefined {
  if (/^\s*$/.test(head)) return undefined;
  if (/^\s*>/.test(head)) return 'FASTA';
  return /^(@(HD|SQ|RG|PG|CO)\t|[^\t\n@]+\t\d+\t[^\t\n]+\t\d+\t)/.test(head) ? 'SAM' : 'FASTQ';
}

async function readSamHeader(window: InputWindow): Promise<string> {
  const pieces: string[] = [];
  for (let isLineStart = true; (await window.require(1)) && (!isLineStart || window.bytes[0] === AT_SIGN);) {
    const lineFeed = window.bytes.indexOf(LINE_FEED);
    isLineStart = lineFeed >= 0;
    const length = isLineStart ? lineFeed + 1 : window.length;
    pieces.push(window.bytes.toString('latin1', 0, length));
    window.consume(length);
    if (window.position > LARGEST_SAM_HEADER_BYTES) {
      throw new FileError(
        window.source.name,
        `expected a header of at most ${LARGEST_SAM_HEADER_BYTES >> 20} MiB, found a longer one`,
      );
    }
  }
  return pieces
    .join('')
    .replaceAll('\r\n', '\n')
    .replace(/(?<=[^\n])$/, '\n');
}
