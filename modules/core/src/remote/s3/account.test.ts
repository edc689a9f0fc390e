// Addresses are compared as text. Nothing here connects.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { temporaryFolder } from '../../../../../tests/support/run-tool.ts';
import { findAccount } from './account.ts';
import { addressOf, parseS3Url } from './address.ts';
import { partBytes } from './sink.ts';

function accountOf(variables: object, config: string | Buffer = '', credentials = '') {
  const HOME = temporaryFolder();
  writeFileSync(join(HOME, 'config'), config);
  writeFileSync(join(HOME, 'keys'), credentials);
  return findAccount({
    HOME,
    AWS_CONFIG_FILE: '~/config',
    AWS_SHARED_CREDENTIALS_FILE: '~/keys',
    ...variables,
  });
}

const keys = (id: string) => `aws_access_key_id = ${id}\naws_secret_access_key=a/b+c=\n`;
const VARIABLES = { AWS_ACCESS_KEY_ID: 'env', AWS_SECRET_ACCESS_KEY: 'x' };

test('with nothing set, access is anonymous', () => {
  expect(findAccount({ HOME: temporaryFolder() })).toEqual({ region: 'us-east-1' });
});

test.each([
  [{}, 'usual'],
  [{ AWS_PROFILE: 'lab' }, 'lab'],
  [{ AWS_PROFILE: 'old one' }, 'config'],
  [{ AWS_PROFILE: 'lab', ...VARIABLES }, 'env'],
  [{ READSMITH_S3_ANONYMOUS: '1', ...VARIABLES }, undefined],
])('%j takes the keys of %s', (variables, id) => {
  const config = `[profile lab]\n${keys('config')}[profile "old one"]\n${keys('config')}`;
  const credentials = `[default]\n${keys('usual')}\n; ours\n[lab] # new\n${keys('lab')}`;
  expect(accountOf(variables, config, credentials).credentials?.accessKeyId).toBe(id);
});

test('a file from Windows reads like any other', () => {
  const config = Buffer.from(
    `\uFEFF[default]\nRegion = eu-west-2 \n${keys('id')}`.replaceAll('\n', '\r\n'),
    'utf16le',
  );
  expect(accountOf({}, config)).toEqual({
    region: 'eu-west-2',
    credentials: { accessKeyId: 'id', secretAccessKey: 'a/b+c=' },
  });
});

test.each([
  [{ AWS_ENDPOINT_URL: 'http://b', AWS_ENDPOINT_URL_S3: 'http://a' }, 'endpoint_url = http://b'],
  [{ AWS_ENDPOINT_URL: 'http://a' }, 'endpoint_url = http://b'],
  [{}, 's3 =\n  addressing_style = path\nendpoint_url = http://a'],
  [
    {},
    'endpoint_url = http://b\nservices = own\n[services own]\ns3 =\n  endpoint_url = http://a\nsts =\n  endpoint_url = http://b',
  ],
])('the endpoint of %j and %j is the most specific', (variables, settings) => {
  expect(accountOf(variables, `[default]\n${settings}`).endpoint?.host).toBe('a');
});

test.each([
  [{ AWS_PROFILE: 'lost' }, '', /profile 'lost' is in neither/],
  [{ AWS_ACCESS_KEY_ID: 'id' }, '', /only one of/],
  [{ AWS_REGION: 'other.host/' }, '', /expected an AWS region/],
  [{ AWS_ENDPOINT_URL: 'store:9000' }, '', /starts with https/],
  [{}, '[default]\nsso_session = lab', /uses sso_session/],
  [{}, '[default]\nSECRET', /line 2: expected \[PROFILE\], or NAME = VALUE under one$/],
])('%j with %j is refused', (variables, config, message) => {
  expect(() => accountOf(variables, config)).toThrow(message);
});

test.each([
  ['s3://runs/a b+%20?.fq', 'eu-west-2', '', 'https://runs.s3.eu-west-2.amazonaws.com/a%20b%2B%2520%3F.fq'],
  ['s3://my.runs/../a', 'us-east-1', '', 'https://s3.us-east-1.amazonaws.com/my.runs/../a'],
  ['s3://runs/a', 'cn-north-1', '', 'https://runs.s3.cn-north-1.amazonaws.com.cn/a'],
  ['s3://runs/a', 'any', 'http://store:9000/s3/', 'http://store:9000/s3/runs/a'],
])('%s in %s at %j is %s', (url, region, endpoint, expected) => {
  const { origin, path } = addressOf(parseS3Url(url), region, endpoint ? new URL(endpoint) : undefined);
  expect(origin + path).toBe(expected);
});

test.each(['s3://runs', 's3://runs/folder/', 's3://id:key@runs/a'])('%s names no object', (url) => {
  expect(() => parseS3Url(url)).toThrow('expected s3://BUCKET/KEY');
});

test("S3's 10,000 parts hold 840,000 MiB", () => {
  const sizes = Array.from({ length: 10_000 }, (_, index) => partBytes(index, 8));
  expect([sizes.reduce((sum, size) => sum + size), sizes.at(-1)]).toEqual([840_000, 160]);
  expect(() => partBytes(10_000, 8)).toThrow('READSMITH_S3_PART_MIB');
});
