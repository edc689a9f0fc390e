import { closeSync, openSync, readSync } from 'node:fs';
import {
  decodeText,
  formatCount,
  inputDescriptor,
  type Log,
  quote,
  systemFailure,
  UsageError,
} from '@readsmith/core';
import type { Type } from 'js-yaml';
import type { ToolDescription } from '../description.ts';
import type { GivenValues } from './arguments.ts';
import { optionsOf } from './common.ts';
import { checkForeign, OptionNames } from './names.ts';
import { valueOf } from './values.ts';

/** The limit is far above any list of options, and is soon reached when a FASTQ file is given by mistake. */
const MAX_FILE_BYTES = 4_000_000;

export async function readConfigFile(
  description: ToolDescription,
  path: string,
  log: Log,
): Promise<GivenValues> {
  const bytes = readSmallFile(path);
  try {
    return await parseConfig(
      description,
      decodeText(bytes, path, (message) => log.warn(message)),
    );
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${path}: ${error.message}`, { cause: error }) : error;
  }
}

function readSmallFile(path: string): Uint8Array {
  const buffer = Buffer.allocUnsafe(MAX_FILE_BYTES + 1);
  let length = 0;
  try {
    const inherited = inputDescriptor(path);
    const descriptor = inherited ?? openSync(path, 'r');
    for (let count = -1; count !== 0 && length < buffer.length; length += count) {
      count = readSync(descriptor, buffer, length, buffer.length - length, null);
    }
    if (inherited === undefined) closeSync(descriptor);
  } catch (error) {
    throw systemFailure(path, 'read', error);
  }
  if (length > MAX_FILE_BYTES) {
    throw new UsageError(`${path}: expected options, found more than ${formatCount(MAX_FILE_BYTES)} bytes`);
  }
  return buffer.subarray(0, length);
}

export async function parseConfig(description: ToolDescription, text: string): Promise<GivenValues> {
  const names = new OptionNames(description);
  const texts = new Map<string, string[]>();
  for (const [name, node] of Object.entries(await parseMapping(text))) {
    const option = names.find(name);
    if (!option) throw names.unknown(name);
    const given = scalarsOf(name, node);
    if (option.kind !== 'own') given.forEach((value) => checkForeign(option, name, value));
    else if (option.key === 'config') throw new UsageError('one --config file cannot name another');
    else if (given.length > 0) texts.set(option.key, [...(texts.get(option.key) ?? []), ...given]);
  }
  const specs = optionsOf(description);
  return new Map([...texts].map(([key, given]) => [key, valueOf(key, specs[key]!, given)]));
}

async function parseMapping(text: string): Promise<object> {
  const documents = (await parseYaml(text)).filter((document) => document !== null);
  const [mapping = {}] = documents;
  if (documents.length > 1) throw new UsageError(`expected one YAML document, found ${documents.length}`);
  if (typeof mapping === 'object' && mapping !== null && !Array.isArray(mapping)) return mapping;
  const found = typeof mapping === 'string' ? quote(mapping) : 'a list';
  throw new UsageError(`expected lines of "name: value", found ${found}`);
}

async function parseYaml(text: string): Promise<unknown[]> {
  const yaml = await import('js-yaml');
  // Every scalar but null stays text, so that `007`, `no` and `1.10` are what was typed.
  const schema = yaml.FAILSAFE_SCHEMA.extend({ implicit: [types(yaml).null!, types(yaml).merge!] });
  try {
    return yaml.loadAll(text, null, { schema });
  } catch (error) {
    if (!(error instanceof yaml.YAMLException)) throw error;
    throw new UsageError(`line ${error.mark.line + 1}: expected YAML, but: ${error.reason}`, {
      cause: error,
    });
  }
}

/** The declarations of js-yaml leave this export out. */
function types(yaml: object): Record<string, Type> {
  return (yaml as { types: Record<string, Type> }).types;
}

function scalarsOf(name: string, node: unknown): string[] {
  if (node === null) return [];
  const items: unknown[] = Array.isArray(node) ? node : [node];
  if (items.every((item) => typeof item === 'string')) return items;
  throw new UsageError(`${name}: expected a value or a list of values, found a nested or empty entry`);
}
