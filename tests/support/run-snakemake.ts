import { ENGINE_TIMEOUT_MS, pathWithTools } from './engine-jobs.ts';
import { installed } from './engines.ts';
import { runProgram, temporaryFolder } from './run-tool.ts';

export async function runSnakemake(args: readonly string[], cwd: string) {
  const env = { PATH: pathWithTools(), XDG_CACHE_HOME: temporaryFolder() };
  const options = { cwd, env, all: true, timeout: ENGINE_TIMEOUT_MS };
  const { exitCode, all } = await runProgram(
    installed('snakemake/bin/snakemake'),
    ['--cores=2', ...args],
    options,
  );
  return { exitCode, log: String(all) };
}
