import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { findDrift, GENERATORS, type Manifest, regenerate } from '@readsmith/wrappers';
import { loadWorkflows } from './find-tools.ts';

const { values } = parseArgs({ options: { check: { type: 'boolean' } } });
const manifest = JSON.parse(readFileSync('package.json', 'utf8')) as Manifest;
const workflows = await loadWorkflows();
const suite = { manifest, tools: workflows.map(({ description }) => description), workflows };

if (values.check) {
  const drift = findDrift('.', GENERATORS, suite);
  for (const { path, state } of drift) console.error(`${path} is ${state}: run 'npm run generate'`);
  process.exitCode = drift.length > 0 ? 1 : 0;
} else {
  for (const { path, state } of regenerate('.', GENERATORS, suite)) {
    console.error(`${state === 'left over' ? 'removed' : 'wrote'} ${path}`);
  }
}
