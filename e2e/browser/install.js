// Installs the system packages that the tests need and that are missing, or says how to.
import { spawnSync } from 'node:child_process';
import { findChromium, findOnPath, hasMesa, MESA_PACKAGES } from './system.js';

/** What tests need from the system: a way to see that it is there, and its Debian packages. */
const NEEDS = [
  { present: findChromium, packages: ['chromium'] },
  { present: () => findOnPath('redis-server'), packages: ['redis-server'] },
  // Only the corpus's maps need Tiled.
  { present: () => !process.env.TERCET_CORPUS || findOnPath('tmxrasterizer'), packages: ['tiled'] },
  { present: () => findOnPath('tmux'), packages: ['tmux'] },
  { present: () => process.platform !== 'linux' || hasMesa(), packages: MESA_PACKAGES },
];

const missing = () => NEEDS.filter((need) => !need.present()).flatMap((need) => need.packages);

function apt(...args) {
  const command = ['env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq', '-o', 'DPkg::Lock::Timeout=120', ...args];
  const [program, ...rest] = process.getuid?.() === 0 ? command : ['sudo', '-n', ...command];
  spawnSync(program, rest, { stdio: ['ignore', 'ignore', 'inherit'] });
}

try {
  if (missing().length && findOnPath('apt-get')) {
    console.log(`Installing ${missing().join(', ')} for the tests`);
    apt('update');
    apt('install', '-y', '--no-install-recommends', ...missing());
  }
  if (missing().length) {
    const command = `sudo apt-get install ${missing().join(' ')}`;
    const setting = 'For a Chromium or Chrome that is not on PATH, set TERCET_CHROMIUM to its path.';
    throw new Error(`The tests need system packages. Run \`${command}\`, or the like on your system. ${setting}`);
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
