// Plain JavaScript, so that `install.js` runs before anything else is installed.
import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';

export const MESA_PACKAGES = ['libegl1', 'libegl-mesa0', 'libgles2', 'libgl1-mesa-dri'];

const CHROMIUM_NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'];
const MAC_PATHS = ['Chromium', 'Google Chrome'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);

/** @param {string} path */
function isProgram(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** @param {string} name */
export function findOnPath(name, env = process.env) {
  const folders = (env.PATH ?? '').split(delimiter).filter(Boolean);
  return folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]).find(isProgram);
}

/** The path in `TERCET_CHROMIUM`, or else a Chromium on PATH, or else undefined. */
export function findChromium(env = process.env) {
  const setting = env.TERCET_CHROMIUM;
  if (!setting) return CHROMIUM_NAMES.map((name) => findOnPath(name, env)).find(Boolean) ?? MAC_PATHS.find(isProgram);
  const path = isProgram(setting) ? setting : findOnPath(setting, env);
  if (!path) throw new Error(`TERCET_CHROMIUM is ${setting}, which is not a program. Set it to Chromium's path.`);
  return path;
}

export function requireChromium(env = process.env) {
  const path = findChromium(env);
  if (path) return path;
  throw new Error('No Chromium was found. Run `node e2e/browser/install.js`, or set TERCET_CHROMIUM to its path.');
}

export function hasMesa() {
  const triplet = `${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}-linux-gnu`;
  /** @param {string} file */
  const has = (file) => [`/usr/lib/${triplet}`, '/usr/lib64', '/usr/lib'].some((dir) => existsSync(join(dir, file)));
  return ['libEGL.so.1', 'libEGL_mesa.so.0', 'libGLESv2.so.2', 'dri/swrast_dri.so'].every(has);
}

/** The environment in which a new Node process finds WebGPU: Dawn on the SwiftShader that comes with Chromium. */
export function dawnEnvironment() {
  const folders = [dirname(realpathSync(requireChromium())), '/usr/lib/chromium', '/usr/lib64/chromium-browser'];
  const folder = folders.find((candidate) => existsSync(join(candidate, 'vk_swiftshader_icd.json')));
  if (!folder) throw new Error(`Chromium's vk_swiftshader_icd.json is in none of ${folders.join(', ')}.`);
  return {
    ...process.env,
    VK_ICD_FILENAMES: join(folder, 'vk_swiftshader_icd.json'),
    // The Vulkan loader is there too.
    LD_LIBRARY_PATH: [folder, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter),
  };
}
