import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensurePnpm, pnpm, root, runQuietly, start } from './tools.js';

/** @param {string} file */
const contentOf = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : undefined);

/** The runtimes, engines and fonts of the tests and the playground are most of the workspace's weight. */
const ONLY_FOR_THE_BUILD = ['e2e', 'playground', 'examples'].map((name) => `--filter=!@tercet/${name}`);

/**
 * Installs the workspace, unless pnpm's record of what it has installed equals the lockfile. An install from git runs
 * `prepare` in a new clone that npm then throws away, so there it takes only what the build needs.
 */
export function ensureInstalled() {
  const installed = contentOf(join(root, 'node_modules/.pnpm/lock.yaml'));
  if (installed === contentOf(join(root, 'pnpm-lock.yaml'))) return;
  console.error('Installing dependencies…');
  const filters = !installed && process.env.npm_lifecycle_event === 'prepare' ? ONLY_FOR_THE_BUILD : [];
  runQuietly([...pnpm(), ...filters, 'install', '--frozen-lockfile', '--prod=false', '--ignore-scripts']);
}

const ASSEMBLE = ['turbo', 'run', 'assemble', '--output-logs=new-only', '--log-order=stream'];

/** Installs and builds the workspace. If turbo finds everything in its cache, this prints nothing. */
async function ensureBuilt() {
  ensureInstalled();
  ensurePnpm();
  let announced = false;
  /** @param {string} output */
  const announce = (output) => {
    if (announced || !output.includes('cache miss')) return;
    announced = true;
    console.error('Building…');
  };
  const { passed, output } = await start(ASSEMBLE, announce);
  if (!passed) throw new Error(`The build failed:\n${output}`);
}

/** Builds what has changed. If that fails, it ends the process with the tools' own output and no stack trace. */
export async function buildOrExit() {
  try {
    await ensureBuilt();
  } catch (error) {
    console.error(error instanceof Error ? error.message : error);
    process.exit(1);
  }
}
