import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ensurePnpm, pnpm, root, runQuietly, start } from './tools.js';

/** @param {string} file */
const contentOf = (file) => (existsSync(file) ? readFileSync(file, 'utf8') : undefined);

/** Installs the workspace, unless pnpm's record of what it has installed equals the lockfile. */
export function ensureInstalled() {
  if (contentOf(join(root, 'node_modules/.pnpm/lock.yaml')) === contentOf(join(root, 'pnpm-lock.yaml'))) return;
  console.error('Installing dependencies…');
  runQuietly([...pnpm(), 'install', '--frozen-lockfile', '--prod=false', '--ignore-scripts']);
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
