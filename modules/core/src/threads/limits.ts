import { readFileSync } from 'node:fs';

export interface ProcessLimits {
  /** `ulimit -v` in bytes, or Infinity. */
  readonly addressSpace: number;
  /** `ulimit -n`, or Infinity. */
  readonly openFiles: number;
}

/** The soft limits of this process, where the system tells them (Linux). */
export function processLimits(): ProcessLimits {
  const table = readSystemFile('/proc/self/limits') ?? '';
  const limit = (row: string): number =>
    Number(new RegExp(`^${row} +(\\d+)`, 'm').exec(table)?.[1] ?? Infinity);
  return { addressSpace: limit('Max address space'), openFiles: limit('Max open files') };
}

/** Reads a file under /proc or /sys, which another system or a container may lack. */
export function readSystemFile(path: string): string | undefined {
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return undefined;
  }
}
