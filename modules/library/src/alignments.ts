import {
  type Alignment,
  type Alignments,
  type BamIndex,
  contigFinder,
  cramDecoder,
  FileError,
  findBamIndex,
  freeAlignments,
  type Input,
  openAlignments as openSource,
  quote,
  readBamRegions,
  UsageError,
} from '@readsmith/core';
import { alignmentRecords } from './alignment-records.ts';
import type * as Api from './api.d.ts';
import { Handle, rangeWithin } from './handle.ts';
import { checkOptions } from './options.ts';

export const openAlignments: typeof Api.openAlignments = (path, options = {}) => {
  const handle = new Handle(path);
  return handle.opening(async () => {
    checkOptions(options, ['index', 'reference']);
    const { run } = handle;
    const decodeCram = cramDecoder(run, options.reference);
    const openFrom = async (input: Input): Promise<Alignments> =>
      openSource(await input.open(), { decodeCram });
    const input = run.addInput(path);
    const { name, format, header, blocks } = await openFrom(input);
    const { contigs } = header;
    const numberOf = contigFinder(contigs);
    let isRead = false;
    let index: BamIndex | undefined;

    async function* records(): AsyncGenerator<Api.AlignmentRecord, void> {
      if (!isRead) {
        isRead = true;
        return yield* alignmentRecords(blocks, contigs);
      }
      if (!input.canBeReadAgain) throw new UsageError(`${name}: it is a pipe, which can be read only once`);
      const again = run.addInput(path);
      try {
        yield* alignmentRecords((await openFrom(again)).blocks, contigs);
      } finally {
        again.close();
      }
    }

    async function* query(
      contigName: string,
      from?: number,
      to?: number,
    ): AsyncGenerator<Api.AlignmentRecord, void> {
      const contig = numberOf(contigName);
      if (contig === undefined) throw new FileError(name, `it has no contig ${quote(contigName)}`);
      const [start, end] = rangeWithin(contigs[contig]!.length, from, to);
      index ??= format === 'BAM' ? await findBamIndex(path, run, options.index) : undefined;
      if (!index)
        throw new FileError(
          name,
          'a query needs BAM with a .bai or .csi: samtools sort and samtools index make them',
        );
      // As in samtools, a record that takes no base of the reference lies on the one at its start.
      const overlaps = (read: Alignment): boolean =>
        read.contig === contig &&
        read.start < end &&
        Math.max(read.isMapped ? read.end : 0, read.start + 1) > start;
      yield* alignmentRecords(
        await readBamRegions(input, header, index, [{ contig, start, end }], run.jobs),
        contigs,
        overlaps,
      );
    }

    async function close(): Promise<void> {
      const isUnread = !isRead;
      isRead = true;
      try {
        // The stream frees its buffers once it has been started and left. Its faults concern no one now.
        for await (const block of isUnread && input.canBeReadAgain ? blocks : [])
          return freeAlignments(block);
      } catch (error) {
        if (!(error instanceof FileError)) throw error;
      } finally {
        await handle.close();
      }
    }

    return {
      header: header.text.toString(),
      contigs,
      records: () => handle.guard(records()),
      query: (contig, start, end) => handle.guard(query(contig, start, end)),
      close,
    };
  });
};
