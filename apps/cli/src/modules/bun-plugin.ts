/** Bun ignores Node's module hooks, and has plugins. They speak of paths where the hooks speak of URLs. */
import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { wrapCommonJs } from './common-js.ts';
import { isPath, notInstalled, type OnRead, packageLookups, RUN, readUserFile, resolvePath } from './user-files.ts';

interface PluginBuilder {
  onResolve(
    on: { filter: RegExp },
    find: (at: { path: string; importer: string }) => { path: string } | undefined,
  ): void;
  onLoad(on: { filter: RegExp }, read: (at: { path: string }) => { contents: string; loader: 'js' }): void;
}

/** The part of the global `Bun` that is used. */
export interface BunGlobal {
  plugin(plugin: { name: string; setup(builder: PluginBuilder): void }): void;
  resolveSync(specifier: string, folder: string): string;
}

const runOf = (name: string): string => RUN.exec(name)?.[0] ?? '';
const toUrl = (path: string): string => pathToFileURL(path.replace(RUN, '')).href + runOf(path);
const toPath = (url: string): string => fileURLToPath(url) + runOf(url);

export function addBunPlugin(bun: BunGlobal, onRead: OnRead): void {
  /** Bun leaves the number of the run out of an importer's path, so this holds the newest URL of each user's file. */
  const urls = new Map<string, string>();

  function resolve(specifier: string, parentURL: string): string {
    if (isPath(specifier)) return toPath(resolvePath(specifier, parentURL, onRead));
    for (const { name, from } of packageLookups(specifier, parentURL)) {
      try {
        return bun.resolveSync(name, dirname(fileURLToPath(from)));
      } catch {
        // The next lookup may find it.
      }
    }
    throw notInstalled(specifier, parentURL);
  }

  function load(url: string): string {
    const path = fileURLToPath(url);
    const source = readUserFile(url, onRead);
    if (source === undefined) return wrapCommonJs(path);
    urls.set(path, url);
    return source;
  }

  bun.plugin({
    name: 'tercet',
    setup(builder) {
      builder.onResolve({ filter: /./ }, ({ path, importer }) => {
        const parentURL = urls.get(importer);
        return parentURL && !isBuiltin(path) ? { path: resolve(path, parentURL) } : undefined;
      });
      builder.onLoad({ filter: RUN }, ({ path }) => ({ contents: load(toUrl(path)), loader: 'js' }));
    },
  });
}
