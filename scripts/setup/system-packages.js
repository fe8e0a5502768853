import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { root } from './tools.js';

/**
 * Installs the browsers and servers that the tests need, in a process of its own so that other work can go on.
 * If it cannot, it says how to, and the tests that need them fail.
 */
export async function installSystemPackages() {
  await once(spawn(process.execPath, ['e2e/browser/install.js'], { cwd: root, stdio: 'inherit' }), 'close');
}
