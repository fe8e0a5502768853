import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { dawnEnvironment } from './system.js';

/** Runs a module from source in a new Node process that has WebGPU, and returns the JSON that it prints. */
export async function runWithDawn(module: URL) {
  const args = ['--import=tsx', '--conditions=@tercet/source', fileURLToPath(module)];
  const { stdout } = await promisify(execFile)(process.execPath, args, { env: dawnEnvironment(), timeout: 170_000 });
  return JSON.parse(stdout);
}
