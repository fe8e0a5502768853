import { diskGlobals } from '../browser/disk.ts';
import { standIns } from '../browser/stand-ins.ts';
import { animationGlobals, installedClock } from '../clock/frame-clock.ts';
import { SteppedClock } from '../clock/stepped-clock.ts';
import { create } from '../create.ts';
import { globals } from '../globals.ts';
import { isBrowser } from '../images/image-source.ts';
import { supplyImageCopies } from './image-copies.ts';
import { presentToCanvases } from './page.ts';
import { Patches } from './patches.ts';

export interface InstallOptions {
  /** What becomes `navigator.gpu`. The default is `create()`. */
  readonly gpu?: GPU | undefined;
  /** Whether to replace globals that exist. In a page, this concerns only WebGPU's. */
  readonly replace?: boolean | undefined;
  /**
   * The folder whose files loaders may read, by path or `file:` URL. Giving it asks for `fetch` and `Request` to be
   * extended to those files. By default they are left alone.
   */
  readonly root?: string | URL | undefined;
  /** Whether `performance.now()` and `Date.now()` stand still but for `step`, so that animations repeat exactly. */
  readonly virtualTime?: boolean | undefined;
}

export interface Installation {
  /**
   * Moves the clock on, by a sixtieth of a second unless told otherwise, and calls what waits in
   * `requestAnimationFrame`. It resolves when the canvases have been drawn. In a page, it waits for the next frame.
   */
  step(milliseconds?: number): Promise<void>;
  /** Puts back what was there before. Dispose of the engines first, since they use these globals. */
  uninstall(): void;
}

const FRAME_MILLISECONDS = 1000 / 60;

async function step(milliseconds = FRAME_MILLISECONDS): Promise<void> {
  if (!(Number.isFinite(milliseconds) && milliseconds >= 0)) {
    throw new RangeError(`step takes milliseconds from 0 up, not ${milliseconds}.`);
  }
  const clock = installedClock();
  if (clock) return clock.step(milliseconds);
  if (!globalThis.requestAnimationFrame) throw new Error('step cannot be called after uninstall.');
  await new Promise(requestAnimationFrame);
}

function installGpu(patches: Patches, { gpu = create(), replace }: InstallOptions): void {
  patches.supply(globalThis, {
    navigator: { userAgent: `Node.js/${globalThis.process?.versions.node.split('.')[0]}` },
  });
  supplyImageCopies(gpu, patches);
  patches.set(navigator, { gpu });
  patches[replace ? 'set' : 'supply'](globalThis, globals);
  if (isBrowser()) presentToCanvases(patches);
}

function installBrowser(patches: Patches, { replace, root, virtualTime }: InstallOptions): void {
  const clock = new SteppedClock();
  patches[replace ? 'set' : 'supply'](globalThis, { ...standIns(), ...animationGlobals(clock) });
  if (root !== undefined) patches.set(globalThis, diskGlobals(root));
  if (!virtualTime) return;
  patches.set(globalThis, animationGlobals(clock));
  const start = Date.now();
  patches.set(performance, { now: () => clock.time });
  patches.set(Date, { now: () => start + Math.floor(clock.time) });
}

/**
 * Supplies `navigator.gpu`, on the CPU, and the few globals of a browser that three.js, PixiJS and Babylon.js need. In
 * a page it supplies only WebGPU, and only if the browser has none.
 *
 * @example
 * const { step, uninstall } = install();
 * const canvas = createCanvas(800, 600);
 * const renderer = new THREE.WebGPURenderer({ canvas });
 * await renderer.setAnimationLoop(() => renderer.render(scene, camera));
 * await step();
 * await savePng('shot.png', await canvas.readPixels());
 * uninstall();
 */
export function install(options: InstallOptions = {}): Installation {
  const patches = new Patches();
  try {
    if (options.replace || !globalThis.navigator?.gpu) installGpu(patches, options);
    if (!isBrowser()) installBrowser(patches, options);
  } catch (error) {
    patches.undo();
    throw error;
  }
  return { step, uninstall: () => patches.undo() };
}
