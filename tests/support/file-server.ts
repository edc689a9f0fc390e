// A loopback server of files that counts what it sends. It needs nothing of jest, so the benchmark uses it too.
import { createReadStream, statSync } from 'node:fs';
import { createServer, type RequestListener } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';

export interface Server {
  /** With no `/` at the end. */
  readonly url: string;
  /** All that it has written to its connections, headers included. */
  bytesSent(): number;
  close(): void;
}

export async function listen(handler: RequestListener, tls?: { key: Buffer; cert: Buffer }) {
  const http = tls ? createSecureServer(tls, handler) : createServer(handler);
  const sockets: Socket[] = [];
  http.on('connection', (socket: Socket) => sockets.push(socket));
  await new Promise<void>((resolve) => http.listen(0, '127.0.0.1', resolve));
  const server: Server = {
    url: `${tls ? 'https' : 'http'}://127.0.0.1:${(http.address() as AddressInfo).port}`,
    bytesSent: () => sockets.reduce((sum, socket) => sum + socket.bytesWritten, 0),
    close() {
      http.close();
      for (const socket of sockets) socket.destroy();
    },
  };
  return { ...server, http };
}

/** The status, headers and half-open range with which a well-behaved server answers a Range header. */
export function answerFor(range: string | undefined, size: number) {
  const [, first, last] = /^bytes=(\d+)-(\d*)$/.exec(range ?? '') ?? [];
  const start = Number(first ?? 0);
  const end = last ? Math.min(size, Number(last) + 1) : size;
  const headers: Record<string, string | number> = { 'content-length': Math.max(0, end - start) };
  if (first === undefined) return { status: 200, headers, start, end };
  headers['content-range'] = start < size ? `bytes ${start}-${end - 1}/${size}` : `bytes */${size}`;
  return { status: start < size ? 206 : 416, headers, start, end };
}

export function serveFolder(folder: string): Promise<Server> {
  return listen((request, response) => {
    const path = join(folder, decodeURIComponent(new URL(request.url!, 'http://127.0.0.1').pathname));
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isFile()) return void response.writeHead(404).end();
    const { status, headers, start, end } = answerFor(request.headers.range, stats.size);
    response.writeHead(status, { ...headers, etag: `"${stats.mtimeMs}"` });
    if (start >= end) response.end();
    else pipeline(createReadStream(path, { start, end: end - 1 }), response, () => undefined);
  });
}
