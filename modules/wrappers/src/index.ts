import { executables } from './executables/index.ts';
import type { Generator } from './generator.ts';
import { reference } from './reference/index.ts';

export { findDrift, regenerate } from './drift.ts';
export type { Manifest } from './generator.ts';

/** Each is a folder beside this file. */
export const GENERATORS: readonly Generator[] = [executables, reference];
