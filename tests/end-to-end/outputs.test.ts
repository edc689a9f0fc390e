import {
  chmodSync,
  linkSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync } from 'node:zlib';
import { beforeEach, describe, expect, test } from '@jest/globals';
import { bundlePath, runProgram, runTool, temporaryFolder } from '../support/run-tool.ts';

const OLD = '@r1\nACG\n+\nBTh\n';
const NEW = '@r1\nACG\n+\n#5I\n';
const MANY = 200_000;

let cwd;
const at = (name) => join(cwd, name);
const read = (name) => readFileSync(at(name), 'utf8');
const listing = () => readdirSync(cwd).sort();
const convert = (args, options = {}) =>
  runTool('qualconv', ['--from=64', '--quiet', ...args], { cwd, ...options });
/** In `script`, "$@" is the tool. */
const shell = (script) =>
  runProgram('bash', ['-c', script, '-', process.execPath, bundlePath('qualconv'), '--from=64', '--quiet'], {
    cwd,
  });

beforeEach(() => {
  cwd = temporaryFolder();
  writeFileSync(at('in.fq'), OLD);
});

describe('a file that exists', () => {
  test('is kept without --overwrite, and replaced with it, permissions and all', async () => {
    writeFileSync(at('out.fq'), 'precious');
    chmodSync(at('out.fq'), 0o640);
    expect((await convert(['in.fq', 'out.fq'])).stderr).toContain('--in2');
    expect(await convert(['in.fq', '--out', 'out.fq'])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining('--overwrite'),
    });
    expect(read('out.fq')).toBe('precious');
    await convert(['in.fq', 'out.fq', 'ow=t']);
    expect([read('out.fq'), statSync(at('out.fq')).mode & 0o777]).toEqual([NEW, 0o640]);
  });

  test('is replaced if it is empty, as Galaxy makes it', async () => {
    writeFileSync(at('out.dat'), '');
    await convert(['in.fq', 'out.dat']);
    expect(read('out.dat')).toBe(NEW);
  });

  test('outlives a failed run', async () => {
    writeFileSync(at('out.fq'), 'precious');
    expect(
      (await convert(['-', 'out.fq', '--overwrite'], { input: `${OLD.repeat(MANY)}@cut` })).exitCode,
    ).toBe(1);
    expect([read('out.fq'), listing()]).toEqual(['precious', ['in.fq', 'out.fq']]);
  });

  test.each(['in.fq', './in.fq', 'soft.fq', 'hard.fq'])(
    'is never replaced when %s is the input',
    async (name) => {
      symlinkSync('in.fq', at('soft.fq'));
      linkSync(at('in.fq'), at('hard.fq'));
      expect(await convert(['in.fq', name, '--overwrite'])).toMatchObject({
        exitCode: 2,
        stderr: expect.stringContaining('also an input'),
      });
      expect(read('in.fq')).toBe(OLD);
    },
  );

  test('is not appended to by the shell while it is the input', async () => {
    expect((await shell('"$@" in.fq >> in.fq')).exitCode).toBe(2);
    expect(read('in.fq')).toBe(OLD);
  });
});

test('two outputs cannot share a file', async () => {
  expect((await convert(['in.fq', 'out.fq', '--report', './out.fq'])).exitCode).toBe(2);
  expect(listing()).toEqual(['in.fq']);
});

test('a symbolic link is followed, even to a file that is not there yet', async () => {
  symlinkSync('target.fq', at('link.fq'));
  await convert(['in.fq', 'link.fq']);
  expect([lstatSync(at('link.fq')).isSymbolicLink(), read('target.fq')]).toEqual([true, NEW]);
});

test('names with spaces, quotes and shell syntax stay names', async () => {
  const name = `it's "a" $(b) |;.fq.gz`;
  await convert(['--in', 'in.fq', '--out', name]);
  expect(gunzipSync(readFileSync(at(name))).toString()).toBe(NEW);
});

describe('pipes', () => {
  test('named pipes are read and written in place', async () => {
    const { stdout } = await shell('mkfifo i o; cat in.fq > i & "$@" i o & cat o; wait');
    expect([stdout, statSync(at('o')).isFIFO()]).toEqual([NEW, true]);
  });

  test('process substitution works on both sides', async () => {
    expect((await shell('"$@" <(gzip < in.fq) >(cat); wait $!')).stdout).toBe(NEW);
  });

  test('a closed pipe ends the run quietly', async () => {
    writeFileSync(at('in.fq'), OLD.repeat(MANY));
    const result = await shell('"$@" in.fq | head -n 4; exit "${PIPESTATUS[0]}"');
    expect(result).toMatchObject({ exitCode: 141, stdout: NEW, stderr: '' });
  });
});

describe('a write that fails', () => {
  test('on a full device is an error', async () => {
    expect(await convert(['in.fq', '/dev/full'])).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(/\/dev\/full: cannot write: no space/),
    });
  });

  test('is the only thing said', async () => {
    expect((await runTool('qualconv', ['in.fq', '/dev/full'], { cwd })).stderr).toMatch(
      /^[^\n]*error[^\n]*\n$/,
    );
  });

  test('midway leaves no file', async () => {
    writeFileSync(at('in.fq'), OLD.repeat(MANY));
    const { exitCode, stderr } = await shell('ulimit -f 100; "$@" in.fq out.fq');
    expect({ exitCode, left: listing() }).toEqual({ exitCode: 1, left: ['in.fq'] });
    expect(stderr).toMatch(/out\.fq: cannot write: file too large/);
  });

  test("for one mate takes back the other's file", async () => {
    writeFileSync(at('mates.fq'), OLD.replace('ACG', 'CGT'));
    expect((await convert(['in.fq', 'one.fq', 'in2=mates.fq', 'out2=/dev/full'])).exitCode).toBe(1);
    expect(listing()).toEqual(['in.fq', 'mates.fq']);
  });

  test('into a missing folder is an error', async () => {
    expect(await convert(['in.fq', 'none/out.fq'])).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining('none/out.fq: cannot write'),
    });
  });
});

describe('a signal', () => {
  async function interrupt(signal) {
    const run = convert(['-', 'out.fq']);
    run.stdin.on('error', () => undefined).write(OLD.repeat(MANY));
    while (!listing().some((name) => name.endsWith('.partial') && statSync(at(name)).size > 0))
      await setTimeout(10);
    process.kill(run.pid, signal);
    return run;
  }

  test.each([
    ['SIGINT', 130],
    ['SIGTERM', 143],
    ['SIGHUP', 129],
  ])('%s gives status %d and leaves no file', async (signal, exitCode) => {
    expect(await interrupt(signal)).toMatchObject({ exitCode });
    expect(listing()).toEqual(['in.fq']);
  });

  test('SIGKILL leaves only a hidden file that says it is partial', async () => {
    await interrupt('SIGKILL');
    expect(listing()).toEqual([expect.stringMatching(/^\.out\.fq\..*\.partial$/), 'in.fq']);
  });
});
