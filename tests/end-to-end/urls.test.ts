import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { request as forward, type RequestListener } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { afterEach, beforeAll, describe, expect, test } from '@jest/globals';
import { answerFor, listen, type Server, serveFolder } from '../support/file-server.ts';
import { bundlePath, runProgram, temporaryFolder } from '../support/run-tool.ts';
import { selfSigned } from '../support/self-signed.ts';
import { cleanEnvironment, digest, recordsOf, runClean, simulatedText } from '../support/url-runs.ts';

const TEXT = simulatedText(12_000);
const GZIP = gzipSync(TEXT);
const folder = temporaryFolder();
const INDEX = join(folder, 'r.fq.gz.fqi');

beforeAll(async () => {
  writeFileSync(join(folder, 'r.fq.gz'), GZIP);
  expect((await runClean('index', ['--in', join(folder, 'r.fq.gz')])).exitCode).toBe(0);
});

const servers: Server[] = [];
afterEach(() => servers.splice(0).forEach((server) => server.close()));

async function start(...args: Parameters<typeof listen>) {
  const server = await listen(...args);
  servers.push(server);
  return server;
}

interface Manner {
  bytes?: Buffer;
  status?: number;
  headers?: Record<string, string>;
  ignoresRange?: boolean;
  framing?: 'chunks' | 'none';
  longestRange?: number;
  dropsAfter?: number;
  stallsAfter?: number;
}

/** Answers each request, by its number from 0, in the manner given. */
function behaving(mannerOf: (n: number) => Manner = () => ({})): RequestListener {
  let count = 0;
  return (request, response) => {
    const { bytes = GZIP, ...manner } = mannerOf(count++);
    if (manner.status) return void response.writeHead(manner.status, manner.headers).end();
    let range = manner.ignoresRange ? undefined : request.headers.range;
    const first = Number(/\d+/.exec(range ?? '0')![0]);
    if (manner.longestRange) range = `bytes=${first}-${first + manner.longestRange - 1}`;
    const { status, headers, start, end } = answerFor(range, bytes.length);
    if (manner.framing) delete headers['content-length'];
    if (manner.framing === 'none') response.useChunkedEncodingByDefault = false;
    response.writeHead(status, { ...headers, ...manner.headers });
    const body = bytes.subarray(start, end);
    const sent = body.subarray(0, manner.dropsAfter ?? manner.stallsAfter);
    if (sent.length === body.length) response.end(body);
    else response.write(sent, () => manner.dropsAfter === undefined || request.socket.end());
  };
}

const copy = (url: string, variables = {}, more: string[] = []) =>
  runClean('qualconv', ['--in', url, ...more], variables);

function expectText(result: { exitCode?: number; stdout: string; stderr: string }, text = TEXT) {
  expect(result.stderr).not.toContain('error');
  expect([result.exitCode, digest(result.stdout)]).toEqual([0, digest(text)]);
}

describe.each<[string, (n: number) => Manner]>([
  ['behaves', () => ({})],
  ['drops every connection', () => ({ dropsAfter: 30_000 })],
  ['closes after each reply', () => ({ headers: { connection: 'close' } })],
  ['stalls', (n) => (n === 0 ? { stallsAfter: 5000 } : {})],
  ['has an ETag and drops every connection', () => ({ headers: { etag: '"a"' }, dropsAfter: 30_000 })],
  ['is busy', (n) => ({ status: [503, 429, 500, 502, 522][n] })],
  ['sends ranges of its own length', () => ({ longestRange: 50_000 })],
  ['ignores Range', () => ({ ignoresRange: true })],
  ['ignores Range and drops', (n) => ({ ignoresRange: true, dropsAfter: [200_000, 100_000, 300_000][n] })],
  ['gives no length', () => ({ ignoresRange: true, framing: 'chunks' })],
  ['marks no end and drops', (n) => ({ ignoresRange: true, framing: 'none', dropsAfter: [100_000][n] })],
  ['calls a stored .gz an encoding', () => ({ headers: { 'content-encoding': 'gzip' } })],
])('a server that %s', (_, manner) => {
  const variables = { READSMITH_TIMEOUT_SECONDS: '1' };

  test('gives the whole file to a stream', async () => {
    expectText(await copy(`${(await start(behaving(manner))).url}/r`, variables));
  });

  test('gives extract its records', async () => {
    const { url } = await start(behaving(manner));
    const args = ['--in', `${url}/r`, '--index', INDEX, '--start', '9000', '--count', '50'];
    expectText(await runClean('extract', args, variables), recordsOf(TEXT, 9000, 50));
  });
});

