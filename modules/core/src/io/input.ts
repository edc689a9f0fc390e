import { type BigIntStats, closeSync, constants, fstatSync, openSync } from 'node:fs';
import { decompress } from '../compression/decompress.ts';
import { FileError, systemFailure, UsageError } from '../errors.ts';
import type { JobRunner } from '../threads/task.ts';
import { type ByteSource, observe, sourceFromChunks } from './byte-source.ts';
import { deviceSource, fileSource, pipeSource } from './descriptor-sources.ts';
import { displayName, fileIdentity, inputDescriptor } from './paths.ts';
import { fileAccess, type RandomAccess } from './random-access.ts';
import { Spool } from './spool.ts';

/** A file, pipe or device that was named as input. */
export class Input {
  readonly name: string;
  /** Undefined for a device, which may well be named twice. */
  readonly identity: string | undefined;
  /** In bytes as stored, where that is known. */
  readonly size: number | undefined;
  /** How far `open`'s source has come, in bytes as stored. */
  bytesRead = 0;
  readonly #jobs: JobRunner;
  readonly #descriptor: number;
  /** Set for an input that can be read only once. */
  readonly #stream: ByteSource | undefined;
  readonly #previewed: Spool;
  #ownsDescriptor: boolean;

  constructor(path: string, jobs: JobRunner) {
    const inherited = inputDescriptor(path);
    this.name = displayName(path, inherited);
    const { descriptor, stats } = openForReading(this.name, inherited ?? path);
    const isPipe = stats.isFIFO() || stats.isSocket();
    this.identity = stats.isFile() || stats.isFIFO() ? fileIdentity(stats) : undefined;
    this.size = stats.isFile() ? Number(stats.size) : undefined;
    this.#jobs = jobs;
    this.#descriptor = descriptor;
    this.#ownsDescriptor = inherited === undefined && !isPipe;
    this.#previewed = new Spool(this.name);
    if (isPipe) this.#stream = pipeSource(this.name, descriptor);
    else if (!stats.isFile()) this.#stream = deviceSource(this.name, descriptor);
    else if (inherited !== undefined) this.#stream = fileSource(this.name, descriptor, null);
  }

  get canBeReadAgain(): boolean {
    return this.#stream === undefined;
  }

  /** The decompressed bytes, for a look ahead: `open` will still give them all. */
  preview(): Promise<ByteSource> {
    const keep = (bytes: Uint8Array): void => this.#previewed.append(bytes);
    return decompress(this.#fromStart(keep), this.#jobs);
  }

  /** The decompressed bytes. Called once. */
  open(): Promise<ByteSource> {
    return decompress(this.openStored(), this.#jobs);
  }

  /** The bytes as stored. Called once, in place of `open`. */
  openStored(): ByteSource {
    return observe(this.#fromStart(), (bytes) => (this.bytesRead += bytes.length));
  }

  /** The bytes as stored, in any order. */
  randomAccess(): Promise<RandomAccess> {
    if (this.size === undefined) {
      throw new UsageError(`${this.name}: expected a file, in which one can seek, found a pipe or device`);
    }
    return Promise.resolve(fileAccess(this.name, this.#descriptor, this.size));
  }

  close(): void {
    this.#previewed.discard();
    void this.#stream?.close();
    if (this.#ownsDescriptor) closeSync(this.#descriptor);
    this.#ownsDescriptor = false;
  }

  #fromStart(onNewBytes: (bytes: Uint8Array) => void = () => undefined): ByteSource {
    if (!this.#stream) return fileSource(this.name, this.#descriptor, 0);
    const unclosed = { name: this.name, close: () => Promise.resolve() };
    const replayed = sourceFromChunks(unclosed, this.#previewed.replay());
    const rest = observe(this.#stream, onNewBytes);
    return { ...unclosed, read: async (into) => (await replayed.read(into)) || rest.read(into) };
  }
}

function openForReading(name: string, target: string | number): { descriptor: number; stats: BigIntStats } {
  try {
    // Without O_NONBLOCK a named pipe would wait here for its writer, who may be waiting on our other input.
    const descriptor =
      typeof target === 'number' ? target : openSync(target, constants.O_RDONLY | constants.O_NONBLOCK);
    const stats = fstatSync(descriptor, { bigint: true });
    if (stats.isDirectory()) throw new FileError(name, 'expected a file, found a folder');
    return { descriptor, stats };
  } catch (error) {
    throw systemFailure(name, 'read', error);
  }
}
