import { createHash } from 'node:crypto';
import { withRetries } from '../retries.ts';
import { uriEncode } from './address.ts';
import { element, type Operation, readDocument, type S3Object } from './object.ts';

const NOT_FOUND = 404;
const PRECONDITION_FAILED = 412;
const NOT_IMPLEMENTED = 501;

/** One multipart upload. The object appears, whole, with `complete`. */
export class Upload {
  readonly #object: S3Object;
  readonly #query: string;
  readonly #stopping = new AbortController();
  readonly #partTags: string[] = [];

  static async start(object: S3Object): Promise<Upload> {
    const operation: Operation = {
      method: 'POST',
      query: 'uploads=',
      body: Buffer.alloc(0),
      expected: [200],
    };
    const id = element(
      await withRetries(async () => readDocument(await object.request(operation))),
      'UploadId',
    );
    if (!id) throw new Error('expected the id of an upload, found none: is the endpoint an S3 server?');
    return new Upload(object, id);
  }

  private constructor(object: S3Object, id: string) {
    this.#object = object;
    this.#query = `uploadId=${uriEncode(id)}`;
  }

  /** What S3 will give the object, unless it encrypts it with KMS: the MD5 of the MD5s of its parts. */
  get tag(): string {
    const digests = Buffer.from(this.#partTags.join('').replaceAll('"', ''), 'hex');
    return `"${createHash('md5').update(digests).digest('hex')}-${this.#partTags.length}"`;
  }

  /** One at a time. The signature covers the bytes, so the server refuses a part that was damaged on the way. */
  async addPart(body: Buffer): Promise<void> {
    const { signal } = this.#stopping;
    const query = `partNumber=${this.#partTags.length + 1}&${this.#query}`;
    const tag = await withRetries(async () => {
      const reply = await this.#object.request({ method: 'PUT', query, body, signal, expected: [200] });
      await readDocument(reply);
      return reply.header('etag');
    }, signal);
    if (!tag) throw new Error('expected the ETag of an uploaded part, found none');
    this.#partTags.push(tag);
  }

  /** An upload is also `gone` if it was completed by an attempt whose reply was lost. */
  async complete(onlyIfAbsent: boolean): Promise<'done' | 'exists' | 'gone'> {
    const parts = this.#partTags.map(
      (tag, index) => `<Part><PartNumber>${index + 1}</PartNumber><ETag>${tag}</ETag></Part>`,
    );
    const operation: Operation = {
      method: 'POST',
      query: this.#query,
      headers: onlyIfAbsent ? { 'if-none-match': '*' } : {},
      body: Buffer.from(`<CompleteMultipartUpload>${parts.join('')}</CompleteMultipartUpload>`),
      signal: this.#stopping.signal,
      expected: [200, NOT_FOUND, ...(onlyIfAbsent ? [PRECONDITION_FAILED, NOT_IMPLEMENTED] : [])],
    };
    const status = await withRetries(async () => {
      const reply = await this.#object.request(operation);
      const document = await readDocument(reply);
      // S3 sends its 200 before it knows the outcome.
      if (reply.status !== 200 || document.includes('<CompleteMultipartUploadRe')) return reply.status;
      throw this.#object.failure(reply, document);
    }, operation.signal);
    if (status === NOT_IMPLEMENTED) return this.complete(false);
    if (status === PRECONDITION_FAILED) return 'exists';
    return status === NOT_FOUND ? 'gone' : 'done';
  }

  async abort(): Promise<void> {
    this.#stopping.abort();
    const operation: Operation = { method: 'DELETE', query: this.#query, expected: [200, 204, NOT_FOUND] };
    (await withRetries(() => this.#object.request(operation))).discard();
  }
}
