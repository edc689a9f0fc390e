import { readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { errorCode, FileError, quote, systemFailure, UsageError } from '../../errors.ts';
import { decodeText } from '../../io/text.ts';

export type Environment = Readonly<Record<string, string | undefined>>;
/** A setting that is indented under `s3 =` has the key `s3.NAME`. */
export type Section = ReadonlyMap<string, string>;

export interface Profile {
  readonly name: string;
  readonly settings: Section;
  /** The `[services NAME]` section that the profile points to. */
  readonly services: Section | undefined;
}

/** The chosen profile of AWS's two shared files, of which the credentials file has the last word. */
export function readProfile(env: Environment): Profile {
  const chosen = env.AWS_PROFILE || env.AWS_DEFAULT_PROFILE;
  const name = chosen || 'default';
  const config = readSections(env.AWS_CONFIG_FILE || '~/.aws/config', env);
  const credentials = readSections(env.AWS_SHARED_CREDENTIALS_FILE || '~/.aws/credentials', env);
  const sections = [config.get(name), config.get(`profile ${name}`), credentials.get(name)];
  if (name !== 'default' && !sections.some(Boolean)) {
    throw new UsageError(`the AWS profile ${quote(name)} is in neither the config nor the credentials file`);
  }
  const settings = new Map(sections.flatMap((section) => [...(section ?? [])]));
  return { name, settings, services: config.get(`services ${settings.get('services')}`) };
}

function readSections(path: string, env: Environment): Map<string, Section> {
  try {
    const bytes = readFileSync(path.startsWith('~/') ? join(env.HOME || homedir(), path.slice(2)) : path);
    // All that we use is ASCII, so a comment in another code page needs no warning, which would quote its line.
    return parseSections(
      decodeText(bytes, path, () => undefined),
      path,
    );
  } catch (error) {
    // A user whom the system does not know has no home, and a container's user may be shut out of it.
    const absent = ['ENOENT', 'ENOTDIR', 'ERR_SYSTEM_ERROR', ...(path.startsWith('~/') ? ['EACCES'] : [])];
    if (absent.includes(errorCode(error) ?? '')) return new Map();
    throw systemFailure(path, 'read', error);
  }
}

function parseSections(text: string, path: string): Map<string, Section> {
  const sections = new Map<string, Map<string, string>>();
  let section: Map<string, string> | undefined;
  let parent: { key: string; indent: number } | undefined;
  for (const [index, line] of text.split('\n').entries()) {
    const content = line.replace(/(^|\s)[#;].*/, '').trim();
    if (!content) continue;
    const title = /^\[(.*)\]$/.exec(content)?.[1]?.replace(/["']/g, '').trim().replace(/\s+/g, ' ');
    if (title !== undefined) {
      sections.set(title, (section = sections.get(title) ?? new Map<string, string>()));
      parent = undefined;
      continue;
    }
    const [, name, , value = ''] = /^([^=:]+?)\s*[=:]\s*(["']?)(.*)\2$/.exec(content) ?? [];
    // The line is not shown, as it may hold a key.
    if (!section || !name)
      throw new FileError(path, `line ${index + 1}: expected [PROFILE], or NAME = VALUE under one`);
    const [key, indent] = [name.toLowerCase(), line.search(/\S/)];
    if (parent && indent <= parent.indent) parent = undefined;
    section.set(parent ? `${parent.key}.${key}` : key, value);
    if (!value) parent ??= { key, indent };
  }
  return sections;
}
