import type { JobRunner, ReservedWorker } from '../../runtime/job-runner.ts';
import { memoryBudget } from '../../runtime/memory-budget.ts';
import { IS_STRESSED } from '../../runtime/stress.ts';
import { type CompressionFormat, decodeLayer } from '../compression/decompress.ts';
import { type ByteSource, type HeapChunk, observe, prepend } from '../streams/byte-source.ts';
import { hasRoomForChunks, sourceFromHeapChunks } from '../streams/heap-chunks.ts';
import { decodeOnWorker } from './decode-on-worker.ts';

/** An input asks for a worker once it has given this much text, so a small one, or an early end, starts none. */
export const MIN_TEXT_BYTES = IS_STRESSED ? 1 : 2 << 20;
/** A plain file that is smaller is read before a worker has paid for its start. */
const MIN_PLAIN_FILE_BYTES = IS_STRESSED ? 0 : 64 << 20;
/** No more of a pipe or URL is kept for a worker that has yet to start. */
const MAX_KEPT_BYTES = 16 << 20;

export interface StoredInput {
  readonly source: ByteSource;
  readonly size: number | undefined;
  /** Any thread can read a file through it. A pipe or URL has none. */
  readonly descriptor: number | undefined;
  /** It is told how many stored bytes a worker has taken in all. */
  readonly onProgress: (storedBytes: number) => void;
}

/** Decodes one layer of compression, or reads a plain file, on a thread of its own where that is faster. */
export async function decodeOnOwnThread(
  stored: StoredInput,
  format: CompressionFormat | undefined,
  jobs: JobRunner,
): Promise<ByteSource> {
  if (jobs.canReserveWorker && hasRoomForChunks() && suitsWorker(stored, format))
    return new HandOver(stored, format, jobs).start();
  return format ? decodeLayer(stored.source, format, jobs) : stored.source;
}

function suitsWorker({ descriptor, size = 0 }: StoredInput, format: CompressionFormat | undefined): boolean {
  if (!format) return descriptor !== undefined && size >= MIN_PLAIN_FILE_BYTES;
  // A zstd decoder has a memory of its own, and a limit may leave no room for a second one.
  return format !== 'zstd' || memoryBudget().workersBeside(0) === Infinity;
}

/**
 * The main thread decodes the start of the input, and goes on until a worker is ready. The worker then decodes from
 * the start again, and the text that was given is dropped, so no decoder has to move between threads.
 */
class HandOver implements ByteSource {
  readonly name: string;
  readonly #stored: StoredInput;
  readonly #format: CompressionFormat | undefined;
  readonly #jobs: JobRunner;
  readonly #kept: Buffer[] = [];
  #text: ByteSource;
  #storedBytes = 0;
  #textBytes = 0;
  #isSettled = false;
  #worker: ReservedWorker | undefined;

  constructor(stored: StoredInput, format: CompressionFormat | undefined, jobs: JobRunner) {
    this.name = stored.source.name;
    this.#stored = stored;
    this.#format = format;
    this.#jobs = jobs;
    const observed = observe(stored.source, (bytes) => {
      this.#storedBytes += bytes.length;
      if (stored.descriptor === undefined && !this.#isSettled) this.#kept.push(Buffer.from(bytes));
    });
    this.#text = { ...observed, close: () => Promise.resolve() };
  }

  async start(): Promise<this> {
    if (this.#format) this.#text = await decodeLayer(this.#text, this.#format, this.#jobs);
    return this;
  }

  async read(into: Uint8Array): Promise<number> {
    if (!this.#isSettled && this.#textBytes >= MIN_TEXT_BYTES) await this.#considerWorker();
    const count = await this.#text.read(into);
    this.#textBytes += count;
    return count;
  }

  take(headroom: number): Promise<HeapChunk | undefined> {
    return this.#text.take?.(headroom) ?? Promise.resolve(undefined);
  }

  async close(): Promise<void> {
    this.#stayHere();
    await this.#text.close();
    // A read that went ahead may be waiting for a server, and would hold up the closing.
    const closing = this.#stored.source.close();
    if (this.#text.take) closing.catch(() => undefined);
    else await closing;
  }

  async #considerWorker(): Promise<void> {
    const { size = Infinity, descriptor } = this.#stored;
    // The worker has to repeat what was decoded here, which pays only if much more is left.
    const isTooLate = this.#format !== undefined && 3 * this.#storedBytes > size && !IS_STRESSED;
    if (isTooLate) return this.#stayHere();
    const worker = (this.#worker ??= this.#jobs.reserveWorker());
    if (!worker || worker.state() === 'ended') return this.#stayHere();
    const cannotWait = descriptor === undefined && this.#storedBytes > MAX_KEPT_BYTES;
    if (worker.state() === 'ready' || cannotWait || IS_STRESSED) await this.#moveTo(worker);
  }

  async #moveTo(worker: ReservedWorker): Promise<void> {
    const { source, descriptor, onProgress } = this.#stored;
    this.#isSettled = true;
    this.#worker = undefined;
    await this.#text.close();
    const settings = { name: this.name, format: this.#format, descriptor, textOffset: this.#textBytes };
    const stream =
      descriptor === undefined ? prepend(Buffer.concat(this.#kept.splice(0)), source) : undefined;
    this.#text = sourceFromHeapChunks(
      { name: this.name },
      decodeOnWorker(worker, this.#jobs, { settings, stream, onProgress }),
    );
  }

  #stayHere(): void {
    this.#isSettled = true;
    this.#kept.length = 0;
    this.#worker?.release();
    this.#worker = undefined;
  }
}
