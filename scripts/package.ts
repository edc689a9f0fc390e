// Makes a Tool Shed archive for each tool, and one for the suite.
import { mkdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { repositories } from '@readsmith/wrappers';
import { loadSuite } from './find-tools.ts';
import { packageRepository } from './package-repository.ts';

const { values } = parseArgs({
  options: { owner: { type: 'string' }, out: { type: 'string', default: 'build/galaxy' } },
});

mkdirSync(values.out, { recursive: true });
for (const repository of repositories(await loadSuite(), values.owner)) {
  console.log(await packageRepository(repository, '.', values.out));
}
