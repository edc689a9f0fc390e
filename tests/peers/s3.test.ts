// Against moto, which verifies signatures. What it stores is put and checked with boto3.
import { type ChildProcessWithoutNullStreams, spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { setTimeout } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import { installed } from '../support/engines.ts';
import { ROOT, runTool, temporaryFolder } from '../support/run-tool.ts';
import { cleanEnvironment, digest, recordsOf, runClean, simulatedText } from '../support/url-runs.ts';

const TEXT = simulatedText(5000);
const folder = temporaryFolder();
const children: ChildProcessWithoutNullStreams[] = [];
let boto: (...call: string[]) => Promise<unknown>;
let endpoint: string;
let account: Record<string, string>;
let session: Record<string, string>;

function python(args: string[], variables = {}) {
  const child = spawn(installed('moto', 'bin', 'python'), args, {
    env: { HOME: folder, AWS_EC2_METADATA_DISABLED: 'true', ...variables },
  });
  children.push(child);
  return child;
}

function file(name: string, contents: string | Buffer): string {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

beforeAll(async () => {
  const moto = python(['-m', 'moto.server', '-H', '127.0.0.1', '-p', '0'], {
    INITIAL_NO_AUTH_ACTION_COUNT: '5',
  });
  endpoint = await new Promise((resolve, reject) => {
    let log = '';
    moto.on('exit', () => reject(new Error(log)));
    moto.stderr.on('data', (text) => {
      const url = /http:\/\/127\.0\.0\.1:\d+/.exec((log += text))?.[0];
      if (url) resolve(url);
    });
  });
  const client = python([join(ROOT, 'tests/support/s3-client.py'), endpoint]);
  const answers = createInterface(client.stdout)[Symbol.asyncIterator]();
  boto = async (...call) => {
    client.stdin.write(`${JSON.stringify(call)}\n`);
    const { value, done } = await answers.next();
    if (done) throw new Error((await client.stderr.toArray()).join(''));
    return JSON.parse(value);
  };
  [account, session] = ((await boto('set_up')) as Record<string, string>[]).map((keys) => ({
    AWS_ENDPOINT_URL: endpoint,
    AWS_ACCESS_KEY_ID: keys.AccessKeyId,
    AWS_SECRET_ACCESS_KEY: keys.SecretAccessKey,
    AWS_SESSION_TOKEN: keys.SessionToken ?? '',
  }));
  await boto('put', 'r.fq.gz', file('r.fq.gz', gzipSync(TEXT)));
});

afterAll(() => children.forEach((child) => child.kill()));

const copy = (from: string, to: string, more: string[] = [], variables = account) =>
  runClean('qualconv', ['--in', from, '--out', to, ...more], variables);
const read = (variables: Record<string, string>) => copy('s3://runs/r.fq.gz', '-', [], variables);

describe('credentials', () => {
  test('from the environment, with and without a session token', async () => {
    for (const variables of [account, session])
      expect(digest((await read(variables)).stdout)).toBe(digest(TEXT));
  });

  test('from a profile, with its endpoint', async () => {
    mkdirSync(join(folder, '.aws'));
    file('.aws/config', `[profile lab]\nendpoint_url = ${endpoint}\n`);
    const { AWS_ACCESS_KEY_ID: id, AWS_SECRET_ACCESS_KEY: secret } = account;
    file('.aws/credentials', `[lab]\naws_access_key_id = ${id}\naws_secret_access_key = ${secret}\n`);
    // Should the endpoint be missed, the request stays on this host all the same.
    const result = await read({ HOME: folder, AWS_PROFILE: 'lab', https_proxy: endpoint });
    expect(digest(result.stdout)).toBe(digest(TEXT));
  });

  test('from a role, which the keys of another profile assume', async () => {
    const { AWS_ACCESS_KEY_ID: id, AWS_SECRET_ACCESS_KEY: secret } = account;
    const assuming = (key: string) => {
      const role = '[default]\nrole_arn = arn:aws:iam::123456789012:role/job\nsource_profile = ann';
      const config = `${role}\n[profile ann]\naws_access_key_id = ${id}\naws_secret_access_key = ${key}\n`;
      return read({ AWS_ENDPOINT_URL: endpoint, AWS_CONFIG_FILE: file('roles', config) });
    };
    expect(digest((await assuming(secret)).stdout)).toBe(digest(TEXT));
    expect((await assuming('WRONG')).stderr).toContain('token service answered 403');
  });

  test('a wrong secret is refused, and nothing of the credentials is shown', async () => {
    const result = await read({ ...session, AWS_SECRET_ACCESS_KEY: 'WRONG', READSMITH_DEBUG: '1' });
    expect(result.stderr).toContain('403 Forbidden (SignatureDoesNotMatch)');
    expect([result.exitCode, result.stdout]).toEqual([1, '']);
    for (const secret of ['WRONG', session.AWS_ACCESS_KEY_ID, session.AWS_SESSION_TOKEN]) {
      expect(result.stderr).not.toContain(secret);
    }
  });
});

test('an index and an extract are written to S3', async () => {
  expect((await runClean('index', ['--in', 's3://runs/r.fq.gz'], account)).stderr).toContain(
    's3://runs/r.fq.gz.fqi',
  );
  const args = ['--in', 's3://runs/r.fq.gz', '--start', '4000', '--count', '7', '--out', 's3://runs/part.fq'];
  expect((await runClean('extract', args, account)).exitCode).toBe(0);
  expect(await boto('digest', 'part.fq')).toBe(digest(recordsOf(TEXT, 4000, 7)));
});

test.each(['a b/c+d.fq', 'größe/读.fq', "x=1&y,(z)!*'.fq", 'a//b.fq'])(
  'the key %j is taken as typed',
  async (key) => {
    await boto('put', key, file('few.fq', recordsOf(TEXT, 0, 3)));
    expect((await copy(`s3://runs/${key}`, `s3://runs/${key}.fq`)).stderr).not.toContain('error');
    expect(await boto('digest', `${key}.fq`)).toBe(digest(recordsOf(TEXT, 0, 3)));
  },
);

describe('outputs', () => {
  const large = TEXT.repeat(10);
  const smallParts = () => ({ ...account, READSMITH_S3_PART_MIB: '5' });

  test.each([
    ['large', large],
    ['empty', ''],
  ])('one that is %s arrives whole', async (name, text) => {
    expect((await copy(file(name, text), `s3://runs/${name}`, [], smallParts())).exitCode).toBe(0);
    expect(await boto('digest', name)).toBe(digest(text));
  });

  test('only an empty object is replaced without --overwrite, and an input never', async () => {
    await boto('put', 'taken', file('nothing', ''));
    const [first, second] = [recordsOf(TEXT, 0, 1), recordsOf(TEXT, 1, 1)];
    expect((await copy(file('a.fq', first), 's3://runs/taken')).exitCode).toBe(0);
    expect((await copy(file('b.fq', second), 's3://runs/taken')).stderr).toContain('--overwrite replaces it');
    expect((await copy('s3://runs/taken', 's3://runs/taken', ['--overwrite'])).stderr).toContain(
      'also an input',
    );
    expect(await boto('digest', 'taken')).toBe(digest(first));
    expect((await copy(file('b.fq', second), 's3://runs/taken', ['--overwrite'])).exitCode).toBe(0);
    expect(await boto('digest', 'taken')).toBe(digest(second));
  });

  test('bad input leaves neither an object nor an upload', async () => {
    const result = await copy(
      file('cut.fq', `${large}@cut\nAC`),
      's3://runs/cut',
      ['--from', 'sanger'],
      smallParts(),
    );
    expect([result.exitCode, await boto('digest', 'cut'), await boto('uploads')]).toEqual([1, null, []]);
  });

  /** A run that has begun its upload, and waits for the rest of its input. */
  async function underWay(key: string) {
    const child = runTool('qualconv', ['--in', '-', '--out', `s3://runs/${key}`], cleanEnvironment(account));
    await new Promise((resolve) => child.stdin!.write(TEXT, resolve));
    while (!((await boto('uploads')) as string[]).includes(key)) await setTimeout(20);
    return { child };
  }

  test('nor does a signal', async () => {
    const { child } = await underWay('stopped');
    child.kill('SIGTERM');
    expect([(await child).exitCode, await boto('digest', 'stopped'), await boto('uploads')]).toEqual([
      143,
      null,
      [],
    ]);
  });

  test('an object that appears meanwhile is kept', async () => {
    const { child } = await underWay('raced');
    await boto('put', 'raced', file('other', 'other'));
    child.stdin!.end();
    expect([(await child).exitCode, await boto('digest', 'raced')]).toEqual([2, digest('other')]);
  });

  test('twin jobs that write the same bytes both succeed', async () => {
    const twins = [await underWay('twin'), await underWay('twin')];
    for (const { child } of twins) {
      child.stdin!.end();
      expect((await child).exitCode).toBe(0);
    }
    expect([await boto('digest', 'twin'), await boto('uploads')]).toEqual([digest(TEXT), []]);
  });
});
