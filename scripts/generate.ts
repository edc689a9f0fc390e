import { parseArgs } from 'node:util';
import { findDrift, GENERATORS, regenerate } from '@readsmith/wrappers';
import { loadSuite } from './find-tools.ts';

const { values } = parseArgs({ options: { check: { type: 'boolean' } } });
const suite = await loadSuite();

if (values.check) {
  const drift = findDrift('.', GENERATORS, suite);
  for (const { path, state } of drift) console.error(`${path} is ${state}: run 'npm run generate'`);
  process.exitCode = drift.length > 0 ? 1 : 0;
} else {
  for (const { path, state } of regenerate('.', GENERATORS, suite)) {
    console.error(`${state === 'left over' ? 'removed' : 'wrote'} ${path}`);
  }
}
