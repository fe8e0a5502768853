// Starts one of the programs in this process. A program exports `setUp(canvas, options)`, which takes its size from the
// canvas and resolves to `draw(frame)`.
import { create, createCanvas, install } from 'tercet/soft-webgpu';
import { napUntil } from '../browser/nap.js';

/** Dawn, on the Vulkan driver that the environment names. */
async function openDawn() {
  const dawn = await import('webgpu');
  Object.assign(globalThis, dawn.globals);
  const gpu = dawn.create([]);
  // Babylon.js calls `features.forEach`, which Dawn's binding lacks.
  const { features } = /** @type {GPUAdapter} */ (await gpu.requestAdapter());
  /** @this {Iterable<string>} @param {(name: string) => void} callback */
  Object.getPrototypeOf(features).forEach = function (callback) {
    for (const name of this) callback(name);
  };
  return gpu;
}

/**
 * Resolves to a function that draws a frame and reads it. `options.assets` is the folder that `writeAssets` filled, and
 * the other options are the program's own. From here on `performance.now` is virtual: time a frame with `process.hrtime`.
 * @param {string} name
 * @param {'tercet' | 'dawn'} implementation
 * @param {{ width: number, height: number, assets: string, threads?: number }} options
 */
export async function startProgram(name, implementation, options) {
  const load = () => import(new URL(`./programs/${name}.js`, import.meta.url).href);
  // A user's imports run before `install`. PixiJS alone cannot be imported without a `navigator`, which Node 20 lacks.
  if (!name.startsWith('pixi-')) await load();
  const flags = options.threads === undefined ? [] : [`threads=${options.threads}`];
  const gpu = implementation === 'dawn' ? await openDawn() : create(flags);
  const { step } = install({ gpu, root: options.assets, virtualTime: true });
  const canvas = createCanvas(options.width, options.height);
  const draw = await (await load()).setUp(canvas, options);
  const drawFrame = async (/** @type {number} */ frame) => {
    requestAnimationFrame(() => draw(frame));
    await step();
    return canvas.readPixels();
  };
  return implementation === 'dawn' ? (/** @type {number} */ frame) => napUntil(drawFrame(frame)) : drawFrame;
}