describe('failures', () => {
  const OTHER = Buffer.from(GZIP).fill(1, 4, 8);
  const WEAK = { etag: 'W/"a"' };
  const thenOther = (before: Manner, after: Manner) => (n: number) =>
    n === 0 ? { dropsAfter: 100_000, ...before } : after;
  test.each<[string, (n: number) => Manner]>([
    ['its ETag is another', thenOther({ headers: { etag: '"a"' } }, { headers: { etag: '"b"' } })],
    [
      'its Last-Modified is another',
      thenOther({ headers: { 'last-modified': 'Mon' } }, { headers: { 'last-modified': 'Tue' } }),
    ],
    ['changed on the server while it was being read: expected', thenOther({}, { bytes: GZIP.subarray(1) })],
    ['has no byte', thenOther({}, { bytes: GZIP.subarray(0, 10) })],
    ['starts with other bytes', thenOther({}, { bytes: OTHER, ignoresRange: true })],
    ['starts with other bytes', thenOther({}, { bytes: OTHER })],
    ['starts with other bytes', thenOther({ headers: WEAK }, { bytes: OTHER, headers: WEAK })],
    [
      'its ETag is another',
      thenOther(
        { framing: 'chunks', headers: { etag: '"a"' } },
        { bytes: GZIP.subarray(0, 100_000), headers: { etag: '"b"' } },
      ),
    ],
    ['its Content-Encoding is another', thenOther({}, { headers: { 'content-encoding': 'gzip' } })],
    ["with the encoding 'br'", () => ({ headers: { 'content-encoding': 'br' } })],
    ['503 Service Unavailable (gave up after 9 attempts)', () => ({ status: 503 })],
    ['cannot read: the server answered 404 Not Found\n', (n) => ({ status: n === 0 ? 404 : undefined })],
    ['redirects more than 10 times', () => ({ status: 302, headers: { location: '/again' } })],
    ['not an HTTP URL', () => ({ status: 302, headers: { location: 'data:,x' } })],
  ])('%j leaves no output', async (message, manner) => {
    const result = await copy(`${(await start(behaving(manner))).url}/r`, {}, ['--out', 'out.fq']);
    expect(result.stderr).toContain(message);
    expect([result.exitCode, readdirSync(result.folder)]).toEqual([1, []]);
  });

  test('a server that never answers is given up', async () => {
    const { url } = await start(() => undefined);
    const result = await copy(`${url}/r`, { READSMITH_TIMEOUT_SECONDS: '0.1', READSMITH_RETRIES: '1' });
    expect(result.stderr).toContain('silent for 0.1 s (gave up after 2 attempts)');
  });

  test('writing over HTTP is refused before a request is made', async () => {
    const server = await start(behaving());
    const result = await runClean('index', ['--in', `${server.url}/r.fq.gz`]);
    expect(result.stderr).toContain('r.fq.gz.fqi: cannot write over HTTP');
    expect([result.exitCode, server.bytesSent()]).toEqual([2, 0]);
  });
});

test('Retry-After is heeded', async () => {
  const times: number[] = [];
  const busy = { status: 429, headers: { 'retry-after': '1' } };
  expectText(await copy((await start(behaving(() => (times.push(Date.now()) === 1 ? busy : {})))).url));
  expect(times[1]! - times[0]!).toBeGreaterThan(900);
});

test('a drop between two records of an unmarked reply is not taken for the end', async () => {
  const bytes = Buffer.from(TEXT);
  const dropsAfter = recordsOf(TEXT, 0, 100).length;
  const { url } = await start(behaving((n) => ({ bytes, framing: 'none', ...(n === 0 && { dropsAfter }) })));
  expectText(await copy(`${url}/r`));
});

test('203 is a success', async () => {
  expectText(await copy((await start((_, response) => response.writeHead(203).end(GZIP))).url));
});

test.each([
  ['UTF-8', Buffer.from('/größe 1.fq'), '/gr%C3%B6%C3%9Fe%201.fq'],
  ['Latin-1', Buffer.from('/é?é', 'latin1'), '/%E9?%E9'],
])('a Location in raw %s is followed byte for byte', async (_, location, expected) => {
  const { url } = await start((request, response) => {
    if (request.url !== '/r') return void response.writeHead(request.url === expected ? 200 : 404).end(GZIP);
    request.socket.end(`HTTP/1.1 302 Found\r\nLocation: ${location.toString('latin1')}\r\n\r\n`, 'latin1');
  });
  expectText(await copy(`${url}/r`));
});

test('an empty file is an empty input', async () => {
  expectText(await copy((await start(behaving(() => ({ bytes: Buffer.alloc(0) })))).url), '');
});

