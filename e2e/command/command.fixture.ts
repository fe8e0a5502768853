// Runs the built command as a user does, in a folder of its own.
import { spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, relative } from 'node:path';
import { loadImage } from 'tercet';
import { onTestFinished } from 'vitest';
import { root } from '../../scripts/setup/tools.js';

export const COMMAND = join(root, 'dist/node/cli.js');

/** Starts a program. `ended` gives its status and output; it is killed if the test ends first. */
export function start(program, args, options) {
  // Nothing here uses TLS, and Node takes a tenth of a second to read extra certificates.
  const env = { ...(options?.env ?? process.env), NODE_EXTRA_CA_CERTS: undefined };
  const child = spawn(program, args, { stdio: ['ignore', 'pipe', 'pipe'], ...options, env });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const ended = new Promise((resolve, reject) => {
    child.on('error', reject).on('close', (status) => resolve({ status, ...output }));
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, output, ended };
}

/** A temporary folder with some files in it. Arguments are given as an array, or as one string with spaces between. */
export function folderWith(files = {}) {
  const path = realpathSync(mkdtempSync(join(tmpdir(), 'tercet-')));
  onTestFinished(() => rmSync(path, { recursive: true, force: true }));
  const write = (name, content) => {
    mkdirSync(dirname(join(path, name)), { recursive: true });
    writeFileSync(join(path, name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const launch = (args, env = process.env, options = {}) =>
    start(process.execPath, [COMMAND, ...(Array.isArray(args) ? args : args.split(' '))], {
      cwd: path,
      env,
      ...options,
    });
  return {
    path,
    write,
    launch,
    tercet: (args, env) => launch(args, env).ended,
    read: (name) => readFileSync(join(path, name)),
    image: (name) => loadImage(join(path, name)),
    list: (folder = '.') =>
      readdirSync(join(path, folder), { recursive: true, withFileTypes: true })
        .filter((entry) => entry.isFile())
        .map((entry) => relative(join(path, folder), join(entry.parentPath, entry.name)))
        .sort(),
  };
}

export const SUCCESS = { status: 0, stdout: '', stderr: '' };

export const pixel = ({ width, data }, x, y) => [...data.subarray((y * width + x) * 4, (y * width + x + 1) * 4)];

/** The rectangle that holds every pixel which is not clear, as shares of the picture. */
export function extent({ width, height, data }) {
  const found = { left: 1, top: 1, right: 0, bottom: 0 };
  for (let i = 0; i < width * height; i++) {
    if (data[4 * i + 3] === 0) continue;
    const [x, y] = [i % width, Math.floor(i / width)];
    found.left = Math.min(found.left, x / width);
    found.right = Math.max(found.right, (x + 1) / width);
    found.top = Math.min(found.top, y / height);
    found.bottom = Math.max(found.bottom, (y + 1) / height);
  }
  return found;
}
