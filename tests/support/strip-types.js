import { transformSync } from 'esbuild';

/** Jest's TypeScript transform. Types are checked by `npm run typecheck`, not here. */
export default {
  process: (source, sourcefile) =>
    transformSync(source, { loader: 'ts', format: 'esm', target: 'node20', sourcemap: true, sourcefile }),
};
