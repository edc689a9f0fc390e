export type FastqKernels = object;
