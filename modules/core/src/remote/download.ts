import { crc32 } from 'node:zlib';
import { formatCount } from '../errors.ts';
import { type Extent, extentOf } from './extent.ts';
import { PassingFailure, Retries } from './retries.ts';
import type { Reply, Resource } from './transport.ts';

const RANGE_NOT_SATISFIABLE = 416;

/** What the replies so far have said about a file. Each later one has to agree. */
export class Version {
  size: number | undefined;
  readonly #marks = new Map<string, string>();

  check(reply: Reply, size: number | undefined): void {
    if (size !== undefined) this.checkSize(size);
    // Copies of one file on several servers can differ in their dates alone.
    const hasTags = this.#marks.has('ETag') && reply.header('etag') !== undefined;
    this.#checkMark('ETag', reply.header('etag')?.replace(/^W\//, ''));
    if (!hasTags) this.#checkMark('Last-Modified', reply.header('last-modified'));
    this.#checkMark('Content-Encoding', reply.header('content-encoding') ?? 'identity');
  }

  checkSize(size: number): void {
    if (size === (this.size ??= size)) return;
    throw changed(`expected ${formatCount(this.size)} bytes, found ${formatCount(size)}`);
  }

  #checkMark(name: string, value: string | undefined): void {
    if (value === undefined) return;
    if (value !== (this.#marks.get(name) ?? value)) throw changed(`its ${name} is another`);
    this.#marks.set(name, value);
  }
}

export interface Wanted {
  readonly start: number;
  /** Infinity for all that there is. */
  readonly end: number;
  /** Whether to go on to the end of the file if the server cannot be relied on for further ranges. */
  readonly orAll?: boolean;
}

/** A stretch of a remote file, in as many requests as it takes. */
export class Download {
  readonly #resource: Resource;
  readonly #version: Version;
  readonly #wanted: Wanted;
  readonly #retries = new Retries();
  #position: number;
  #end: number;
  /** Of the bytes given so far. A server that ignores Range sends them again, which shows if they changed. */
  #crc = 0;

  constructor(resource: Resource, version: Version, wanted: Wanted) {
    this.#resource = resource;
    this.#version = version;
    this.#wanted = wanted;
    this.#position = wanted.start;
    this.#end = wanted.end;
  }

  async *chunks(signal: AbortSignal): AsyncGenerator<Buffer> {
    while (!this.#isComplete()) {
      let reply: Reply | undefined;
      try {
        const last = this.#end === Infinity ? '' : this.#end - 1;
        const isWhole = this.#position === 0 && last === '';
        reply = await this.#resource.get(isWhole ? {} : { range: `bytes=${this.#position}-${last}` }, signal);
        yield* this.#take(reply);
      } catch (error) {
        await this.#retries.after(error, signal);
      } finally {
        reply?.discard();
      }
    }
  }

  #isComplete(): boolean {
    return this.#position >= Math.min(this.#end, this.#version.size ?? Infinity);
  }

  async *#take(reply: Reply): AsyncGenerator<Buffer> {
    const asked = this.#position;
    if (reply.status === RANGE_NOT_SATISFIABLE) {
      const size = Number(/\/(\d+)$/.exec(reply.header('content-range') ?? '')?.[1] ?? asked);
      if (size !== asked) throw changed(`the server has no byte ${formatCount(asked)} of it`);
      return this.#version.checkSize(size);
    }
    const extent = extentOf(reply);
    this.#version.check(reply, extent.size);
    if (extent.start > asked) {
      throw new Error(
        `expected bytes from ${formatCount(asked)}, found them from ${formatCount(extent.start)}`,
      );
    }
    if (this.#wanted.orAll && !(extent.isPartial && extent.size !== undefined)) this.#end = Infinity;
    const reached = yield* this.#newBytes(reply, extent);
    if (this.#isComplete()) return;
    // An end that is not marked counts once a second reply ends at the same place.
    if (!extent.isPartial && (extent.marksItsEnd || reached === asked)) {
      if (reached < asked) throw changed(`it now ends after ${formatCount(reached)} bytes`);
      this.#version.checkSize(reached);
    } else if (this.#position === asked) throw new PassingFailure('the reply ended early');
  }

  /** Returns how far into the file the reply went. */
  async *#newBytes(reply: Reply, { start, isPartial }: Extent): AsyncGenerator<Buffer, number> {
    const repeatsAll = start === 0 && this.#wanted.start === 0;
    let repeatedCrc = 0;
    let at = start;
    for await (const chunk of reply.chunks()) {
      const repeated = chunk.subarray(0, this.#position - at);
      const fresh = chunk.subarray(repeated.length, this.#end - at);
      if (repeatsAll && repeated.length > 0) {
        repeatedCrc = crc32(repeated, repeatedCrc);
        const isCaughtUp = at + repeated.length === this.#position;
        if (isCaughtUp && repeatedCrc !== this.#crc) throw changed('it now starts with other bytes');
      }
      at += chunk.length;
      if (fresh.length > 0) {
        if (this.#wanted.start === 0) this.#crc = crc32(fresh, this.#crc);
        this.#position += fresh.length;
        this.#retries.noteProgress();
        yield fresh;
      }
      // A reply that is read to its end leaves the connection fit for the next request.
      if (at > this.#end || (at === this.#end && !isPartial)) break;
    }
    return at;
  }
}

function changed(detail: string): Error {
  return new Error(`the file changed on the server while it was being read: ${detail}`);
}
