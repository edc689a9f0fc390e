import {
  flagOf,
  inputDescriptor,
  type Log,
  type OptionSpec,
  type OptionSpecs,
  type OptionValues,
  UsageError,
} from '@readsmith/core';
import type { ToolDescription } from '../description.ts';
import { parseArguments } from './arguments.ts';
import { type COMMON_OPTIONS, optionsOf } from './common.ts';
import { readConfigFile } from './config-file.ts';
import type { Value } from './values.ts';

export type AllValues<Specs extends OptionSpecs> = OptionValues<Specs> & OptionValues<typeof COMMON_OPTIONS>;

/** Takes each option's value from the command line, or else from the --config file, or else from its default. */
export async function resolveOptions<Specs extends OptionSpecs>(
  description: ToolDescription<Specs>,
  args: readonly string[],
  log: Log,
): Promise<AllValues<Specs>> {
  let given = parseArguments(description, args);
  const config = given.get('config');
  if (typeof config === 'string')
    given = new Map([...(await readConfigFile(description, config, log)), ...given]);
  const specs = optionsOf(description);
  const values = Object.fromEntries(
    Object.entries(specs).map(([key, spec]) => [key, given.get(key) ?? defaultOf(key, spec)]),
  );
  if (typeof config === 'string') refuseSharedStream(config, specs, values);
  return values as AllValues<Specs>;
}

/** The options have used up the stream, so the input would pass for an empty file. */
function refuseSharedStream(config: string, specs: OptionSpecs, values: Record<string, Value>): void {
  const stream = inputDescriptor(config);
  if (stream === undefined) return;
  for (const [key, value] of Object.entries(values)) {
    if (key !== 'config' && inputsIn(specs[key]!, value).some((path) => inputDescriptor(path) === stream)) {
      throw new UsageError(`--config and ${flagOf(key)} name the same stream, which can be read only once`);
    }
  }
}

function inputsIn(spec: OptionSpec, value: Value): string[] {
  if (spec.type === 'input') return typeof value === 'string' ? [value] : [];
  // Lists of files are repeatable text.
  return typeof value === 'object' ? value.flatMap((list) => list.split(',')) : [];
}

function defaultOf(key: string, spec: OptionSpec): Value {
  if (spec.required) throw new UsageError(`${flagOf(key)} is required`);
  if (spec.type === 'text' && spec.repeatable) return spec.default === undefined ? [] : [spec.default];
  return spec.type === 'boolean' && !spec.mayBeUnset ? (spec.default ?? false) : spec.default;
}
