import type { BackendFactory } from '@tercet/commands';
import { createImage, type Pixmap, stitch } from '@tercet/image';
import { parseColor } from '@tercet/math';
import type { Renderer, RendererOptions } from '@tercet/scene';
import type { DrawSettings } from '../options/settings.ts';
import type { Composition, Shot } from './subject.ts';

/** The side of a slow scene's tiles, in pixels: small enough to show progress, and large enough for many threads. */
const SLOW_TILE = 256;

export async function startRenderer(
  { backend = 'cpu', threads }: DrawSettings,
  options?: Pick<RendererOptions, 'samples' | 'supersample' | 'fxaa'>,
): Promise<Renderer> {
  // If one thread is asked for, the calling thread draws. It has nothing else to do, and a worker takes time to start.
  const factory: BackendFactory =
    backend === 'cpu'
      ? (await import('@tercet/backend-cpu')).cpu({ threads: threads === 1 ? 0 : threads })
      : (await import('@tercet/backend-webgpu')).webgpu();
  return (await import('./on-demand.ts')).createRenderer({ backend: factory, width: 1, height: 1, ...options });
}

/** Keeps one renderer from one input to the next, so that its threads and pipelines are made once. */
export class KeptRenderer {
  #key = '';
  #starting: Promise<Renderer> | undefined;

  /** Call this before loading an input, so that the threads start meanwhile. A failure is thrown later, by `render`. */
  start(settings: DrawSettings): Promise<Renderer> {
    const key = `${settings.backend} ${settings.threads}`;
    if (key !== this.#key) void this.dispose();
    this.#key = key;
    this.#starting ??= startRenderer(settings);
    this.#starting.catch(() => {});
    return this.#starting;
  }

  async render(view: Composition, shot: Shot, settings: DrawSettings, signal?: AbortSignal): Promise<Pixmap> {
    const [renderer, { renderImage }] = await Promise.all([this.start(settings), import('./on-demand.ts')]);
    const {
      samples = view.samples ?? 4,
      background = view.background ?? 'transparent',
      bitDepth: depth,
      supersample = view.supersample,
      fxaa,
    } = settings;
    const { scene, camera, straight } = view;
    const { size, region, moment } = shot;
    const shared = {
      width: size[0],
      height: size[1],
      region,
      time: moment.time,
      samples,
      depth,
      supersample,
      fxaa,
      signal,
    };
    const inSteps = view.slow && { tileSize: SLOW_TILE, onProgress: shot.progress };
    if (!straight) return renderImage(renderer, { scene, camera }, { ...shared, ...inSteps, background });
    // With nothing to blend and one sample, 32-bit floats will do, and they fill all 16 bits.
    const format = depth === 16 && samples === 1 ? 'rgba32float' : undefined;
    const picture = await renderImage(renderer, { scene, camera }, { ...shared, format, premultiplied: true });
    const fill = parseColor(background);
    return fill[3] > 0 ? stitch(createImage(region.width, region.height, { fill, depth }), picture) : picture;
  }

  async dispose(): Promise<void> {
    const starting = this.#starting;
    this.#starting = undefined;
    (await starting?.catch(() => undefined))?.dispose();
  }
}
