import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { load } from 'js-yaml';
import { ROOT } from './paths.ts';

/** The parameters of nextflow/batch, which the same analysis must have in the other engines. */
export function nextflowDefaults(): Record<string, unknown> {
  const config = readFileSync(join(ROOT, 'nextflow/batch/nextflow.config'), 'utf8');
  const [, assignments] = /^params \{$(.*?)^\}/ms.exec(config)!;
  return load(assignments.replaceAll(' = ', ': ')) as Record<string, unknown>;
}
