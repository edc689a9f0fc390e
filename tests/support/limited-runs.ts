// A job for the tests of the limits that schedulers set.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { expect } from '@jest/globals';
import { ROOT } from './run-tool.ts';
import { runShell } from './shell.ts';

/** Enough blocks for workers to start. */
export const READS = `@read\n${'ACGT'.repeat(25)}\n+\n${'5I'.repeat(50)}\n`.repeat(40_000);
export const REFORMAT =
  'readsmith-reformat.cjs --in in.fq --out out.fq.gz --threads 32 --interleaved f --quiet';

type Outcome = Awaited<ReturnType<typeof runShell>> & { left: string[] };

export async function run(
  script: string,
  files: Record<string, string> = { 'in.fq': READS },
): Promise<Outcome> {
  const result = await runShell(join(ROOT, 'dist'), script, files);
  return { ...result, left: readdirSync(result.folder).filter((name) => !(name in files)) };
}

export function expectCopy({ exitCode, stderr, folder }: Outcome): void {
  expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: '' });
  expect(gunzipSync(readFileSync(join(folder, 'out.fq.gz'))).toString() === READS).toBe(true);
}
