import { basename, dirname, join } from 'node:path';
import { build, type Plugin } from 'esbuild';
import { BUNDLES } from '../folders.ts';

/** In Node these run from their own files, as they do for users. */
const NODE_LIBRARIES = [
  'webgpu',
  'pngjs',
  'esbuild',
  'poppygl',
  'playwright-core',
  '@napi-rs/*',
  '@resvg/*',
  'canvaskit-wasm',
];

/** Under this condition Tercet is bundled from its source, which saves a build while it is being tuned. */
const SOURCE = '@tercet/source';
const fromSource = process.execArgv.includes(`--conditions=${SOURCE}`);

/** Lets the bundler drop the imports that only a file's other sides use. Tercet's manifest speaks for itself. */
const dropUnusedImports: Plugin = {
  name: 'drop-unused-imports',
  setup({ onResolve, resolve }) {
    onResolve({ filter: /./ }, async ({ path, importer, kind, resolveDir, pluginData }) => {
      if (pluginData || path === 'tercet' || !importer.startsWith(dirname(import.meta.dirname))) return undefined;
      const { errors, ...found } = await resolve(path, { kind, resolveDir, pluginData: true });
      return { errors, path: found.path, external: found.external, sideEffects: false };
    });
  },
};

/** Bundles one function that a file exports under its own name into a module that exports `start` and `stopwatch`. */
export async function bundleFunction(file: string, { name }: { name: string }, platform: 'node' | 'browser') {
  const outfile = join(BUNDLES, `${basename(file, '.ts')}-${name}-${platform}.js`);
  await build({
    stdin: {
      contents: `export { ${name} as start } from ${JSON.stringify(file)}; export { stopwatch } from './stopwatch.ts';`,
      resolveDir: import.meta.dirname,
    },
    outfile,
    bundle: true,
    format: 'esm',
    platform,
    external: [...NODE_LIBRARIES, 'node:*', 'module', ...(platform === 'node' && !fromSource ? ['tercet'] : [])],
    conditions: fromSource ? [SOURCE] : undefined,
    plugins: [dropUnusedImports],
    logLevel: 'error',
  });
  return outfile;
}
