import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { build } from 'esbuild';
import { licenceNotices } from './licence-notices.ts';

const { version } = JSON.parse(readFileSync('package.json', 'utf8')) as { version: string };
const EXECUTABLE = `{ version: ${JSON.stringify(version)}, script: __filename }`;

/** The entry point of an executable for the tool that a module default-exports. */
export function toolEntry(source: string): string {
  return `import { runTool } from '@readsmith/cli';
    import tool from ${JSON.stringify(source)};
    runTool(tool, ${EXECUTABLE});`;
}

/** Writes one executable file that needs only Node, and returns the paths of its sources. */
export async function bundle(entry: string, path: string): Promise<string[]> {
  const { outputFiles, metafile } = await build({
    stdin: { contents: entry, resolveDir: process.cwd(), sourcefile: 'main.js' },
    bundle: true,
    platform: 'node',
    // Node starts CommonJS sooner than a module, and takes a file without an extension for it.
    format: 'cjs',
    target: 'node20.19',
    // import() of one of Node's modules becomes a require(), which spares the start of the module loader.
    supported: { 'dynamic-import': false },
    legalComments: 'none',
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  const sources = Object.keys(metafile.inputs).filter((source) => source !== 'main.js');
  const text = `#!/usr/bin/env node\n${outputFiles[0]!.text}\n${licenceNotices(sources)}`;
  // Renamed into place, so that a command that is running never meets half a file.
  const temporary = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(temporary, text, { mode: 0o755 });
  renameSync(temporary, path);
  return sources;
}
