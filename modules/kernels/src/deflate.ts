export * from './constants/deflate.ts';

/** The exports of assembly/deflate/index.ts. */
export interface DeflateKernels {
  deflateScratchBytes(): number;
  prepareDeflate(scratch: number): void;
  deflateBlock(scratch: number, text: number, length: number, to: number, level: number): number;
}
