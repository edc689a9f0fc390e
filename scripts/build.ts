import { buildKernels } from './build-kernels.ts';

await buildKernels();
