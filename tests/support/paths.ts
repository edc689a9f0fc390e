import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** The built executable of a tool, or the umbrella for 'readsmith'. */
export function bundlePath(tool: string): string {
  return join(ROOT, 'dist', tool === 'readsmith' ? 'readsmith.cjs' : `readsmith-${tool}.cjs`);
}
