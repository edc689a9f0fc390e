import { systemFailure } from '../errors.ts';
import { copyBytes } from '../io/byte-source.ts';
import type { RandomAccess } from '../io/random-access.ts';
import { Spool } from '../io/spool.ts';
import { isS3Url, publicUrl } from '../io/urls.ts';
import { Download, Version, type Wanted } from './download.ts';
import { httpResource } from './http-resource.ts';
import { S3Object } from './s3/object.ts';
import type { Resource } from './transport.ts';

/** The first request tells the size, and brings all of a small index with it. */
const HEAD_BYTES = 32 << 10;
/** Each takes a descriptor, of which a cluster may allow only 64. */
const REQUESTS_AT_ONCE = 4;

/** One version of a file on an HTTP or S3 server. */
export class RemoteFile {
  readonly #name: string;
  readonly #resource: Resource;
  readonly #closed: AbortSignal;
  readonly #version = new Version();

  constructor(url: string, closed: AbortSignal) {
    this.#name = publicUrl(url);
    this.#resource = isS3Url(url) ? new S3Object(url) : httpResource(url);
    this.#closed = closed;
  }

  get size(): number | undefined {
    return this.#version.size;
  }

  stream(): AsyncGenerator<Buffer> {
    return this.#download({ start: 0, end: Infinity });
  }

  /** Keeps the start of the file, or all of it if the server gives no ranges. */
  async randomAccess(): Promise<RandomAccess> {
    const kept = new Spool(this.#name);
    this.#closed.addEventListener('abort', () => kept.discard());
    for await (const chunk of this.#download({ start: 0, end: HEAD_BYTES, orAll: true })) kept.append(chunk);
    const lanes = Array.from({ length: REQUESTS_AT_ONCE }, () => Promise.resolve());
    return {
      name: this.#name,
      size: this.size ?? kept.length,
      read: async (into, position) => {
        const count = kept.read(into, position);
        if (count === into.length) return;
        const filled = lanes.shift()!.then(() => this.#fill(into.subarray(count), position + count));
        lanes.push(filled);
        await filled;
      },
    };
  }

  async #fill(into: Uint8Array, start: number): Promise<void> {
    let filled = 0;
    for await (const chunk of this.#download({ start, end: start + into.length })) {
      filled += copyBytes(chunk, into.subarray(filled));
    }
    if (filled < into.length) throw new Error(`${this.#name}: a read went past the end of the file`);
  }

  async *#download(wanted: Wanted): AsyncGenerator<Buffer> {
    try {
      yield* new Download(this.#resource, this.#version, wanted).chunks(this.#closed);
    } catch (error) {
      throw systemFailure(this.#name, 'read', error);
    }
  }
}
