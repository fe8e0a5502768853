import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, sep } from 'node:path';

export type Versions = Record<string, string>;

export interface Manifest {
  name: string;
  private?: boolean;
  scripts?: Record<string, string>;
  exports?: Record<string, string | Record<string, string>>;
  dependencies?: Versions;
  peerDependencies?: Versions;
  peerDependenciesMeta?: Record<string, { optional: boolean }>;
}

export interface Package {
  /** From the root, such as `packages/math`. */
  readonly folder: string;
  readonly manifest: Manifest;
}

export const SCOPE = '@tercet/';

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
}

/** The files under a folder, as sorted paths from it with forward slashes. */
export function filesUnder(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => /\.\w+$/.test(path))
    .sort();
}

/** Everything under packages/ and apps/. */
export function readPackages(root: string): Package[] {
  return ['packages', 'apps']
    .filter((group) => existsSync(join(root, group)))
    .flatMap((group) => readdirSync(join(root, group)).map((name) => `${group}/${name}`))
    .filter((folder) => existsSync(join(root, folder, 'package.json')))
    .sort()
    .map((folder) => ({ folder, manifest: readManifest(join(root, folder)) }));
}

/** The packages that `tercet` is made of: all that are not private. */
export function readParts(root: string): Package[] {
  return readPackages(root).filter(({ manifest }) => !manifest.private);
}

/** The entry points of `tercet`, such as `index` and `cpu`: one for each file in src/. */
export function readEntries(root: string): string[] {
  return filesUnder(join(root, 'src')).flatMap((file) => /^([\w-]+)\.ts$/.exec(file)?.[1] ?? []);
}
