import { copyFileSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import type { Repository } from '@readsmith/wrappers';
import { execa } from 'execa';

/** Writes the archive that a Tool Shed takes, with the files at its top level, and returns its path. */
export async function packageRepository(
  repository: Repository,
  root: string,
  folder: string,
): Promise<string> {
  const { name, texts, copies } = repository;
  const archive = join(folder, `${name}.tar.gz`);
  const stage = mkdtempSync(join(tmpdir(), 'readsmith-'));
  try {
    for (const [path, text] of Object.entries(texts)) writeFileSync(join(stage, path), text);
    for (const [path, source] of Object.entries(copies)) {
      mkdirSync(dirname(join(stage, path)), { recursive: true });
      copyFileSync(resolve(root, source), join(stage, path));
    }
    await execa('tar', ['-czf', archive, '-C', stage, ...Object.keys({ ...texts, ...copies }).sort()]);
  } finally {
    rmSync(stage, { recursive: true });
  }
  return archive;
}
