import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { build, type Plugin } from 'rolldown';

const NEIGHBOUR = /new URL\(\s*['"](\.{1,2}\/[^'"]+)['"],\s*import\.meta\.url,?\s*\)/g;

/** Keeps `new URL('./worker.js', import.meta.url)` true: a module becomes a chunk, and any other file an asset. */
const neighbours: Plugin = {
  name: 'neighbours',
  transform(code, id) {
    const rewritten = code.replace(NEIGHBOUR, (expression, path: string) => {
      const file = join(dirname(id), path.replace(/\.ts$/, '.js'));
      if (!existsSync(file)) return expression;
      const reference = file.endsWith('.js')
        ? this.emitFile({ type: 'chunk', id: file })
        : this.emitFile({ type: 'asset', name: basename(file), source: readFileSync(file) });
      return `new URL(import.meta.ROLLUP_FILE_URL_${reference})`;
    });
    return rewritten === code ? null : rewritten;
  },
};

/**
 * Bundles the library for Node, which loads modules one by one, into a few chunks that split at each `import()`.
 * The command and the entry points share chunks, so a user's module and the command see the same classes.
 */
export async function bundleForNode(input: Record<string, string>, folder: string): Promise<void> {
  await build({
    input,
    platform: 'node',
    external: (specifier) => !specifier.startsWith('.') && !isAbsolute(specifier),
    plugins: [neighbours],
    output: { dir: folder, format: 'esm', comments: { jsdoc: false } },
  });
}
