import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from '@jest/globals';
import { execa, type Options } from 'execa';
import { bundlePath } from './paths.ts';

export { bundlePath, ROOT } from './paths.ts';

/** A run that takes this long has hung. */
const HUNG_MS = 60_000;

/** Runs a built tool. A failure does not reject: look at `exitCode`. Output keeps its final newline. */
export function runTool(tool: string, args: readonly string[], options: Options = {}) {
  return runProgram(process.execPath, [bundlePath(tool), ...args], options);
}

export function runProgram(program: string, args: readonly string[], options: Options = {}) {
  return execa(program, args, {
    reject: false,
    stripFinalNewline: false,
    timeout: HUNG_MS,
    killSignal: 'SIGKILL',
    ...options,
  });
}

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new empty folder, removed after the tests of the file. */
export function temporaryFolder(): string {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'readsmith-')));
  folders.push(folder);
  return folder;
}
