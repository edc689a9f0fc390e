import { build, type BuildOptions, type Plugin } from 'esbuild';

/**
 * Large packages that most runs, or all workers, do without. V8 parses every function of a script before it
 * starts, but only skims a string, so each is kept as text and compiled when it is first imported.
 */
const DEFERRED_PACKAGES = /^(@hpcc-js\/wasm-zstd|@oclif\/core|js-yaml|undici|yargs\/yargs|zstddec\/stream)$/;
const ENTRY = 'main.js';

const OPTIONS = {
  bundle: true,
  platform: 'node',
  // Node starts CommonJS sooner than a module, and takes a file without an extension for it.
  format: 'cjs',
  target: 'node20.19',
  // import() of one of Node's modules becomes a require(), which spares the start of the module loader.
  supported: { 'dynamic-import': false },
  // oclif can load commands that are written in TypeScript. Ours are compiled.
  external: ['typescript'],
  legalComments: 'none',
  metafile: true,
  write: false,
  logLevel: 'warning',
} satisfies BuildOptions;

export interface Compiled {
  readonly code: string;
  /** The files that went into it. */
  readonly sources: readonly string[];
}

/** Joins an entry point and all that it imports into one script. */
export async function compile(entry: string): Promise<Compiled> {
  const deferredSources: string[] = [];
  const { code, sources } = await join(entry, process.cwd(), { plugins: [deferPackages(deferredSources)] });
  return { code, sources: [...sources, ...deferredSources] };
}

async function join(contents: string, resolveDir: string, options: BuildOptions): Promise<Compiled> {
  const stdin = { contents, resolveDir, sourcefile: ENTRY };
  const { outputFiles, metafile } = await build({ ...options, ...OPTIONS, stdin });
  return { code: outputFiles[0]!.text, sources: Object.keys(metafile.inputs) };
}

function deferPackages(sources: string[]): Plugin {
  const namespace = 'deferred';
  return {
    name: namespace,
    setup(plugin) {
      plugin.onResolve({ filter: DEFERRED_PACKAGES }, ({ path, resolveDir }) => ({
        path,
        namespace,
        pluginData: resolveDir,
      }));
      plugin.onLoad({ filter: /./, namespace }, async ({ path, pluginData }) => {
        const entry = `module.exports = require(${JSON.stringify(path)});`;
        const compiled = await join(entry, pluginData as string, { minifyWhitespace: true });
        sources.push(...compiled.sources);
        return { contents: evaluating(compiled.code, path) };
      });
    },
  };
}

/** A module that has the exports of `code`. esbuild wraps a bare `require`, so Node's own is made anew. */
function evaluating(code: string, filename: string): string {
  return `require('node:vm').compileFunction(
    ${JSON.stringify(code)},
    ['module', 'require', '__filename', '__dirname'],
    ${JSON.stringify({ filename })},
  )(module, require('node:module').createRequire(__filename), __filename, __dirname);`;
}
