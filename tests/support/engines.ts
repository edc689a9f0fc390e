import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const CACHE =
  process.env.READSMITH_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'readsmith');

/** A file that an install script has put in place. A missing one is a failure. */
export function installed(...parts: string[]): string {
  const path = join(CACHE, ...parts);
  if (!existsSync(path))
    throw new Error(`${path} is missing: 'npm run test:engines' or 'test:peers' installs it`);
  return path;
}
