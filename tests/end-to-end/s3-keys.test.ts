// One loopback server stands for S3, STS and both metadata services, and every endpoint points to it.
import { writeFileSync } from 'node:fs';
import type { IncomingHttpHeaders } from 'node:http';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { listen } from '../support/file-server.ts';
import { temporaryFolder } from '../support/run-tool.ts';
import { runClean, simulatedText } from '../support/url-runs.ts';

const TEXT = simulatedText(3);
const folder = temporaryFolder();

function file(name: string, contents: string): string {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

interface Seen {
  readonly target: string;
  readonly headers: IncomingHttpHeaders;
  readonly form: Record<string, string>;
}
type Answer = [status: number, body?: string];
type Variables = Record<string, string>;

function keysOf(id: string, seconds = 3600) {
  const Expiration = new Date(Date.now() + 1000 * seconds).toISOString();
  return { AccessKeyId: id, SecretAccessKey: 'SECRET', SessionToken: `${id}-token`, Expiration };
}

function fromSts(id: string, seconds?: number): Answer {
  const elements = Object.entries(keysOf(id, seconds)).map(([name, value]) => `<${name}>${value}</${name}>`);
  return [200, `<Credentials>${elements.join('')}</Credentials>`];
}

function fromMetadata(id: string, seconds?: number): Answer {
  const { SessionToken: Token, ...keys } = keysOf(id, seconds);
  return [200, JSON.stringify({ ...keys, Token })];
}

const signerOf = ({ headers }: Seen) => /Credential=([^/]*)/.exec(headers.authorization ?? '')?.[1];

/** Requests for keys get `answers` in turn. Those for an object get `refusals` in turn, and then the object. */
async function read(
  variables: (url: string) => Variables,
  answers: (Answer | (() => Answer))[],
  { refusals = [] as Answer[], args = ['--in', 's3://runs/r1.fq'] } = {},
) {
  const [asked, fetched]: Seen[][] = [[], []];
  const server = await listen(async (request, response) => {
    const form = Object.fromEntries(new URLSearchParams(Buffer.concat(await request.toArray()).toString()));
    const seen = { target: `${request.method} ${request.url}`, headers: request.headers, form };
    const answer: Answer | (() => Answer) = request.url!.endsWith('.fq')
      ? (refusals[fetched.push(seen) - 1] ?? [200, simulatedText(3, request.url!.endsWith('2.fq') ? 2 : 1)])
      : (answers[asked.push(seen) - 1] ?? [418]);
    const [status, body] = typeof answer === 'function' ? answer() : answer;
    response.writeHead(status).end(body);
  });
  const endpoints = { AWS_ENDPOINT_URL: server.url, AWS_EC2_METADATA_SERVICE_ENDPOINT: server.url };
  const settings = { ...endpoints, AWS_METADATA_SERVICE_TIMEOUT: '30', READSMITH_DEBUG: '1' };
  const result = await runClean('qualconv', args, { ...settings, ...variables(server.url) });
  server.close();
  expect(result.stderr).not.toContain('SECRET');
  return { ...result, asked, fetched, signers: fetched.map(signerOf) };
}

const stored = (id: string) => `aws_access_key_id = ${id}\naws_secret_access_key = SECRET\n`;
const withConfig = (config: string) => ({ AWS_CONFIG_FILE: file('config', config) });
const webIdentity = () => ({
  AWS_ROLE_ARN: 'arn:aws:iam::1:role/pod',
  AWS_WEB_IDENTITY_TOKEN_FILE: file('token', 'SECRET+1\n'),
  AWS_SHARED_CREDENTIALS_FILE: file('credentials', `[default]\n${stored('other')}`),
});
const container = (url: string) => ({ AWS_CONTAINER_CREDENTIALS_FULL_URI: `${url}/keys?task=1` });
const onInstance = () => ({ AWS_EC2_METADATA_DISABLED: '' });
const EXPIRED: Answer = [400, '<Error><Code>ExpiredToken</Code></Error>'];

test("a web identity comes before the profile's keys, and two inputs share its keys", async () => {
  const args = ['--in', 's3://runs/r#.fq', '--out', 'o#.fq'];
  const { exitCode, asked, fetched, signers } = await read(webIdentity, [fromSts('pod')], { args });
  expect([exitCode, signers, fetched[0].headers['x-amz-security-token']]).toEqual([
    0,
    ['pod', 'pod'],
    'pod-token',
  ]);
  expect(asked.map(signerOf)).toEqual([undefined]);
  expect(asked[0].form).toEqual({
    Action: 'AssumeRoleWithWebIdentity',
    Version: '2011-06-15',
    RoleArn: 'arn:aws:iam::1:role/pod',
    RoleSessionName: 'readsmith',
    WebIdentityToken: 'SECRET+1',
  });
});

test('a source that refuses is named, and no other identity is tried', async () => {
  const refusal: Answer = [403, '<Code>AccessDenied</Code><Message>SECRET+1</Message>'];
  const { exitCode, stderr, fetched } = await read(webIdentity, [refusal]);
  expect(stderr).toContain('through AWS_WEB_IDENTITY_TOKEN_FILE: the token service answered 403 Forbidden');
  expect([exitCode, fetched]).toEqual([1, []]);
  const garbled = await read(container, [[200, 'SECRET']]);
  expect(garbled.stderr).toContain('through AWS_CONTAINER_CREDENTIALS_FULL_URI: expected an answer in JSON');
});

test('a source that is busy is asked again', async () => {
  const { signers } = await read(webIdentity, [[503], [400, '<Code>Throttling</Code>'], fromSts('pod')]);
  expect(signers).toEqual(['pod']);
});

test('keys that S3 finds expired are renewed, with the token that is in the file by then', async () => {
  const first = () => (file('token', 'SECRET+2'), fromSts('first'));
  const { stdout, asked, signers } = await read(webIdentity, [first, fromSts('second')], {
    refusals: [EXPIRED],
  });
  expect([stdout, signers, asked[1].form.WebIdentityToken]).toEqual([TEXT, ['first', 'second'], 'SECRET+2']);
});

test('keys past their date are renewed before a request, and others are kept', async () => {
  const answers = [fromMetadata('first', -1), fromMetadata('second')];
  const { signers } = await read(container, answers, { refusals: [[503], [503]] });
  expect(signers).toEqual(['first', 'second', 'second']);
});

test('a chain of roles is assumed link by link', async () => {
  const config = `[default]\nrole_arn = far\nsource_profile = near\nexternal_id = x 1\nduration_seconds = 900
[profile near]\nrole_arn = near\nsource_profile = ann\nrole_session_name = run7\n[profile ann]\n${stored('ann')}`;
  const { asked, signers } = await read(() => withConfig(config), [fromSts('near'), fromSts('far')]);
  expect([...asked.map(signerOf), ...signers]).toEqual(['ann', 'near', 'far']);
  expect(asked.map(({ form }) => form)).toMatchObject([
    { Action: 'AssumeRole', RoleArn: 'near', RoleSessionName: 'run7' },
    { Action: 'AssumeRole', RoleArn: 'far', ExternalId: 'x 1', DurationSeconds: '900' },
  ]);
});

test("a container's agent gets its token, and never through a proxy", async () => {
  const variables = (url: string) => ({
    ...container(url),
    AWS_CONTAINER_AUTHORIZATION_TOKEN: 'unused',
    AWS_CONTAINER_AUTHORIZATION_TOKEN_FILE: file('agent', 'SECRET+3\n'),
    http_proxy: url,
  });
  const { asked, fetched } = await read(variables, [fromMetadata('task')]);
  expect([asked[0].target, asked[0].headers.authorization]).toEqual(['GET /keys?task=1', 'SECRET+3']);
  expect([fetched[0].target, fetched[0].headers['x-amz-security-token']]).toEqual([
    expect.stringMatching(/^GET http:/),
    'task-token',
  ]);
});

test.each<[Answer, string | undefined]>([
  [[200, 'ticket'], 'ticket'],
  [[405], undefined],
])("an instance's role is used where the request for a token gets %j", async (answer, token) => {
  const { asked, signers } = await read(onInstance, [answer, [200, 'node\n'], fromMetadata('node')]);
  expect(signers).toEqual(['node']);
  expect(asked.map(({ target, headers }) => [target, headers['x-aws-ec2-metadata-token']])).toEqual([
    ['PUT /latest/api/token', undefined],
    ['GET /latest/meta-data/iam/security-credentials/', token],
    ['GET /latest/meta-data/iam/security-credentials/node', token],
  ]);
});

test('an instance with no role reads public data, and a refusal says why it had no keys', async () => {
  const noRole: Answer[] = [[200, 'ticket'], [404]];
  const { stdout, signers } = await read(onInstance, noRole);
  expect([stdout, signers]).toEqual([TEXT, [undefined]]);
  const { stderr } = await read(onInstance, noRole, { refusals: [[403]] });
  expect(stderr).toMatch(/403 Forbidden; no AWS keys through \w+: the metadata service gives no role/);
});

test('AWS_EC2_METADATA_DISABLED and AWS_EC2_METADATA_V1_DISABLED keep their requests back', async () => {
  expect((await read(() => ({ AWS_EC2_METADATA_DISABLED: 'true' }), [])).asked).toEqual([]);
  const { asked } = await read(() => ({ ...onInstance(), AWS_EC2_METADATA_V1_DISABLED: 'true' }), [[405]]);
  expect(asked.map(({ target }) => target)).toEqual(['PUT /latest/api/token']);
});

test('credential_process gives keys, or its failure ends the run', async () => {
  const answer = file('my keys.json', JSON.stringify({ Version: 1, ...keysOf('vault') }));
  const running = (command: string) =>
    read(() => withConfig(`[default]\ncredential_process = ${command}`), []);
  expect((await running(`/bin/cat "${answer}"`)).signers).toEqual(['vault']);
  const { stderr, fetched } = await running('echo locked >&2; exit 3');
  expect(stderr).toMatch(/^locked\n.*through credential_process in the AWS profile 'default': .* status 3/);
  expect(fetched).toEqual([]);
});

test("addressing_style = virtual puts the bucket in the host's name", async () => {
  // The server acts as a proxy too, so the name is never looked up.
  const config = withConfig(`[default]\n${stored('ann')}s3 =\n  addressing_style = virtual`);
  const { fetched } = await read(
    (url) => ({ ...config, AWS_ENDPOINT_URL: 'http://localhost', http_proxy: url }),
    [],
  );
  expect([fetched[0].target, fetched[0].headers.host]).toEqual([
    'GET http://runs.localhost/r1.fq',
    'runs.localhost',
  ]);
});
