// What a sound S3 server (tests/peers/s3.test.ts) cannot be made to do.
import { createHash } from 'node:crypto';
import { readdirSync, writeFileSync } from 'node:fs';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { listen } from '../support/file-server.ts';
import { temporaryFolder } from '../support/run-tool.ts';
import { runClean, simulatedText } from '../support/url-runs.ts';

const TEXT = simulatedText(3);
const FILE = join(temporaryFolder(), 'r.fq');
writeFileSync(FILE, TEXT);
const KEYS = { AWS_ACCESS_KEY_ID: 'id', AWS_SECRET_ACCESS_KEY: 'secret', AWS_SESSION_TOKEN: 'token' };
const md5 = (bytes: string | Buffer) => createHash('md5').update(bytes).digest();

type Answer = [status: number, body?: string, headers?: Record<string, string>] | 'drop';

/** Runs qualconv against a server that gives these answers in turn. */
async function converse(args: string[], answers: Answer[], variables: object = KEYS) {
  const requests: (IncomingMessage & { body: string })[] = [];
  const server = await listen(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    const answer = answers[requests.push(Object.assign(request, { body })) - 1] ?? [418];
    if (answer === 'drop') response.destroy();
    else response.writeHead(answer[0], answer[2]).end(answer[1]);
  });
  const result = await runClean('qualconv', args, { ...variables, AWS_ENDPOINT_URL_S3: server.url });
  server.close();
  return { ...result, requests, methods: requests.map(({ method }) => method).join(' ') };
}

const READ = ['--in', 's3://runs/r.fq'];

test('without credentials a request is not signed, and a refusal says so', async () => {
  const { stdout, requests } = await converse(READ, [[200, TEXT]], {});
  expect([stdout, requests[0]!.url, requests[0]!.headers.authorization]).toEqual([
    TEXT,
    '/runs/r.fq',
    undefined,
  ]);
  expect((await converse(READ, [[403]], {})).stderr).toContain('no AWS credentials were used');
});

test.each<Answer[]>([
  [[301, '', { 'x-amz-bucket-region': 'eu-west-2' }]],
  [[400, '<Error><Code>AuthorizationHeaderMalformed</Code><Region>eu-west-2</Region></Error>']],
])("the request is signed anew for the bucket's region after %j", async (answer) => {
  const { stdout, requests } = await converse(READ, [answer, [200, TEXT]]);
  const regions = requests.map(({ headers }) => headers.authorization!.split('/')[2]);
  expect([stdout, regions]).toEqual([TEXT, ['us-east-1', 'eu-west-2']]);
});

test('a signed request does not follow a redirect to another server', async () => {
  const other = await listen((_, response) => response.end(TEXT));
  const { exitCode } = await converse(READ, [[307, '', { location: other.url }]]);
  other.close();
  expect([exitCode, other.bytesSent()]).toEqual([1, 0]);
});

const WRITE = ['--in', FILE, '--out', 's3://runs/o.fq', '--report', 'report.json'];
const STARTED: Answer[] = [[404], [200, '<UploadId>a+b</UploadId>']];
const STORED: Answer = [200, '', { etag: `"${md5(TEXT).toString('hex')}"` }];
const CHECKED: Answer[] = [...STARTED, STORED, [404]];
const DONE: Answer = [200, '<CompleteMultipartUploadResult></CompleteMultipartUploadResult>'];

test('a part is sent again after a drop or a 503', async () => {
  const { exitCode, requests } = await converse(WRITE, [...STARTED, 'drop', [503], STORED, [404], DONE]);
  const parts = requests.filter(({ method }) => method === 'PUT').map(({ url, body }) => [url, body]);
  expect([exitCode, parts]).toEqual([0, Array(3).fill(['/runs/o.fq?partNumber=1&uploadId=a%2Bb', TEXT])]);
});

test('an error inside a 200 fails the run: the upload is aborted, and no local output appears', async () => {
  const result = await converse(WRITE, [...CHECKED, [200, '<Error><Code>InvalidPart</Code></Error>'], [204]]);
  expect(result.stderr).toContain('InvalidPart');
  expect([result.exitCode, result.methods, readdirSync(result.folder)]).toEqual([
    1,
    'HEAD POST PUT HEAD POST DELETE',
    [],
  ]);
});

test.each([
  [`"${md5(md5(TEXT)).toString('hex')}-1"`, 0],
  ['"other"', 1],
])('if the reply to the completion is lost, finding the ETag %s means status %d', async (etag, status) => {
  const { exitCode } = await converse(WRITE, [...CHECKED, 'drop', [404], [200, '', { etag }], [404]]);
  expect(exitCode).toBe(status);
});

