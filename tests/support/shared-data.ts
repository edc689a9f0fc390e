import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { ROOT } from './paths.ts';

/** Real reads, conformance files and workload makers, which are not part of the repository. */
const SHARED = resolve(process.env.READSMITH_SHARED ?? join(ROOT, '..', 'shared'));

/** A missing file is a failure, so that no suite passes by testing nothing. */
export function sharedFile(...parts: string[]): string {
  const path = join(SHARED, ...parts);
  if (!existsSync(path))
    throw new Error(`${path} is missing: set READSMITH_SHARED to the folder of shared data`);
  return path;
}

export function sharedData(...parts: string[]): string {
  return sharedFile('data', ...parts);
}
