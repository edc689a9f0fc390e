import { buildKernels } from './build-kernels.ts';
import { bundle, bundleLibrary, toolEntry, umbrellaEntry } from './bundle.ts';
import { toolNames, toolSource } from './find-tools.ts';

await buildKernels();
const names = toolNames();
await Promise.all([
  ...names.map((name) => bundle(toolEntry(toolSource(name)), `dist/readsmith-${name}.cjs`)),
  bundle(umbrellaEntry(names.map(toolSource)), 'dist/readsmith.cjs'),
  bundleLibrary(),
]);
