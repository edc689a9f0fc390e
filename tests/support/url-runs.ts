import { createHash } from 'node:crypto';
import { formatFastq, simulateReads } from '../../scripts/simulator/reads.ts';
import { runTool, temporaryFolder } from './run-tool.ts';

/** All that a tool is given: no proxy, no AWS keys or metadata service, and a home with nothing in it. */
export function cleanEnvironment(variables: Record<string, string> = {}) {
  const env = {
    HOME: temporaryFolder(),
    READSMITH_RETRY_SECONDS: '0.001',
    AWS_EC2_METADATA_DISABLED: 'true',
    ...variables,
  };
  return { env, extendEnv: false };
}

export async function runClean(tool: string, args: string[], variables: Record<string, string> = {}) {
  const options = { ...cleanEnvironment(variables), cwd: temporaryFolder() };
  const { exitCode, stdout, stderr } = await runTool(tool, args, options);
  return { exitCode, stdout: String(stdout), stderr: String(stderr), folder: options.cwd };
}

export function simulatedText(count: number, mate = 1): string {
  return formatFastq(simulateReads('novaseq', count, mate), 33);
}

export function recordsOf(text: string, start: number, count: number): string {
  return `${text
    .split('\n', 4 * (start + count))
    .slice(4 * start)
    .join('\n')}\n`;
}

/** Keeps a failure's message short. */
export function digest(bytes: string | Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}
