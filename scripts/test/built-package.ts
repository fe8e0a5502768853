import { createRequire } from 'node:module';
import type { Plugin } from 'vitest/config';

const { resolve } = createRequire(import.meta.url);

/** Matches the files that `builtPackage` resolves to. Node must load them itself, and not through Vite. */
export const BUILT_FILES = /\/dist\/node\//;

/**
 * Gives tests the built `tercet` in place of its source. That is what users run, it loads once for all the files of a
 * process, and it is not slowed by the indirection that Vitest puts into each use of an import.
 */
export const builtPackage = (): Plugin => ({
  name: 'built-package',
  enforce: 'pre',
  resolveId: (id) => (/^tercet(\/|$)/.test(id) ? resolve(id) : undefined),
});
