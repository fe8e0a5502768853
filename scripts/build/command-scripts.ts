// Bundles the command a second time, as the scripts that apps/cli/src/start/script-loader.ts runs.
import { isAbsolute } from 'node:path';
import { build, type Plugin } from 'rolldown';
import { parseSync, Visitor } from 'rolldown/utils';

/** The modules that every picture of a model needs, with all that they import. They become one script. */
const DRAWING =
  /[\\/](cli[\\/](render[\\/]local-runner|inputs[\\/]model)|backend-cpu[\\/]index|thumbnail[\\/]drawing[\\/]on-demand)\.js$/;
/** The same for reading the arguments. */
const STARTING = /[\\/]cli[\\/](commands[\\/].*|batch[\\/]render-one)\.js$/;

/** Rolldown's flag for taking a package for CommonJS. Without it, one that is an ES module keeps its default export. */
const AS_COMMON_JS = /__toESM\((\w+), 1\)/g;

/** Makes each chunk a function. A script has no `import()` that survives V8's cache, so it is given one. */
const asFunctions: Plugin = {
  name: 'as-functions',
  generateBundle(_, bundle) {
    for (const chunk of Object.values(bundle)) {
      if (chunk.type !== 'chunk') continue;
      const starts: number[] = [];
      new Visitor({ ImportExpression: ({ start }) => starts.push(start) }).visit(
        parseSync('a.cjs', chunk.code).program,
      );
      const code = starts
        .sort((a, b) => b - a)
        .reduce((text, at) => `${text.slice(0, at)}__import${text.slice(at + 'import'.length)}`, chunk.code);
      chunk.code = `(function (module, exports, require, __import, launcherUrl) { 'use strict'; ${code.replace(AS_COMMON_JS, '__toESM($1)')}\n})`;
    }
  },
};

export async function bundleCommandScripts(command: string, folder: string): Promise<void> {
  await build({
    input: { command },
    platform: 'node',
    external: (specifier) => !specifier.startsWith('.') && !isAbsolute(specifier),
    // Only the lookup of optional peers uses `resolve`, and only in a page.
    transform: { define: { 'import.meta.url': 'launcherUrl', 'import.meta.resolve': 'undefined' } },
    plugins: [asFunctions],
    // The groups below take in modules that are imported on demand, which Rolldown would warn of.
    checks: { ineffectiveDynamicImport: false },
    preserveEntrySignatures: 'allow-extension',
    output: {
      dir: folder,
      format: 'cjs',
      entryFileNames: '[name].cjs',
      chunkFileNames: '[name]-[hash].cjs',
      comments: false,
      codeSplitting: {
        groups: [
          { name: 'starting', test: STARTING, priority: 1 },
          { name: 'drawing', test: DRAWING },
        ],
      },
    },
  });
}
