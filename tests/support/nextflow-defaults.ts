import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'js-yaml';
import { ROOT } from './paths.ts';

const CONFIG = readFileSync(join(ROOT, 'nextflow/batch/nextflow.config'), 'utf8');

/** The parameters of nextflow/batch, which the same analysis must have in the other engines. */
export function nextflowDefaults(): Record<string, unknown> {
  const [, assignments] = /^params \{$(.*?)^\}/ms.exec(CONFIG)!;
  return load(assignments.replaceAll(' = ', ': ')) as Record<string, unknown>;
}

/** The options that the pipeline gives a process by default, for a shell. The sample is called `s`. */
export function nextflowArguments(selector: string): string {
  const block = CONFIG.slice(CONFIG.indexOf(`withName: '${selector}'`));
  const [, template] = /ext\.args = \{\s*"(.*)"/.exec(block)!;
  const defaults = nextflowDefaults();
  return template.replace(/\$\{(.*?)\}/g, (_, code) => String(defaults[code.replace('params.', '')] ?? 's'));
}
