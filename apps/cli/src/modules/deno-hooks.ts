/** Deno ignores `module.register`, and has the hooks that run on the importing thread. */

import { readFileSync } from 'node:fs';
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from 'node:module';
import { fileURLToPath } from 'node:url';
import { decodeText } from '@tercet/files/internal';
import { wrapCommonJs } from './common-js.ts';
import { isText } from './compile-module.ts';
import { isPath, notInstalled, type OnRead, packageLookups, RUN, readUserFile, resolvePath } from './user-files.ts';

type Hook<Context, Output> = (key: string, context: Context, next: (key: string, context: Context) => Output) => Output;

export interface SynchronousHooks {
  readonly resolve: Hook<ResolveHookContext, ResolveFnOutput>;
  readonly load: Hook<LoadHookContext, LoadFnOutput>;
}

const TEXT_ENDING = '.tercet-text.mjs';

/**
 * In a child process, Deno reads a file that exists without asking `load`, and runs an unknown kind as CommonJS. So the
 * read is noted here, and a text file gets an ending under which it does not exist.
 */
function resolveFile(specifier: string, parentURL: string, onRead: OnRead): string {
  const url = resolvePath(specifier, parentURL, onRead);
  const path = fileURLToPath(url);
  onRead(path);
  return isText(path) ? url.replace(RUN, `${TEXT_ENDING}$&`) : url;
}

function resolvePackage(specifier: string, parentURL: string, findBeside: () => string): string {
  for (const { name, from } of packageLookups(specifier, parentURL)) {
    try {
      const url = from === parentURL ? findBeside() : import.meta.resolve(name);
      // Deno takes the name of a package that it cannot find for a path.
      if (URL.canParse(name) || url !== new URL(name, from).href) return url;
    } catch {
      // The next lookup may find it.
    }
  }
  throw notInstalled(specifier, parentURL);
}

/** Deno turns what a hook throws into text, so `onError` is given the error itself. */
export function denoHooks(onRead: OnRead, onError: (error: unknown) => void): SynchronousHooks {
  function reporting(work: () => string): string {
    try {
      return work();
    } catch (error) {
      onError(error);
      throw error;
    }
  }
  return {
    resolve(specifier, context, next) {
      const { parentURL = '' } = context;
      if (!RUN.test(parentURL)) return next(specifier, context);
      const url = reporting(() =>
        isPath(specifier)
          ? resolveFile(specifier, parentURL, onRead)
          : resolvePackage(specifier, parentURL, () => next(specifier, context).url),
      );
      return { url, shortCircuit: true };
    },
    load(resolved, context, next) {
      if (!RUN.test(resolved)) return next(resolved, context);
      const url = resolved.replace(`${TEXT_ENDING}?`, '?');
      const path = fileURLToPath(url);
      const source = reporting(() => readUserFile(url, onRead) ?? wrapCommonJs(path));
      // Deno parses whatever is imported `with { type: 'json' }` as JSON.
      const isJson = context.importAttributes.type === 'json';
      return { format: 'module', source: isJson ? decodeText(readFileSync(path)) : source, shortCircuit: true };
    },
  };
}
