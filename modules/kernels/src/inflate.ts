export type InflateKernels = object;
