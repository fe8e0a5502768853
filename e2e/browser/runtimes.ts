/** Runs a module from source in a process of Deno, Bun or Node, on a software Vulkan driver. */
import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { openRemote, type Remote } from './remote.ts';
import { findRuntime, vulkanEnvironment } from './system.js';

export const RUNTIME_FLAGS = {
  node: ['--import=tsx'],
  deno: [
    'run',
    '--allow-all',
    '--unstable-webgpu',
    '--no-config',
    '--node-modules-dir=manual',
    '--no-lock',
    '--cached-only',
  ],
  bun: ['--no-install'],
};

export type Runtime = keyof typeof RUNTIME_FLAGS;

/** Keeps Deno and Bun from calling their makers. */
export const OFFLINE = { DENO_NO_UPDATE_CHECK: '1', DO_NOT_TRACK: '1' };

const MAIN = fileURLToPath(new URL('./remote.process.ts', import.meta.url));

/** WebGPU is Dawn in Node, and wgpu with its compiler naga in Deno. */
export async function openProcess(runtime: Runtime, entry: URL, driver?: 'swiftshader' | 'lavapipe'): Promise<Remote> {
  const program = runtime === 'node' ? process.execPath : findRuntime(runtime);
  const env = { ...(driver ? vulkanEnvironment(driver) : process.env), ...OFFLINE, NO_COLOR: '1' };
  return openRemote((url) =>
    spawn(program, [...RUNTIME_FLAGS[runtime], '--conditions=@tercet/source', MAIN, url, entry.href], {
      env,
      stdio: ['ignore', 'ignore', 'pipe'],
    }),
  );
}
