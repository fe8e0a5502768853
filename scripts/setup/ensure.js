import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pnpm, root, runQuietly } from './tools.js';

const BUILD_INPUTS = [
  'src',
  'packages',
  'apps',
  'scripts/build',
  'package.json',
  'pnpm-lock.yaml',
  'tsconfig.base.json',
];
const NOT_AN_INPUT = /^(node_modules|dist|out|\..*)$|\.(test|fixture)\.ts$/;
const STAMP = join(root, 'dist', '.inputs');

/** @param {string} file */
const contentOf = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : undefined);

/** A hash of the names, sizes and times of the build's inputs. It reads no file, so it takes milliseconds. */
function fingerprint() {
  const hash = createHash('sha1');
  /** @param {string} path */
  const visit = (path) => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats?.isDirectory()) hash.update(`${path} ${stats?.size} ${stats?.mtimeMs}\n`);
    else for (const name of readdirSync(path).sort()) if (!NOT_AN_INPUT.test(name)) visit(join(path, name));
  };
  for (const input of BUILD_INPUTS) visit(join(root, input));
  return hash.digest('hex');
}

/** Installs the workspace, unless pnpm's record of what it has installed equals the lockfile. */
export function ensureInstalled() {
  if (contentOf(join(root, 'node_modules/.pnpm/lock.yaml')) === contentOf(join(root, 'pnpm-lock.yaml'))) return;
  console.error('Installing dependencies…');
  runQuietly([...pnpm(), 'install', '--frozen-lockfile', '--prod=false', '--ignore-scripts']);
}

/** Installs and builds the workspace, or does nothing and says nothing if dist/ is up to date. */
export function ensureBuilt() {
  ensureInstalled();
  const inputs = fingerprint();
  if (contentOf(STAMP) === inputs) return;
  console.error('Building…');
  runQuietly([...pnpm(), 'exec', 'tsx', 'scripts/build/main.ts']);
  writeFileSync(STAMP, inputs);
}

/** For scripts: `ensureBuilt`, ending the process with the tools' own output, and no stack, if it fails. */
export function buildOrExit() {
  try {
    ensureBuilt();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  }
}
