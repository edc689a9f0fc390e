import { dirname, relative, resolve } from 'node:path';
import { brotliCompressSync, constants } from 'node:zlib';
import { build, type BuildOptions, type Plugin } from 'esbuild';
import { trimUndici } from './trim-undici.ts';

/**
 * Most runs, or all workers, do without these large packages. V8 parses every function of a script before it starts,
 * but only skims a comment, so each is packed into one, and compiled when it is first imported.
 */
const DEFERRED_PACKAGES =
  /^(@hpcc-js\/wasm-zstd|@oclif\/core|aws4|execa|js-yaml|saxen|undici|yargs\/yargs|zstddec\/stream)$/;
/**
 * Our own code is packed in the same way where core loads it with import(): that file, with what it imports from its
 * folder. Other code is best imported statically. esbuild wraps all that an import() reaches in functions, which it
 * cannot prune and V8 parses twice.
 */
const DEFERRING_FOLDER = 'modules/core/';
/** The highest quality, 11, would slow every build. */
const BROTLI_QUALITY = 10;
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
  /** These files went into the code. */
  readonly sources: readonly string[];
}

interface DeferredCode extends Compiled {
  readonly name: string;
}

/** Joins an entry point and all that it imports into one script. */
export async function compile(entry: string): Promise<Compiled> {
  const deferred: DeferredCode[] = [];
  const { code, sources } = await join(entry, process.cwd(), {
    plugins: [defer(deferred)],
  });
  const comments = deferred.map(({ name, code }) => `${markOf(name)}${packed(code)}`).sort();
  return {
    code: `${code}${comments.join('')}\n`,
    sources: [...sources, ...deferred.flatMap(({ sources }) => sources)],
  };
}

const packedByCode = new Map<string, string>();

/** Every start reads the whole file, so it pays to pack tightly. Most bundles pack the same code. */
function packed(code: string): string {
  const params = { [constants.BROTLI_PARAM_QUALITY]: BROTLI_QUALITY };
  if (!packedByCode.has(code))
    packedByCode.set(code, brotliCompressSync(code, { params }).toString('base64'));
  return packedByCode.get(code)!;
}

function markOf(name: string): string {
  return `\n// ${name}, as Brotli in base64: `;
}

async function join(contents: string, resolveDir: string, options: BuildOptions): Promise<Compiled> {
  const stdin = { contents, resolveDir, sourcefile: ENTRY };
  const { outputFiles, metafile } = await build({ ...options, ...OPTIONS, stdin });
  return { code: outputFiles[0]!.text, sources: Object.keys(metafile.inputs) };
}

/** Compiles each deferred package or folder by itself, and leaves in its place a module that unpacks it. */
function defer(deferred: DeferredCode[]): Plugin {
  const namespace = 'deferred';
  return {
    name: namespace,
    setup(plugin) {
      plugin.onResolve({ filter: DEFERRED_PACKAGES }, ({ path, resolveDir }) => ({
        path,
        namespace,
        pluginData: resolveDir,
      }));
      plugin.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
        const name = relative('.', resolve(resolveDir, path));
        const isDeferred = kind === 'dynamic-import' && name.startsWith(DEFERRING_FOLDER);
        return isDeferred ? { path: name, namespace, pluginData: process.cwd() } : undefined;
      });
      plugin.onLoad({ filter: /./, namespace }, async ({ path: name, pluginData }) => {
        const resolveDir = pluginData as string;
        const isFolder = name.startsWith(DEFERRING_FOLDER);
        const borrowed = new Set<string>();
        const plugins = [isFolder ? borrowFromOutside(dirname(resolve(name)), borrowed) : trimUndici];
        const entry = `module.exports = require(${JSON.stringify(isFolder ? `./${name}` : name)});`;
        deferred.push({ name, ...(await join(entry, resolveDir, { minifyWhitespace: true, plugins })) });
        return { contents: evaluating(name, [...borrowed].sort()), resolveDir };
      });
    },
  };
}

/** What a folder shares with the rest stays in the main script, so that there is one heap and one class of each error. */
function borrowFromOutside(folder: string, borrowed: Set<string>): Plugin {
  return {
    name: 'borrow',
    setup(plugin) {
      plugin.onResolve({ filter: /./ }, ({ path, resolveDir }) => {
        const file = /^[./]/.test(path) ? resolve(resolveDir, path) : undefined;
        if (path.startsWith('node:') || file?.startsWith(`${folder}/`)) return undefined;
        const name = file ? `./${relative('.', file)}` : path;
        borrowed.add(name);
        return { path: name, external: true };
      });
    },
  };
}

/** Gives a module with the exports of deferred code. esbuild wraps a bare `require`, so Node's own is made anew. */
function evaluating(filename: string, borrowed: readonly string[]): string {
  const lenders = borrowed.map((name) => `${JSON.stringify(name)}: () => require(${JSON.stringify(name)})`);
  const ownRequire = "require('node:module').createRequire(__filename)";
  return `const script = require('node:fs').readFileSync(__filename, 'latin1');
  const [packed] = script.split(${JSON.stringify(markOf(filename))}).at(-1).split('\\n', 1);
  const lenders = { ${lenders.join(', ')} };
  require('node:vm').compileFunction(
    require('node:zlib').brotliDecompressSync(Buffer.from(packed, 'base64')).toString(),
    ['module', 'require', '__filename', '__dirname'],
    ${JSON.stringify({ filename })},
  )(module, ${borrowed.length > 0 ? `(name) => lenders[name]?.() ?? ${ownRequire}(name)` : ownRequire}, __filename, __dirname);`;
}
