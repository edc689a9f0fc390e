// The files of this folder are compiled as both TypeScript and AssemblyScript, so the two cannot disagree.

/** The start of memory belongs to the kernels' constant tables. */
export const STATIC_DATA_BYTES = 65536;