test('the completion is conditional, where the server can do that', async () => {
  const refused = await converse(WRITE, [...CHECKED, [412], [403], [204]]);
  expect(refused.stderr).toContain('--overwrite replaces it');
  const { exitCode, requests } = await converse(WRITE, [...CHECKED, [501], DONE]);
  expect([exitCode, ...requests.slice(-2).map(({ headers }) => headers['if-none-match'])]).toEqual([
    0,
    '*',
    undefined,
  ]);
});

test.each<[string, Answer]>([
  ['only spaces', [200, '<?xml version="1.0" encoding="UTF-8"?>\n  ']],
  ['nothing', [200]],
  ['an error that is cut short', [200, '<Error><Code>Inter']],
  ['ServiceUnavailable', [200, '<Error><Code>ServiceUnavailable</Code></Error>']],
  ['an unknown error', [200, '<Error><Code>ShardMoved</Code></Error>']],
  ['a conflict', [409, '<Error><Code>OperationAborted</Code></Error>']],
])('a completion that is answered with %s is sent again', async (_, answer) => {
  const { exitCode, methods } = await converse(WRITE, [...CHECKED, answer, DONE]);
  expect([exitCode, methods]).toEqual([0, 'HEAD POST PUT HEAD POST POST']);
});

test('a completion that keeps failing after its 200 is given up, and the upload aborted', async () => {
  const answers: Answer[] = [...CHECKED, [200, ' '], [200, ' '], [204]];
  const { stderr, methods } = await converse(WRITE, answers, { ...KEYS, READSMITH_RETRIES: '1' });
  expect(stderr).toContain('200 OK, and then failed (gave up after 2 attempts)');
  expect(methods).toBe('HEAD POST PUT HEAD POST POST DELETE');
});

test('the start of an upload and a part are also sent again after an error inside a 200', async () => {
  const late: Answer = [200, '<Error><Code>InternalError</Code></Error>', { etag: '"wrong"' }];
  const { exitCode, requests } = await converse(WRITE, [[404], late, STARTED[1]!, late, STORED, [404], DONE]);
  expect([exitCode, requests.length]).toEqual([0, 7]);
  expect(requests[6]!.body).toContain(md5(TEXT).toString('hex'));
});

test('a part carries the MD5 that Object Lock demands, and is sent again if it arrives damaged', async () => {
  const damaged: Answer = [400, '<Error><Code>BadDigest</Code></Error>'];
  const { exitCode, requests } = await converse(WRITE, [...STARTED, damaged, STORED, [404], DONE]);
  const digests = requests
    .filter(({ method }) => method === 'PUT')
    .map(({ headers }) => headers['content-md5']);
  expect([exitCode, digests]).toEqual([0, Array(2).fill(md5(TEXT).toString('base64'))]);
});

test('the requester pays only on request, and then says so in every signed request', async () => {
  const refused = await converse(READ, [[403, '<Error><Code>AccessDenied</Code></Error>']]);
  expect(refused.stderr).toMatch(/through AWS_ACCESS_KEY_ID; .* READSMITH_S3_REQUESTER_PAYS=1/);
  expect(refused.requests[0]!.headers['x-amz-request-payer']).toBeUndefined();
  const paying = { ...KEYS, READSMITH_S3_REQUESTER_PAYS: '1' };
  const read = await converse(READ, [[200, TEXT]], paying);
  const written = await converse(WRITE, [...CHECKED, [400], [204]], paying);
  expect([read.stdout, written.methods]).toEqual([TEXT, 'HEAD POST PUT HEAD POST DELETE']);
  for (const { headers } of [...read.requests, ...written.requests]) {
    expect(headers['x-amz-request-payer']).toBe('requester');
    expect(headers.authorization).toContain('x-amz-request-payer');
  }
});

test("a request that is refused for its time is signed anew with the server's", async () => {
  const skewed: Answer = [403, '', { date: 'Sat, 03 Feb 2001 04:05:06 GMT' }];
  const { stdout, requests } = await converse(READ, [skewed, [200, TEXT]]);
  expect([stdout, requests[1]!.headers['x-amz-date']]).toEqual([
    TEXT,
    expect.stringMatching(/^20010203T040/),
  ]);
});

test('keys from the environment cannot be renewed, so their expiry ends the run', async () => {
  const { stderr, methods } = await converse(READ, [[400, '<Error><Code>ExpiredToken</Code></Error>']]);
  expect([stderr, methods]).toEqual([expect.stringContaining('400 Bad Request (ExpiredToken)'), 'GET']);
});