test('a slow reader holds the download back, and is not taken for a stall', async () => {
  const bytes = Buffer.from(TEXT.repeat(20));
  let [requests, isSent] = [0, false];
  const { url } = await start((_, response) => {
    requests++;
    response.writeHead(200, { 'content-length': bytes.length, connection: 'close' });
    response.end(bytes, () => (isSent = true));
  });
  const args = [bundlePath('qualconv'), '--in', url, '--from', 'sanger', '--threads', '1'];
  const options = { ...cleanEnvironment({ READSMITH_TIMEOUT_SECONDS: '1' }), buffer: false };
  const child = runProgram(process.execPath, args, options);
  const output = child.stdout!.on('readable', () => undefined);
  await setTimeout(2000);
  expect(isSent).toBe(false);
  expect(digest(Buffer.concat(await output.toArray()))).toBe(digest(bytes));
  expect([(await child).exitCode, requests]).toEqual([0, 1]);
});

test('1,000 reads transfer under 5% of the file, index included', async () => {
  const big = temporaryFolder();
  const copies = 128;
  writeFileSync(join(big, 'big.fq.gz'), Buffer.concat(Array(copies).fill(GZIP)));
  const server = await serveFolder(big);
  servers.push(server);
  const url = `${server.url}/big.fq.gz?token=1`;
  expect((await runClean('index', ['--in', url, '--index', join(big, 'big.fq.gz.fqi')])).exitCode).toBe(0);
  for (const copy of [0, 37, 90, copies - 1]) {
    const before = server.bytesSent();
    const args = ['--in', url, '--start', String(12_000 * copy + 7000), '--count', '1000'];
    expectText(await runClean('extract', args), recordsOf(TEXT, 7000, 1000));
    expect(server.bytesSent() - before).toBeLessThan(0.05 * copies * GZIP.length);
  }
});

test("'#' names the mates, and '%' is the decoded name without its query", async () => {
  const files = temporaryFolder();
  for (const mate of [1, 2]) writeFileSync(join(files, `my run_${mate}.fq`), simulatedText(5, mate));
  const server = await serveFolder(files);
  servers.push(server);
  const result = await copy(`${server.url}/my%20run_#.fq?key=a/b`, {}, ['--out', '%.out.fq']);
  for (const mate of [1, 2]) {
    expect(readFileSync(join(result.folder, `my run_${mate}.out.fq`), 'utf8')).toBe(simulatedText(5, mate));
  }
});

describe('secrets', () => {
  const secretUrl = (url: string) => `${url.replace('//', '//ann:SECRET%401@')}/r.fq.gz?signature=SECRET2`;

  test('go to their own server, and neither to another nor into the report', async () => {
    const seen: string[] = [];
    const files = behaving();
    const other = await start((request, response) => {
      seen.push(`${request.url} ${request.headers.authorization} ${request.headers.referer}`);
      files(request, response);
    });
    const { url } = await start((request, response) => {
      seen.push(`${request.url} ${request.headers.authorization}`);
      response.writeHead(307, { location: request.url === '/moved' ? `${other.url}/r` : '/moved' }).end();
    });
    const result = await copy(secretUrl(url), {}, ['--report', 'report.json']);
    expectText(result);
    const basic = `Basic ${btoa('ann:SECRET@1')}`;
    expect(seen).toEqual([
      `/r.fq.gz?signature=SECRET2 ${basic}`,
      `/moved ${basic}`,
      '/r undefined undefined',
    ]);
    expect(result.stderr + readFileSync(join(result.folder, 'report.json'), 'utf8')).not.toContain('SECRET');
  });

  test.each<[string, (url: string) => string[]]>([
    ['a refusal', (url) => ['--in', url]],
    ['a URL that is not valid', (url) => ['--in', url.replace('%40', '/')]],
    ['an output', (url) => ['--in', '-', '--out', url]],
    ['an option given twice', (url) => ['--in', url.replace('%40', 'x'.repeat(90)), '--in', url]],
    ['a config file', (url) => ['--config', url]],
  ])('stay out of the message and debug output for %s', async (_, args) => {
    const { url } = await start(behaving(() => ({ status: 403 })));
    const result = await runClean('qualconv', args(secretUrl(url)), { READSMITH_DEBUG: '1' });
    expect(result.stderr).toContain(`${url}/r.fq.gz`);
    expect(result.stderr).not.toContain('SECRET');
  });
});

