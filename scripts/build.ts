import { buildKernels } from './build-kernels.ts';
import { bundle, toolEntry } from './bundle.ts';
import { toolNames, toolSource } from './find-tools.ts';

await buildKernels();
for (const name of toolNames()) await bundle(toolEntry(toolSource(name)), `dist/readsmith-${name}.cjs`);
