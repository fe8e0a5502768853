// Installs the system packages that the tests need and that are missing, or says how to.
import { spawnSync } from 'node:child_process';
import {
  findChromium,
  findFirefox,
  findLavapipe,
  findOnPath,
  hasMesa,
  LAVAPIPE_PACKAGE,
  LAVAPIPE_PREFIX,
  leavesOutLavapipe,
  MESA_PACKAGES,
  NO_LAVAPIPE,
} from './system.js';

/** What tests need from the system: a way to see that it is there, and its Debian packages. */
const NEEDS = [
  { present: findChromium, packages: ['chromium'] },
  { present: findFirefox, packages: ['firefox-esr'] },
  { present: () => process.platform !== 'linux' || findOnPath('Xvfb'), packages: ['xvfb'] },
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

function installLavapipe() {
  const conda = ['micromamba', 'mamba', 'conda'].map((name) => findOnPath(name)).find(Boolean);
  if (!conda || process.platform !== 'linux') return;
  console.log(`Installing ${LAVAPIPE_PACKAGE} from conda-forge for the tests`);
  const args = ['create', '-q', '-y', '-p', LAVAPIPE_PREFIX, '--override-channels', '-c', 'conda-forge'];
  spawnSync(conda, [...args, LAVAPIPE_PACKAGE], { stdio: ['ignore', 'ignore', 'inherit'] });
}

if (!findLavapipe()) installLavapipe();
if (!findLavapipe()) console.log(`${NO_LAVAPIPE} Its tests ${leavesOutLavapipe() ? 'are left out' : 'will fail'}.`);

try {
  if (missing().length && findOnPath('apt-get')) {
    console.log(`Installing ${missing().join(', ')} for the tests`);
    apt('update');
    apt('install', '-y', '--no-install-recommends', ...missing());
  }
  if (missing().length) {
    const command = `sudo apt-get install ${missing().join(' ')}`;
    const setting = 'For a browser that is not on PATH, set TERCET_CHROMIUM or TERCET_FIREFOX to its path.';
    throw new Error(`The tests need system packages. Run \`${command}\`, or the like on your system. ${setting}`);
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
