import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { ToolDescription } from '@readsmith/cli';

/** A tool is a folder of tools/ whose src/tool.ts default-exports a Tool. */
export function toolNames(): string[] {
  return readdirSync('tools')
    .filter((name) => existsSync(toolSource(name)))
    .sort();
}

export function toolSource(name: string): string {
  return `./tools/${name}/src/tool.ts`;
}

export async function loadDescriptions(): Promise<ToolDescription[]> {
  const descriptions: ToolDescription[] = [];
  for (const name of toolNames()) {
    const url = pathToFileURL(join('tools', name, 'src/description.ts')).href;
    descriptions.push(((await import(url)) as { description: ToolDescription }).description);
  }
  return descriptions;
}
