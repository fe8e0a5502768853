// The files in this folder run before anything is installed, so they are plain JavaScript and import only Node.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** npm hands its flags to scripts, as in `npm pack --dry-run`. These must not reach the commands that we run. */
const OUTER_NPM_SETTING = /^npm_config_(dry_run|global|json|omit|production|only|location|package_lock_only)$/i;

/** @type {string} Such as `pnpm@10.0.0`. */
const PNPM = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).packageManager;
/** Where pnpm goes on a machine that lacks it. It is outside node_modules, which pnpm may clear. */
const OWN_PNPM = join(root, '.turbo', PNPM);
const OWN_PNPM_BIN = join(OWN_PNPM, 'node_modules', '.bin');

/**
 * @param {string} folder
 * @param {string} name
 */
const hasProgram = (folder, name) => ['', '.cmd', '.exe'].some((ending) => existsSync(join(folder, name + ending)));

const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !OUTER_NPM_SETTING.test(name))),
  PATH: [join(root, 'node_modules', '.bin'), OWN_PNPM_BIN, process.env.PATH].join(delimiter),
  TURBO_TELEMETRY_DISABLED: '1',
};

/**
 * On Windows the tools are .cmd files, which only a shell starts.
 * @param {string} program
 */
const needsShell = (program) => process.platform === 'win32' && program !== process.execPath;

/**
 * Runs a program in the root of the workspace, with the workspace's tools on its PATH.
 * @param {readonly string[]} command
 * @param {import('node:child_process').StdioOptions} stdio
 */
export function run([program, ...args], stdio = 'inherit') {
  const shell = needsShell(program);
  return spawnSync(program, args, { cwd: root, env, stdio, shell, encoding: 'utf8', maxBuffer: 2 ** 28 });
}

/**
 * Runs a program in silence. If it fails, throws an error that holds what it printed.
 * @param {readonly string[]} command
 */
export function runQuietly(command) {
  const { status, error, stdout, stderr } = run(command, ['ignore', 'pipe', 'pipe']);
  if (status !== 0) throw new Error(`\`${command.join(' ')}\` failed:\n${error?.message ?? stdout + stderr}`);
}

/**
 * Runs a program in silence, without blocking. Resolves with whether it passed and with all that it printed.
 * @param {readonly string[]} command
 * @param {(output: string) => void} onOutput Called with all the output so far, whenever there is more.
 * @returns {Promise<{ passed: boolean, output: string }>}
 */
export function start([program, ...args], onOutput) {
  const child = spawn(program, args, { cwd: root, env, stdio: ['ignore', 'pipe', 'pipe'], shell: needsShell(program) });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding('utf8').on('data', (text) => {
      output += text;
      onOutput(output);
    });
  }
  return new Promise((resolve) => {
    child.on('error', (error) => resolve({ passed: false, output: error.message }));
    child.on('close', (status) => resolve({ passed: status === 0, output }));
  });
}

/** The command that runs the version of pnpm that package.json names. If PATH has no such pnpm, this installs it. */
export function pnpm() {
  if (!hasProgram(OWN_PNPM_BIN, 'pnpm')) {
    const found = run(['pnpm', '--version'], ['ignore', 'pipe', 'ignore']).stdout?.trim();
    if (PNPM === `pnpm@${found}`) return ['pnpm'];
    runQuietly(['npm', 'install', '--prefix', OWN_PNPM, '--no-save', '--no-audit', '--no-fund', PNPM]);
  }
  return [process.execPath, join(OWN_PNPM, 'node_modules', 'pnpm', 'bin', 'pnpm.cjs')];
}

/** Turbo does not start unless some pnpm is on PATH. If there is one, this takes no time. */
export function ensurePnpm() {
  if (!env.PATH.split(delimiter).some((folder) => hasProgram(folder, 'pnpm'))) pnpm();
}
