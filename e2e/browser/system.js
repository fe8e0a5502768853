// Plain JavaScript, so that `install.js` runs before anything else is installed.
import { accessSync, constants, existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { delimiter, dirname, join } from 'node:path';

export const MESA_PACKAGES = ['libegl1', 'libegl-mesa0', 'libgles2', 'libgl1', 'libglx-mesa0', 'libgl1-mesa-dri'];

/** The settings that make a browser's OpenGL be llvmpipe, with no display. */
export const MESA_ENVIRONMENT = { EGL_PLATFORM: 'surfaceless', LIBGL_ALWAYS_SOFTWARE: '1', GALLIUM_DRIVER: 'llvmpipe' };

/** Dawn refuses the lavapipe of Debian 12, which is Mesa 22, so it comes from conda-forge. */
export const LAVAPIPE_PACKAGE = 'mesa-lavapipe=26.2';
export const LAVAPIPE_PREFIX = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'tercet', 'lavapipe-26.2');
export const NO_LAVAPIPE =
  'No lavapipe was found. Install micromamba, mamba or conda and run `node e2e/browser/install.js`, or set TERCET_LAVAPIPE to the path of its lvp_icd JSON file.';

const CHROMIUM = {
  label: 'Chromium',
  setting: 'TERCET_CHROMIUM',
  names: ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome'],
  macPaths: ['Chromium', 'Google Chrome'].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`),
};

const FIREFOX = {
  label: 'Firefox',
  setting: 'TERCET_FIREFOX',
  names: ['firefox-esr', 'firefox'],
  macPaths: ['/Applications/Firefox.app/Contents/MacOS/firefox'],
};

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

/**
 * The program that a setting names, or else the first of `names` on PATH, or else a Mac's, or else undefined.
 * @param {{ label: string, setting: string, names: string[], macPaths: string[] }} browser
 * @param {NodeJS.ProcessEnv} env
 */
function findBrowser({ label, setting, names, macPaths }, env) {
  const given = env[setting];
  if (!given) return names.map((name) => findOnPath(name, env)).find(Boolean) ?? macPaths.find(isProgram);
  const path = isProgram(given) ? given : findOnPath(given, env);
  if (!path) throw new Error(`${setting} is ${given}, which is not a program. Set it to ${label}'s path.`);
  return path;
}

/** @type {(...args: Parameters<typeof findBrowser>) => string} */
function requireBrowser(browser, env) {
  const path = findBrowser(browser, env);
  if (path) return path;
  const { label, setting } = browser;
  throw new Error(`No ${label} was found. Run \`node e2e/browser/install.js\`, or set ${setting} to its path.`);
}

export const findChromium = (env = process.env) => findBrowser(CHROMIUM, env);
export const requireChromium = (env = process.env) => requireBrowser(CHROMIUM, env);
export const findFirefox = (env = process.env) => findBrowser(FIREFOX, env);
export const requireFirefox = (env = process.env) => requireBrowser(FIREFOX, env);

/**
 * The program in npm's `deno` or `bun`. Each has it in a package for this platform, from where an install script would
 * copy it. The workspace runs no install scripts.
 * @param {'deno' | 'bun'} name
 */
export function findRuntime(name) {
  const manifest = createRequire(import.meta.url).resolve(`${name}/package.json`);
  const file = process.platform === 'win32' ? `${name}.exe` : name;
  const path = Object.keys(JSON.parse(readFileSync(manifest, 'utf8')).optionalDependencies)
    .map((platform) => join(dirname(manifest), '..', platform))
    .flatMap((folder) => [join(folder, file), join(folder, 'bin', file)])
    .find(isProgram);
  if (!path) throw new Error(`npm's ${name} has no program for ${process.platform} on ${process.arch}.`);
  return path;
}

export function hasMesa() {
  const triplet = `${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}-linux-gnu`;
  /** @param {string} file */
  const has = (file) => [`/usr/lib/${triplet}`, '/usr/lib64', '/usr/lib'].some((dir) => existsSync(join(dir, file)));
  return [
    'libEGL.so.1',
    'libEGL_mesa.so.0',
    'libGLESv2.so.2',
    'libGL.so.1',
    'libGLX_mesa.so.0',
    'dri/swrast_dri.so',
  ].every(has);
}

/** The manifest of lavapipe: the one that `TERCET_LAVAPIPE` names, or else the one that `install.js` put in place. */
export function findLavapipe(env = process.env) {
  if (env.TERCET_LAVAPIPE) return env.TERCET_LAVAPIPE;
  const folder = join(LAVAPIPE_PREFIX, 'share/vulkan/icd.d');
  const name = existsSync(folder) ? readdirSync(folder).find((file) => file.startsWith('lvp_icd')) : undefined;
  return name && join(folder, name);
}

/** Users may have no conda. In CI, lavapipe's tests run even without it, and fail. */
export const leavesOutLavapipe = (env = process.env) => !env.TERCET_CI && !findLavapipe(env);

/**
 * The environment in which a new process finds WebGPU: on the SwiftShader that comes with Chromium, or on lavapipe.
 * @param {'swiftshader' | 'lavapipe'} driver
 */
export function vulkanEnvironment(driver) {
  const folders = [dirname(realpathSync(requireChromium())), '/usr/lib/chromium', '/usr/lib64/chromium-browser'];
  const folder = folders.find((candidate) => existsSync(join(candidate, 'vk_swiftshader_icd.json')));
  if (!folder) throw new Error(`Chromium's vk_swiftshader_icd.json is in none of ${folders.join(', ')}.`);
  const manifest = driver === 'lavapipe' ? findLavapipe() : join(folder, 'vk_swiftshader_icd.json');
  if (!manifest) throw new Error(NO_LAVAPIPE);
  return {
    ...process.env,
    VK_ICD_FILENAMES: manifest,
    VK_DRIVER_FILES: manifest,
    // Chromium's folder has the Vulkan loader too.
    LD_LIBRARY_PATH: [folder, process.env.LD_LIBRARY_PATH].filter(Boolean).join(delimiter),
  };
}
