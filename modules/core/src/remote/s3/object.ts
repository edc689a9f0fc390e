import aws4 from 'aws4';
import {
  CONTENT_STATUSES,
  type HeaderValues,
  type Reply,
  type Request,
  type Resource,
  send,
  statusFailure,
} from '../transport.ts';
import { findAccount, REGION } from './account.ts';
import { addressOf, type ObjectName, parseS3Url } from './address.ts';

export interface Operation extends Pick<Request, 'method' | 'body' | 'signal'> {
  readonly query?: string;
  readonly headers?: HeaderValues;
  /** The statuses that are not failures. */
  readonly expected: readonly number[];
}

const LONGEST_DOCUMENT_BYTES = 1 << 20;
const WRONG_REGION_STATUSES = [301, 307, 400];
const PASSING_CODES = ['RequestTimeout', 'InternalError', 'SlowDown'];

/** Signed requests about one object. They go to its endpoint alone: a Location header is never followed. */
export class S3Object implements Resource {
  readonly #account = findAccount(process.env);
  readonly #name: ObjectName;
  #region = this.#account.region;

  constructor(url: string) {
    this.#name = parseS3Url(url);
  }

  get(headers: HeaderValues, signal: AbortSignal): Promise<Reply> {
    return this.request({ method: 'GET', headers, signal, expected: CONTENT_STATUSES });
  }

  /** One attempt, and another if the bucket turns out to be in another region. */
  async request(operation: Operation, mayMove = true): Promise<Reply> {
    const triedRegion = this.#region;
    const reply = await send(this.#signed(operation));
    if (operation.expected.includes(reply.status)) return reply;
    const document = await readDocument(reply);
    const region = reply.header('x-amz-bucket-region') ?? element(document, 'Region') ?? triedRegion;
    const isElsewhere = WRONG_REGION_STATUSES.includes(reply.status) && region !== triedRegion;
    if (!mayMove || !isElsewhere || !REGION.test(region)) throw this.failure(reply, document);
    this.#region = region;
    return this.request(operation, false);
  }

  /** Of an error document only the code is shown: the rest repeats the key's id and the session token. */
  failure(reply: Reply, document: string): Error {
    const code = /^[A-Za-z.]{1,64}$/.exec(element(document, 'Code') ?? '')?.[0];
    const advice = reply.status === 403 && !this.#account.credentials ? '; no AWS credentials were used' : '';
    return statusFailure(reply, (code ? ` (${code})` : '') + advice, PASSING_CODES.includes(code ?? ''));
  }

  #signed({ method, query, body, signal, headers: given }: Operation): Request {
    const { credentials, endpoint } = this.#account;
    const address = addressOf(this.#name, this.#region, endpoint);
    const path = query ? `${address.path}?${query}` : address.path;
    const content: HeaderValues = body
      ? { 'content-length': String(body.length), 'content-type': 'application/octet-stream' }
      : {};
    const headers = { ...given, ...content };
    const request = { method, origin: address.origin, path, headers, body, signal };
    if (!credentials) return request;
    const { host } = new URL(address.origin);
    const signed = aws4.sign(
      { service: 's3', region: this.#region, method, host, path, headers, body },
      credentials,
    );
    return { ...request, headers: signed.headers as HeaderValues };
  }
}

export async function readDocument(reply: Reply): Promise<string> {
  let text = '';
  for await (const chunk of reply.chunks()) {
    text += chunk.toString('latin1');
    if (text.length > LONGEST_DOCUMENT_BYTES) break;
  }
  return text;
}

/** The text of an element. Those that we read hold no markup and no entities. */
export function element(document: string, name: string): string | undefined {
  return new RegExp(`<${name}>([^<]*)</${name}>`).exec(document)?.[1];
}
