import { execaSync } from 'execa';

/** Debian puts only a few of BBTools' scripts on PATH. */
export function bbtoolsScript(name: string): string {
  const path = execaSync('dpkg', ['-L', 'bbmap'])
    .stdout.split('\n')
    .find((file) => file.endsWith(`/bbmap/${name}.sh`));
  if (!path) throw new Error(`Debian's bbmap has no ${name}.sh`);
  return path;
}
