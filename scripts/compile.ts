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
/** This module holds what the main script lends to deferred code. */
const LENT = 'lent-modules';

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
  /** It imports these from outside its folder. */
  readonly borrowed: readonly string[];
}

/** Joins an entry point and all that it imports into one script. */
export async function compile(entry: string): Promise<Compiled> {
  const found = new Map<string, DeferredCode>();
  const options = { plugins: [defer(found)] };
  // The first pass only finds the deferred code.
  await join(entry, process.cwd(), options);
  const deferred = [...found.values()];
  const { code, sources } = await join(`${lending(deferred)}\n${entry}`, process.cwd(), options);
  const comments = deferred.map(({ name, code }) => `${markOf(name)}${packed(code)}`).sort();
  return {
    code: `${code}${comments.join('')}\n`,
    sources: [...sources, ...deferred.flatMap(({ sources }) => sources)],
  };
}

/** The entry point imports what is lent. If the deferred code did, esbuild would wrap it, and V8 not fold its constants. */
function lending(deferred: readonly DeferredCode[]): string {
  const names = new Set(deferred.flatMap(({ borrowed }) => borrowed));
  const quoted = [...names]
    .filter((name) => !DEFERRED_PACKAGES.test(name))
    .map((name) => JSON.stringify(name));
  const loans = quoted
    .sort()
    .map((name, n) => `import * as loan${n} from ${name}; lent[${name}] = loan${n};`);
  return [`import { lent } from '${LENT}';`, ...loans].join('\n');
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
function defer(found: Map<string, DeferredCode>): Plugin {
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
      plugin.onResolve({ filter: new RegExp(`^${LENT}$`) }, ({ path }) => ({ path, namespace: LENT }));
      plugin.onLoad({ filter: /./, namespace: LENT }, () => ({ contents: 'export const lent = {};' }));
      plugin.onLoad({ filter: /./, namespace }, async ({ path: name, pluginData }) => {
        const resolveDir = pluginData as string;
        if (!found.has(name)) found.set(name, await compileDeferred(name, resolveDir));
        return { contents: evaluating(found.get(name)!), resolveDir };
      });
    },
  };
}

async function compileDeferred(name: string, resolveDir: string): Promise<DeferredCode> {
  const isFolder = name.startsWith(DEFERRING_FOLDER);
  const borrowed = new Set<string>();
  const plugins = [isFolder ? borrowFromOutside(dirname(resolve(name)), borrowed) : trimUndici];
  const entry = `module.exports = require(${JSON.stringify(isFolder ? `./${name}` : name)});`;
  const compiled = await join(entry, resolveDir, { minifyWhitespace: true, plugins });
  return { name, ...compiled, borrowed: [...borrowed].sort() };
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
function evaluating({ name: filename, borrowed }: DeferredCode): string {
  const packages = borrowed
    .filter((name) => DEFERRED_PACKAGES.test(name))
    .map((name) => `${JSON.stringify(name)}: () => require(${JSON.stringify(name)})`);
  const ownRequire = "require('node:module').createRequire(__filename)";
  return `const script = require('node:fs').readFileSync(__filename, 'latin1');
  const [packed] = script.split(${JSON.stringify(markOf(filename))}).at(-1).split('\\n', 1);
  const packages = { ${packages.join(', ')} };
  const { lent } = require('${LENT}');
  require('node:vm').compileFunction(
    require('node:zlib').brotliDecompressSync(Buffer.from(packed, 'base64')).toString(),
    ['module', 'require', '__filename', '__dirname'],
    ${JSON.stringify({ filename })},
  )(module, ${borrowed.length > 0 ? `(name) => lent[name] ?? packages[name]?.() ?? ${ownRequire}(name)` : ownRequire}, __filename, __dirname);`;
}
