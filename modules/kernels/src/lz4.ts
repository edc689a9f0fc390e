export type Lz4Kernels = object;
