import { readFileSync, writeFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { runProgram, temporaryFolder } from './run-tool.ts';

export type Files = Record<string, string | Uint8Array>;

/** Runs a bash script in a new folder of `files`. Its only variable is PATH, which starts with `commands`. */
export async function runShell(commands: string, script: string, files: Files = {}) {
  const folder = temporaryFolder();
  for (const [name, contents] of Object.entries(files)) writeFileSync(join(folder, name), contents);
  const env = { PATH: [commands, dirname(process.execPath), process.env.PATH].join(delimiter) };
  const options = { cwd: folder, env, extendEnv: false, stdin: 'ignore' } as const;
  const { exitCode, stdout, stderr } = await runProgram('bash', ['-o', 'pipefail', '-c', script], options);
  return { exitCode, stdout: String(stdout), stderr: String(stderr), folder };
}

/** Runs a script in which no command may fail. `file` reads what it left in its folder. */
export async function succeed(script: string) {
  const result = await runShell('', `set -e; ${script}`);
  if (result.exitCode !== 0) throw new Error(`${script}\n${result.stdout}${result.stderr}`);
  return { ...result, file: (name: string) => readFileSync(join(result.folder, name), 'utf8') };
}
