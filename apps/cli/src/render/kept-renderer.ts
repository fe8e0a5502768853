import type { BackendFactory } from '@tercet/commands';
import { createImage, type Pixmap, stitch } from '@tercet/image';
import { parseColor } from '@tercet/math';
import type { Renderer, RenderTexture } from '@tercet/scene';
import type { Shot, View } from '../inputs/subject.ts';
import type { RenderSettings } from './settings.ts';

async function startRenderer({ backend = 'cpu', threads }: RenderSettings): Promise<Renderer> {
  // With one thread, this one draws: it has nothing else to do, and a worker takes time to start.
  const factory: BackendFactory =
    backend === 'cpu'
      ? (await import('@tercet/backend-cpu')).cpu({ threads: threads === 1 ? 0 : threads })
      : (await import('@tercet/backend-webgpu')).webgpu();
  return (await import('@tercet/scene')).createRenderer({ backend: factory, width: 1, height: 1 });
}

/** One renderer for input after input, so that its threads and pipelines are made once. */
export class KeptRenderer {
  #key = '';
  #starting: Promise<Renderer> | undefined;
  #target: RenderTexture | undefined;

  /** Call it before loading: the threads start meanwhile. A failure comes out of `render`. */
  start(settings: RenderSettings): Promise<Renderer> {
    const key = `${settings.backend} ${settings.threads}`;
    if (key !== this.#key) void this.dispose();
    this.#key = key;
    this.#starting ??= startRenderer(settings);
    this.#starting.catch(() => {});
    return this.#starting;
  }

  async render(view: View, shot: Pick<Shot, 'moment' | 'size' | 'region'>, settings: RenderSettings): Promise<Pixmap> {
    const [renderer, { RenderTexture }] = await Promise.all([this.start(settings), import('@tercet/scene')]);
    const { samples = view.samples ?? 4, background = 'transparent' } = settings;
    const { scene, camera, straight } = view;
    const { x, y, width, height } = shot.region;
    if (this.#target?.samples !== samples) {
      this.#target?.dispose();
      this.#target = new RenderTexture({ width, height, samples });
    }
    const target = this.#target;
    target.resize(width, height);
    const viewport = { x: 0 - x, y: 0 - y, width: shot.size[0], height: shot.size[1] };
    const options = { target, time: shot.moment.time, background: straight ? undefined : background };
    renderer.render([{ scene, camera, viewport }], options);
    const picture = await renderer.readPixels({ target, premultiplied: straight });
    const fill = parseColor(background);
    return straight && fill[3] > 0 ? stitch(createImage(width, height, { fill }), picture) : picture;
  }

  async dispose(): Promise<void> {
    const starting = this.#starting;
    this.#starting = undefined;
    (await starting?.catch(() => undefined))?.dispose();
  }
}
