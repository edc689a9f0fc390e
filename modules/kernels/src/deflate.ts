export type DeflateKernels = object;
