import type { Log } from '@readsmith/cli';
import {
  Alignment,
  type AlignmentBlock,
  type ByteSource,
  checkReferenceFits,
  firstWord,
  type Input,
  mergeSorted,
  openAlignments,
  quote,
  readRun,
  type Reference,
  type Run,
  type SortedRun,
  type Spool,
  spoolSorted,
} from '@readsmith/core';
import type { Options } from '../description.ts';

/** More files of one sample are copied to the spool in turn, as each takes memory and a descriptor. */
const MOST_OPEN_FILES = 8;

type Blocks = AsyncGenerator<AlignmentBlock, void>;

export interface Sources {
  readonly run: Run;
  readonly log: Log;
  readonly options: Options;
  readonly reference: Reference;
  readonly spool: Spool;
  readonly decodeCram: (cram: ByteSource) => Promise<ByteSource>;
}

/** The records of a sample's files as one stream, in the order of the reference and with its contig numbers. */
export class SortedReads {
  /** In the files, once they have been read. */
  records = 0;
  /** The SM of the files' read groups. */
  readonly namedSamples = new Set<string>();
  readonly #paths: readonly string[];
  readonly #sources: Sources;
  readonly #spooled = new Map<string, SortedRun[]>();
  #passes = 0;

  constructor(paths: readonly string[], sources: Sources) {
    this.#paths = paths;
    this.#sources = sources;
  }

  /** With --multisample it can be called again. The caller frees each block. */
  async open(): Promise<Blocks> {
    const { run, options, reference, spool } = this.#sources;
    const streams: Blocks[] = [];
    this.#passes++;
    for (const path of this.#paths) {
      if (!this.#spooled.has(path)) {
        const input = run.addInput(path);
        const { blocks, isInOrder } = await this.#openFile(input);
        const canStream =
          isInOrder &&
          this.#paths.length <= MOST_OPEN_FILES &&
          (input.canBeReadAgain || !options.multisample);
        if (canStream) streams.push(blocks);
        else this.#spooled.set(path, await spoolSorted(blocks, spool));
      }
      for (const sorted of this.#spooled.get(path) ?? [])
        streams.push(readRun(sorted, spool, reference.contigs.length));
    }
    return mergeSorted(streams, this.#paths[0]!, reference.contigs.length);
  }

  async #openFile(input: Input): Promise<{ blocks: Blocks; isInOrder: boolean }> {
    const { log, options, reference, decodeCram } = this.#sources;
    const { name, format, header, blocks } = await openAlignments(await input.open(), {
      decodeCram,
      fallbackContigs: reference.contigs,
    });
    if (!format && this.#passes === 1) log.warn(`${name}: it is empty, without even a header`);
    for (const [, sample] of header.text.toString().matchAll(/^@RG\t(?:.*\t)?SM:([^\t\n]+)/gm))
      this.namedSamples.add(sample!);
    checkReferenceFits(reference, { name, contigs: header.contigs });
    const numbers = Int32Array.from(header.contigs, (contig) => reference.indexOf(firstWord(contig.name)));
    const isInOrder =
      (options.sorted ?? header.isSorted) &&
      numbers.every((number, index) => index === 0 || number > numbers[index - 1]!);
    return { blocks: this.#renumbered(blocks, input, numbers, isInOrder), isInOrder };
  }

  async *#renumbered(blocks: Blocks, input: Input, numbers: Int32Array, isInOrder: boolean): Blocks {
    const isRenumbered = numbers.some((number, index) => number !== index);
    const read = new Alignment();
    const last = { contig: 0, start: 0 };
    const prepare = (block: AlignmentBlock): void => {
      for (let index = 0; index < block.count; index++) {
        if (!read.moveTo(block, index).isMapped) continue;
        if (isRenumbered) read.renumber(numbers);
        if (isInOrder && (read.contig - last.contig || read.start - last.start) < 0)
          throw this.#outOfOrder(read, last);
        last.contig = read.contig;
        last.start = read.start;
      }
    };
    for await (const block of blocks) {
      prepare(block);
      if (this.#passes === 1) this.records += block.count;
      yield block;
    }
    input.close();
  }

  #outOfOrder(read: Alignment, last: Pick<Alignment, 'contig' | 'start'>): Error {
    const place = ({ contig, start }: typeof last): string =>
      quote(`${this.#sources.reference.contigs[contig]!.name}:${start + 1}`);
    return read.error(
      `expected records sorted by coordinate, found ${place(read)} after ${place(last)}: sort the file, or give --sorted false`,
    );
  }
}
