import { join } from 'node:path';
import { ROOT } from './paths.ts';
import { type Files, runShell } from './shell.ts';

/** Runs a script in a new folder of `files`. A tool is called by its name in braces, such as `{reformat}`. */
export function runTools(script: string, files: Files = {}) {
  return runShell(join(ROOT, 'dist'), script.replace(/\{(\w+)\}/g, 'readsmith-$1.cjs --quiet'), files);
}

/** Each read is a title, or a title with its bases and perhaps its scores. */
export function fastqOf(...reads: (string | string[])[]) {
  return reads
    .map((read) => (typeof read === 'string' ? [read] : read))
    .map(
      ([title, bases = 'ACGT', scores = '5'.repeat(bases.length)]) => `@${title}\n${bases}\n+\n${scores}\n`,
    )
    .join('');
}
