import { join } from 'node:path';
import { bundle, toolEntry, umbrellaEntry } from '../../../scripts/bundle.ts';

// Builds the sample tool as the real ones are built, into the folder that the argument names.
const folder = process.argv[2]!;
const source = './tests/support/sample-tool/tool.ts';
await Promise.all([
  bundle(toolEntry(source), join(folder, 'readsmith-sample')),
  bundle(umbrellaEntry([source]), join(folder, 'readsmith')),
]);
