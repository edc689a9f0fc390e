export interface Lz4Kernels {
  decodeLz4Block(from: number, length: number, to: number, capacity: number, history: number): number;
}
