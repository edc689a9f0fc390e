// Under READSMITH_STRESS, even a small input is decoded on a thread of its own, in chunks of a few kilobytes.
import { createHash } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from '@jest/globals';
import { listen, serveFolder } from '../support/file-server.ts';
import { runTool, temporaryFolder } from '../support/run-tool.ts';

const folder = temporaryFolder();
const reads = Array.from({ length: 12_000 }, (_, read) => {
  const digest = createHash('md5').update(String(read)).digest();
  const spell = (letters) => Array.from(digest, (byte) => letters[byte % letters.length]).join('');
  return `@r${read}\n${spell('ACGT')}\n+\n${spell('#+5?FI')}\n`;
}).join('');
const packed = gzipSync(reads);
const stored = (name) => readFileSync(join(folder, name));

function reformat(args, { threads = 4, stress = '1', ...options } = {}) {
  const env = { READSMITH_STRESS: stress };
  return runTool('reformat', [...args, 'int=f', '--quiet', `--threads=${threads}`], {
    cwd: folder,
    env,
    timeout: 20_000,
    ...options,
  });
}

function copy(input, options?, ...more) {
  return reformat([`in=${input}`, 'out=stdout.fq', ...more], options);
}

beforeAll(async () => {
  writeFileSync(join(folder, 'r.fq'), reads);
  writeFileSync(join(folder, 'r.fq.gz'), packed);
  const pieces = reads.match(/[^]{1,20000}/g)!.flatMap((piece) => [piece, '']);
  writeFileSync(join(folder, 'members.gz'), Buffer.concat(pieces.map((piece) => gzipSync(piece))));
  writeFileSync(join(folder, 'r.fq.gz.gz'), gzipSync(packed));
  await Promise.all(
    ['zst', 'bz2', 'lz4'].map((ending) => reformat(['in=r.fq', `out=r.fq.${ending}`], { stress: '' })),
  );
});

describe.each(['r.fq', 'r.fq.gz', 'members.gz', 'r.fq.gz.gz', 'r.fq.zst', 'r.fq.bz2', 'r.fq.lz4'])(
  '%s',
  (name) => {
    test('gives its text from a file and from a pipe', async () => {
      for (const run of await Promise.all([copy(name), copy('-', { input: stored(name), threads: 2 })]))
        expect([run.exitCode, run.stderr, run.stdout === reads]).toEqual([0, '', true]);
    });
  },
);

test('a worker does the decoding', async () => {
  const { stderr } = await copy('r.fq.gz', { stress: 'fail-inputs' });
  expect(stderr).toContain('a worker failed on purpose in decode-input');
});

test('both mates are decoded at once, from a server too', async () => {
  const server = await serveFolder(folder);
  const run = await reformat([`in=${server.url}/r.fq.gz`, 'in2=r.fq.zst', 'out=1.fq', 'out2=2.fq']);
  server.close();
  expect(run.exitCode).toBe(0);
  expect([stored('1.fq'), stored('2.fq')].map((text) => text.toString('latin1') === reads)).toEqual([
    true,
    true,
  ]);
});

describe('a fault', () => {
  const badCrc = Buffer.from(packed);
  badCrc[badCrc.length - 8] ^= 1;
  const badLength = Buffer.from(badCrc);
  badLength[badLength.length - 4] ^= 1;
  const badRecord = gzipSync(`${reads}@r\nAC\n+\nI\n${reads}`);

  test.each([
    ['a cut', packed.subarray(0, -1000), /truncated gzip data/],
    ['a wrong CRC', badCrc, /expected text with CRC/],
    ['a wrong CRC and length', badLength, /expected text with CRC/],
    ['a wrong CRC before a bad record', Buffer.concat([packed, badCrc, gzipSync('x\n')]), /text with CRC/],
    ['a wrong CRC before junk', Buffer.concat([badCrc, Buffer.from('junk')]), /expected text with CRC/],
    ['a bad record before a cut', badRecord.subarray(0, -1000), /record [\d,]+ \('r'\)/],
  ])('is worded as on one thread: %s', async (name, bytes, message) => {
    writeFileSync(join(folder, 'bad.gz'), bytes);
    const [alone, shared, piped] = await Promise.all([
      copy('bad.gz', { threads: 1 }),
      copy('bad.gz'),
      copy('-', { input: bytes }),
    ]);
    expect([shared.exitCode, piped.exitCode, shared.stderr]).toEqual([1, 1, alone.stderr]);
    expect(shared.stderr).toMatch(message);
    expect(piped.stderr).toMatch(message);
  });

  test('of the connection is told as such', async () => {
    let requests = 0;
    const server = await listen((request, response) => {
      if (requests++ > 0) return void response.writeHead(404).end();
      response.writeHead(200, { 'content-length': packed.length, etag: '"1"' });
      response.write(packed.subarray(0, -1000), () => response.destroy());
    });
    const { exitCode, stderr } = await copy(`${server.url}/r.fq.gz`, {}, 'qin=33');
    server.close();
    expect(exitCode).toBe(1);
    expect(stderr).not.toContain('gzip data');
  });
});

test('an early end does not wait for a pipe that has stalled', async () => {
  const running = copy('-', {}, 'reads=3000', 'qin=33');
  running.stdin!.write(gzipSync(reads.repeat(2)).subarray(0, -1000));
  const { exitCode, stdout } = await running;
  expect([exitCode, stdout.split('\n').length]).toEqual([0, 4 * 3000 + 1]);
});
