import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import { ROOT, runProgram, temporaryFolder } from '../../../tests/support/run-tool.ts';
import { findDrift, regenerate } from './drift.ts';

test("the committed files are what 'npm run generate' makes", async () => {
  const check = await runProgram('tsx', ['scripts/generate.ts', '--check'], { cwd: ROOT, preferLocal: true });
  expect(check).toMatchObject({ stderr: '', exitCode: 0 });
});

test('finds and mends files that are missing, edited or left over', () => {
  const root = temporaryFolder();
  const suite = { manifest: { version: '1.0.0' }, tools: [] };
  const files = () => ['same', 'edited', 'missing'].map((name) => ({ path: `pages/${name}`, text: 'new' }));
  const generators = [{ ownFolders: ['pages'], files }];
  mkdirSync(join(root, 'pages'));
  const before = { 'pages/same': 'new', 'pages/edited': 'old', 'pages/stray': 'old', README: 'ours' };
  for (const [path, text] of Object.entries(before)) writeFileSync(join(root, path), text);

  expect(findDrift(root, generators, suite)).toMatchObject([
    { path: 'pages/edited', state: 'out of date' },
    { path: 'pages/missing', state: 'missing' },
    { path: 'pages/stray', state: 'left over' },
  ]);
  regenerate(root, generators, suite);
  expect(readdirSync(join(root, 'pages')).sort()).toEqual(['edited', 'missing', 'same']);
  expect(readFileSync(join(root, 'pages/edited'), 'utf8')).toBe('new');
  expect(readFileSync(join(root, 'README'), 'utf8')).toBe('ours');
});
