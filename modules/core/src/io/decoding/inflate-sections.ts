import type { BatchMemory } from '../../runtime/batch-memory.ts';
import { flowOf } from '../../runtime/flow.ts';
import { heap } from '../../runtime/heap.ts';
import type { JobRunner } from '../../runtime/job-runner.ts';
import type { Stage } from '../../runtime/stage.ts';
import { IS_STRESSED } from '../../runtime/stress.ts';
import { MAX_STEP_BYTES } from '../compression/gzip/inflater.ts';
import type { BlockStartHint, Hints } from '../gzip-index/hints.ts';
import type { HeapChunk } from '../streams/byte-source.ts';
import { after } from '../streams/heap-chunks.ts';
import {
  type GzipFile,
  INFLATE_SECTION,
  type InflatedSection,
  inflateSection,
  MAX_SECTION_BYTES,
  type Section,
  type SectionChunk,
} from './inflate-section.ts';
import { SectionChain } from './section-chain.ts';

const MIB = 2 ** 20;
/** The checkpoints of a dense index are joined into sections of this much text. */
const MIN_SECTION_BYTES = IS_STRESSED ? 1 : 3 * MIB;
const CAPACITY_BYTES_PER_THREAD = 16 * MIB;
/** With this much under way, inflating outruns the thread that parses. */
const MAX_CAPACITY_BYTES = 44 * MIB;
const MAX_SHARE_OF_HEAP = 1 / 16;
const NO_WINDOW = Buffer.alloc(0);
const FILE_START: BlockStartHint = {
  bitPosition: 0,
  textOffset: 0,
  window: () => Promise.resolve(NO_WINDOW),
};

export interface PlannedSection {
  readonly start: BlockStartHint;
  readonly end: number | undefined;
  readonly expectedBytes: number;
}

interface SectionReader {
  /** The reader has already had so much of the text. */
  readonly textOffset: number;
  readonly onProgress: (storedBytes: number) => void;
  /** It is called only if all of the text was given. */
  readonly onEnd: () => void;
}

/** Gives undefined unless the hints cut the whole file into several sections that can each be held. */
export function planSections({ starts, textBytes }: Hints, fileBytes: number): PlannedSection[] | undefined {
  const sections: PlannedSection[] = [];
  let start = FILE_START;
  for (const next of starts) {
    const expectedBytes = next.textOffset - start.textOffset;
    if (expectedBytes < MIN_SECTION_BYTES) continue;
    sections.push({ start, end: next.bitPosition, expectedBytes });
    start = next;
  }
  sections.push({ start, end: undefined, expectedBytes: textBytes - start.textOffset });
  const canBeHeld = ({ start, end = 8 * fileBytes, expectedBytes }: PlannedSection): boolean =>
    end > start.bitPosition && Math.max(expectedBytes, (end - start.bitPosition) / 8) <= MAX_SECTION_BYTES;
  return sections.length > 1 && sections.every(canBeHeld) ? sections : undefined;
}

/**
 * Gives the text as far as it can be proved. A decoder that meets a fault withholds the text of its last step, so
 * this stays a step behind.
 */
export async function* inflateSections(
  file: GzipFile,
  planned: readonly PlannedSection[],
  jobs: JobRunner,
  { textOffset, onProgress, onEnd }: SectionReader,
): AsyncGenerator<HeapChunk, void> {
  const capacity = Math.min(
    CAPACITY_BYTES_PER_THREAD * jobs.threads,
    MAX_CAPACITY_BYTES,
    MAX_SHARE_OF_HEAP * heap().bytes.length,
  );
  const proved = new ProvedText(textOffset);
  const flow = flowOf(jobs, withWindows(planned), { capacity, weigh: ({ expectedBytes }) => expectedBytes })
    .through(INFLATE_SECTION, file)
    .through(PROVE_SECTION, { file, proved });
  try {
    for await (const { section, chunks } of flow.results()) {
      if (!chunks) return;
      onProgress(section.end === undefined ? file.size : Math.floor(section.end / 8));
      yield* proved.takeAllBut(MAX_STEP_BYTES);
    }
    yield* proved.takeAllBut(0);
    onEnd();
  } finally {
    proved.free();
  }
}

async function* withWindows(planned: readonly PlannedSection[]): AsyncGenerator<Section> {
  for (const { start, end, expectedBytes } of planned) {
    // A section whose window cannot be read is decoded in its turn, from the true one.
    const window = await start.window().catch(() => NO_WINDOW);
    yield { start: start.bitPosition, end, window, expectedBytes };
  }
}

const PROVE_SECTION: Stage<{ file: GzipFile; proved: ProvedText }, InflatedSection, InflatedSection> = {
  name: 'prove-section',
  ordered: true,
  create({ file, proved }) {
    const chain = new SectionChain();
    return ({ section, chunks }, memory) => {
      if (!chunks || !chain.isUnharmedBy(section.window, chunks)) {
        memory.free();
        chunks = inflateSection(file, { ...section, window: chain.window }, memory);
      }
      if (!chunks?.every((chunk) => chain.add(chunk))) return { section, chunks: undefined };
      for (const chunk of chunks) proved.add(chunk, memory);
      return { section, chunks };
    };
  },
};

/** Holds the chunks that are proved and have yet to be given. */
class ProvedText {
  readonly #chunks: HeapChunk[] = [];
  #length = 0;
  #bytesToSkip: number;

  constructor(bytesToSkip: number) {
    this.#bytesToSkip = bytesToSkip;
  }

  add({ allocation, text }: SectionChunk, owner: BatchMemory): void {
    const skipped = Math.min(this.#bytesToSkip, text.length);
    this.#bytesToSkip -= skipped;
    if (skipped === text.length) return;
    owner.take(allocation);
    this.#chunks.push({ allocation, bytes: after(text, skipped) });
    this.#length += text.length - skipped;
  }

  *takeAllBut(keptBytes: number): Generator<HeapChunk> {
    while (this.#chunks[0] && this.#length - this.#chunks[0].bytes.length >= keptBytes) {
      this.#length -= this.#chunks[0].bytes.length;
      yield this.#chunks.shift()!;
    }
  }

  free(): void {
    for (const { allocation } of this.#chunks.splice(0)) heap().free(allocation);
  }
}
