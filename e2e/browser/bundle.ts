import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { builtinModules, createRequire } from 'node:module';
import { basename, dirname, join, relative } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build, type Plugin } from 'esbuild';
import type { Files } from './site.ts';

const NEIGHBOUR = /new URL\(\s*['"]([^'":]+\.\w+)['"],\s*import\.meta\.url,?\s*\)/g;
const SCRIPT = /\.(ts|m?js)$/;

/** Keeps `new URL('./file', import.meta.url)` true, as Vite does. A script is bundled; any other file is served. */
function neighbours(files: Files, folders: Map<string, string>): Plugin {
  async function publish(file: string): Promise<string> {
    const key = SCRIPT.test(file) ? file : dirname(file);
    const known = folders.get(key);
    const folder = known ?? `/files/${folders.size}`;
    folders.set(key, folder);
    if (SCRIPT.test(file)) {
      if (!known) await bundleInto(files, folders, file, folder);
      return `${folder}/main.js`;
    }
    // The files beside it are served too, since a model or a map may refer to them.
    for (const name of readdirSync(key)) files[`${folder}/${encodeURI(name)}`] = pathToFileURL(join(key, name));
    return `${folder}/${basename(file)}`;
  }
  return {
    name: 'neighbours',
    setup: (builder) =>
      builder.onLoad({ filter: SCRIPT }, async ({ path }) => {
        const text = readFileSync(path, 'utf8');
        let contents = text;
        for (const [expression, name] of text.matchAll(NEIGHBOUR)) {
          // Vite also takes a file of a package.
          const file = [dirname(path), ...(createRequire(path).resolve.paths(name) ?? [])]
            .map((from) => join(from, name))
            .find(existsSync);
          if (file) contents = contents.replace(expression, `new URL('${await publish(file)}', import.meta.url)`);
        }
        return contents === text ? undefined : { contents, loader: path.endsWith('.ts') ? 'ts' : 'js' };
      }),
  };
}

async function bundleInto(files: Files, folders: Map<string, string>, entry: string, folder: string): Promise<void> {
  const outdir = fileURLToPath(new URL('../../out/site', import.meta.url));
  const { outputFiles } = await build({
    entryPoints: { main: entry },
    bundle: true,
    splitting: true,
    format: 'esm',
    conditions: ['@tercet/source'],
    // Emscripten's output names these on a branch that a browser never takes.
    external: ['node:*', ...builtinModules],
    plugins: [neighbours(files, folders)],
    outdir,
    write: false,
    logLevel: 'silent',
  });
  for (const file of outputFiles) files[`${folder}/${relative(outdir, file.path)}`] = file.contents;
}

const bundles = new Map<string, Promise<Files>>();

/** Bundles a module, with workspace packages from their sources, as `/main.js` and the files that it needs. */
export function bundle(entry: string | URL): Promise<Files> {
  const path = entry instanceof URL ? fileURLToPath(entry) : entry;
  const files: Files = {};
  const bundled = bundles.get(path) ?? bundleInto(files, new Map(), path, '').then(() => files);
  bundles.set(path, bundled);
  return bundled;
}