describe('HTTPS and proxies', () => {
  const tls = selfSigned();
  const trusting = { NODE_EXTRA_CA_CERTS: join(folder, 'authority.pem') };
  writeFileSync(trusting.NODE_EXTRA_CA_CERTS, tls.cert);

  /** It answers its first CONNECTs with these statuses. */
  async function startProxy(statuses: number[] = []) {
    const seen: string[] = [];
    const proxy = await start((request, response) => {
      seen.push(`${request.method} ${request.headers['proxy-authorization']}`);
      const onward = forward(request.url!, { headers: request.headers }, (reply) =>
        reply.pipe(response.writeHead(reply.statusCode!, reply.headers)),
      );
      onward.on('error', () => response.destroy()).end();
    });
    proxy.http.on('connect', (request, socket) => {
      seen.push(`${request.method} ${request.headers['proxy-authorization']}`);
      const status = statuses.shift() ?? 200;
      if (status >= 300) return void socket.end(`HTTP/1.1 ${status} No\r\nContent-Length: 0\r\n\r\n`);
      const onward = connect(Number(request.url!.split(':')[1]), '127.0.0.1');
      socket.write(`HTTP/1.1 ${status} OK\r\n\r\n`);
      socket
        .on('error', () => undefined)
        .pipe(onward.on('error', () => undefined))
        .pipe(socket);
    });
    return { seen, address: proxy.url.replace('http://', 'ann:word@') };
  }

  test('a certificate has to be trusted', async () => {
    const { url } = await start(behaving(), tls);
    expect((await copy(url)).stderr).toMatch(/self.signed certificate.*NODE_EXTRA_CA_CERTS/);
    expectText(await copy(url, trusting));
  });

  test('a redirect to plain HTTP is refused', async () => {
    const plain = await start(behaving());
    const { url } = await start(
      behaving(() => ({ status: 302, headers: { location: plain.url } })),
      tls,
    );
    expect((await copy(url, trusting)).stderr).toContain('redirects from HTTPS to plain HTTP');
    expect(plain.bytesSent()).toBe(0);
  });

  test('http_proxy and HTTPS_PROXY are used, unless NO_PROXY names the host', async () => {
    const { seen, address } = await startProxy();
    const [plain, secure] = [await start(behaving()), await start(behaving(), tls)];
    expectText(await copy(plain.url, { http_proxy: address }));
    expectText(await copy(secure.url, { ...trusting, HTTPS_PROXY: `http://${address}` }));
    expectText(await copy(plain.url, { http_proxy: address, NO_PROXY: 'localhost,127.0.0.1' }));
    expect(seen).toEqual([`GET Basic ${btoa('ann:word')}`, `CONNECT Basic ${btoa('ann:word')}`]);
  });

  test("a proxy's answer to CONNECT is judged like a server's", async () => {
    const { url } = await start(behaving(), tls);
    const [busy, closed] = [await startProxy([503, 429, 502, 201]), await startProxy([407])];
    expectText(await copy(url, { ...trusting, https_proxy: busy.address }));
    const { stderr } = await copy(url, { ...trusting, https_proxy: closed.address });
    expect(stderr).toContain('the proxy answered 407 Proxy Authentication Required');
    expect([busy.seen.length, closed.seen.length]).toEqual([4, 1]);
  });

  test('AWS_CA_BUNDLE names the only authorities for S3, also through a proxy', async () => {
    const { seen, address } = await startProxy();
    const store = { AWS_ENDPOINT_URL: (await start(behaving(), tls)).url };
    const bundled = { ...store, AWS_CA_BUNDLE: trusting.NODE_EXTRA_CA_CERTS };
    expectText(await copy('s3://runs/r', bundled));
    expectText(await copy('s3://runs/r', { ...bundled, https_proxy: address }));
    expect(seen).toHaveLength(1);
    const other = { ...store, ...trusting, AWS_CA_BUNDLE: join(folder, 'other.pem') };
    writeFileSync(other.AWS_CA_BUNDLE, selfSigned().cert);
    expect((await copy('s3://runs/r', other)).stderr).toContain('only the authorities in AWS_CA_BUNDLE');
    expect((await copy(store.AWS_ENDPOINT_URL, bundled)).stderr).toContain('NODE_EXTRA_CA_CERTS');
  });

  test("HTTPS works under a cluster's limits", async () => {
    const { url } = await start(behaving(), tls);
    const args = [bundlePath('extract'), '--in', url, '--index', INDEX, '--count', '12000', '--threads', '4'];
    const limited = ['-c', 'ulimit -v 4000000 -n 64 && exec "$@"', '-', process.execPath, ...args];
    const { exitCode, stdout, stderr } = await runProgram('/bin/bash', limited, cleanEnvironment(trusting));
    expectText({ exitCode, stdout: String(stdout), stderr: String(stderr) });
  });
});
