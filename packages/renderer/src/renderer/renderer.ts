import {
  type BackendLimits,
  type DeviceEvents,
  type DeviceOptions,
  RenderError,
  type ResourceCounts,
  type SampleCount,
  type SkippedBackend,
} from '@tercet/commands';
import { createDevice, type Device, fail } from '@tercet/commands/internal';
import { type Pixmap, unpremultiply } from '@tercet/image';
import type { Rectangle } from '@tercet/math';
import { type Color, parseColor, type Rgba } from '@tercet/math';
import { type Drawable, DrawContext, type FrameStats, toPixels } from '../draw/draw-context.ts';
import type { FrameSample } from '../draw/frame-sample.ts';
import { WarmUp } from '../draw/warm-up.ts';
import { ResourceCache } from '../resource/resource.ts';
import type { FxaaOptions } from '../smoothing/fxaa.ts';
import { checkSmoothing, Smoother, type SmoothingOptions } from '../smoothing/smoother.ts';
import { RenderTexture } from '../texture/render-texture.ts';

export interface RendererOptions extends DeviceOptions, SmoothingOptions {
  /** CSS pixels. By default, the size of the canvas. */
  readonly width?: number;
  readonly height?: number;
  /** Pixels of the picture to a CSS pixel. Default 1. */
  readonly pixelRatio?: number;
  /** Default 4, which smooths edges. */
  readonly samples?: SampleCount;
  /** Default `'transparent'`. */
  readonly background?: Color;
}

/** One of several things to draw in a frame. Each has its own depth. */
export interface RenderView {
  readonly scene: Drawable<never>;
  readonly camera?: unknown;
  /** What the camera fills, in CSS pixels, or in pixels of a render texture. By default, the whole picture. */
  readonly viewport?: Rectangle;
}

/** The smoothing options default to the renderer's. When a `target` is given, they default to no smoothing. */
export interface RenderOptions extends SmoothingOptions {
  /** What to draw to. By default it is the renderer's own picture, which a canvas shows. */
  readonly target?: RenderTexture;
  /**
   * The clear colour: by default the renderer's, or transparent for a `target`. With `null`, the frame is drawn over
   * what is there.
   */
  readonly background?: Color | null;
  /** Seconds, for whatever moves by itself. Default 0. */
  readonly time?: number;
}

export interface ReadPixelsOptions {
  readonly target?: RenderTexture;
  /** Gives the pixels as they are stored, without dividing colour by alpha. */
  readonly premultiplied?: boolean;
  /** An earlier result, whose memory is overwritten if it fits. That saves an allocation in each frame. */
  readonly reuse?: Pixmap;
  /**
   * Aborting it also stops the drawing, even inside an endless shader. The backend is then started again, as after a
   * loss.
   */
  readonly signal?: AbortSignal;
}

export interface RendererEvents extends DeviceEvents {
  /**
   * A new backend has started. Draw `renderTextures` again in the listener; the renderer then repeats its last frame.
   */
  restored: { readonly reason: string; readonly renderTextures: readonly RenderTexture[] };
}

/** Draws scenes with one backend. `createRenderer` makes it. */
export class Renderer {
  background: Color;
  supersample: number;
  fxaa: boolean | FxaaOptions;
  readonly #device: Device;
  readonly #cache: ResourceCache;
  readonly #context: DrawContext;
  readonly #picture: RenderTexture;
  readonly #smoother = new Smoother();
  readonly #hasCanvas: boolean;
  #size = { width: 0, height: 0, pixelRatio: 1 };
  #lastFrame: (() => void) | undefined;
  /** How many frames were drawn to the renderer's own picture, and how many had been at the latest restoration. */
  #frameCount = 0;
  #restoredFrame = 0;
  #restorations = 0;

  /** @internal */
  constructor(device: Device, options: RendererOptions) {
    const { canvas, width = canvas?.width, height = canvas?.height, samples, background = 'transparent' } = options;
    if (width === undefined || height === undefined)
      fail('invalid-argument', 'Give a width and a height, or a canvas.');
    parseColor(background);
    checkSmoothing(options);
    this.background = background;
    this.supersample = options.supersample ?? 1;
    this.fxaa = options.fxaa ?? false;
    this.#device = device;
    this.#cache = new ResourceCache(device);
    this.#picture = new RenderTexture({ width: 1, height: 1, samples });
    this.#context = new DrawContext(this.#cache, this.#picture);
    this.#hasCanvas = canvas !== undefined;
    this.resize(width, height, options.pixelRatio);
    device.on('restored', () => this.#restore());
    device.on('lost', ({ fault }) => {
      if (fault) this.#lastFrame = undefined;
    });
  }

  /** The name of the backend in use. */
  get backend(): string {
    return this.#device.backend;
  }

  /** The backends that were tried before it, and why each did not start. */
  get skipped(): readonly SkippedBackend[] {
    return this.#device.skipped;
  }

  get limits(): BackendLimits {
    return this.#device.limits;
  }

  /** CSS pixels. */
  get width(): number {
    return this.#size.width;
  }

  get height(): number {
    return this.#size.height;
  }

  get pixelRatio(): number {
    return this.#size.pixelRatio;
  }

  get samples(): SampleCount {
    return this.#picture.samples;
  }

  /** What the last call of `render` did. */
  get stats(): Readonly<FrameStats> {
    return this.#context.stats;
  }

  /** The number of buffers, textures and pipelines that the backend holds now. */
  get resources(): ResourceCounts {
    return this.#device.counts;
  }

  /**
   * Changes the size of the picture. A canvas takes the new number of pixels with the next frame, and keeps its CSS
   * size.
   */
  resize(width: number, height: number, pixelRatio = this.pixelRatio): void {
    const [across, down] = pixelsOf(width, height, pixelRatio);
    const most = this.limits.maxTextureSize;
    if (Math.max(across, down) > most) {
      fail(
        'limit-exceeded',
        `A picture of ${across}×${down} is too large. Keep each side within ${most}, or use renderImage.`,
      );
    }
    this.#picture.resize(across, down);
    this.#size = { width, height, pixelRatio };
  }

  /** Draws a frame: one scene, or several views in order. If it throws, nothing is drawn. */
  render(views: readonly RenderView[], options?: RenderOptions): void;
  render(scene: Drawable, camera?: undefined, options?: RenderOptions): void;
  render<View>(scene: Drawable<View>, camera: View, options?: RenderOptions): void;
  render(first: Drawable<never> | readonly RenderView[], second?: unknown, third?: RenderOptions): void {
    this.#render(...frameOf(first, second, third));
  }

  /**
   * Compiles the pipelines that `render` would need for the same arguments, and uploads what they draw, so that the first
   * frame does not stall. It includes 3D nodes that are out of view, and changes no picture.
   *
   * @example
   * await renderer.compile(scene, camera);
   * spinner.remove();
   */
  compile(views: readonly RenderView[], options?: RenderOptions): Promise<void>;
  compile(scene: Drawable, camera?: undefined, options?: RenderOptions): Promise<void>;
  compile<View>(scene: Drawable<View>, camera: View, options?: RenderOptions): Promise<void>;
  async compile(
    first: Drawable<never> | readonly RenderView[],
    second?: unknown,
    third?: RenderOptions,
  ): Promise<void> {
    await this.ready();
    const context = this.#context;
    const { stats } = context;
    const warmUp = new WarmUp(this.#cache);
    try {
      try {
        context.warmUp = warmUp;
        this.#record(...frameOf(first, second, third));
      } finally {
        context.warmUp = undefined;
        context.stats = stats;
      }
      await warmUp.finished();
    } finally {
      warmUp.dispose();
    }
  }

  /** Reads the last frame, or a render texture, with straight alpha. A float target gives floats. */
  readPixels(options?: ReadPixelsOptions & { readonly target?: undefined }): Promise<Pixmap<Uint8Array>>;
  readPixels(options: ReadPixelsOptions): Promise<Pixmap>;
  async readPixels(options: ReadPixelsOptions = {}): Promise<Pixmap> {
    const { target = this.#picture, premultiplied = false, signal } = options;
    const { width, height } = target;
    const [frame, restorations] = [this.#frameCount, this.#restorations];
    const stop = () => {
      // Any frame so far may be the one that never ends, so none is repeated. `renderImage` answers only for its own.
      if (!target.scratch) this.#lastFrame = undefined;
      this.#device.restart('a frame was aborted');
    };
    if (signal?.aborted) stop();
    signal?.addEventListener('abort', stop);
    try {
      const texels = await this.#device.readPixels(target.resolve(this.#cache), options.reuse?.data);
      const image = { width, height, data: target.format === 'r32float' ? asGray(texels as Float32Array) : texels };
      return premultiplied ? image : unpremultiply(image);
    } catch (error) {
      const lost = error instanceof RenderError && error.code === 'device-lost';
      const repeats = lost && target === this.#picture;
      // Where the caller is told that a frame failed, the next one can be drawn at once.
      if (repeats || signal?.aborted || !lost) await this.ready();
      signal?.throwIfAborted();
      // A restoration repeats only the latest frame, which is of no use to the reader of an earlier one.
      if (!repeats || this.#restorations === restorations || this.#restoredFrame > frame) throw error;
    } finally {
      signal?.removeEventListener('abort', stop);
    }
    return this.readPixels(options);
  }

  /** Returns a function that removes the listener. */
  on<Name extends keyof RendererEvents>(name: Name, listener: (event: RendererEvents[Name]) => void): () => void {
    return this.#device.on(name, (event) => {
      const more = name === 'restored' && { renderTextures: this.#keptTextures() };
      listener({ ...event, ...more } as RendererEvents[Name]);
    });
  }

  /** Resolves at once, or after a loss when the picture is back. Rejects if no backend will start again. */
  ready(): Promise<void> {
    return this.#device.ready();
  }

  /** Frees the backend and all that it holds. Scenes and textures can still be drawn by other renderers. */
  dispose(): void {
    this.#lastFrame = undefined;
    this.#context.rendererState.clear();
    this.#cache.dispose();
  }

  /**
   * @internal Draws one tile of a larger picture to the target. `picture` is where the whole picture lies, in the
   * target's pixels.
   */
  renderPart(
    views: readonly RenderView[],
    options: RenderOptions,
    picture: Rectangle,
    pixelRatio: number,
    sample?: FrameSample,
  ): void {
    const { target = this.#picture, time = 0, background = 'transparent' } = options;
    const clear = background === null ? undefined : toClearColor(background);
    const context = this.#context;
    context.sample = sample;
    context.frame(time, pixelRatio, () => {
      this.#smoother.pass(context, target, clear, options, (scale) => {
        context.pixelRatio = pixelRatio * scale;
        context.jitter = sample?.jitter;
        const viewports = views.map((view) => {
          const part = view?.viewport ? toPixels(view.viewport, pixelRatio) : { ...picture, x: 0, y: 0 };
          return toPixels({ ...part, x: picture.x + part.x, y: picture.y + part.y }, scale);
        });
        for (const [i, view] of views.entries()) {
          // A view that lies apart from the earlier ones starts on the bare background.
          const isApart = viewports.every((other, j) => j >= i || areApart(other, viewports[i]));
          context.background = isApart ? clear : undefined;
          drawView(context, view, viewports[i]);
        }
      });
    });
  }

  /** @internal Frees the textures of supersampling and FXAA until they are needed again. */
  releaseSmoothingTargets(): void {
    this.#smoother.release();
  }

  #record(views: readonly RenderView[], options: RenderOptions): void {
    const { target = this.#picture } = options;
    const whole = { x: 0, y: 0, width: target.width, height: target.height };
    if (target !== this.#picture) {
      this.renderPart(views, options, whole, 1);
      return;
    }
    const { background = this.background, supersample = this.supersample, fxaa = this.fxaa } = options;
    this.renderPart(views, { ...options, background, supersample, fxaa }, whole, this.pixelRatio);
  }

  #render(views: readonly RenderView[], options: RenderOptions): void {
    this.#record(views, options);
    const { target = this.#picture } = options;
    if (target !== this.#picture) return;
    this.#frameCount++;
    this.#lastFrame = () => this.#render(views, options);
    if (this.#hasCanvas) this.#device.present(target.resolve(this.#cache));
  }

  #keptTextures(): RenderTexture[] {
    const owners = Array.from(this.#cache.copies, (copy) => copy.owner?.deref());
    return owners.filter(
      (owner): owner is RenderTexture => owner instanceof RenderTexture && !owner.scratch && owner !== this.#picture,
    );
  }

  #restore(): void {
    this.#cache.markAllStale();
    this.#restorations++;
    this.#restoredFrame = this.#frameCount;
    const lastFrame = this.#lastFrame;
    // The app's listeners come first, to draw their render textures or a newer frame.
    queueMicrotask(() => {
      try {
        if (lastFrame === this.#lastFrame) lastFrame?.();
      } catch {
        // The scene has changed since, and can no longer be drawn. The app's next call of `render` reports why.
      }
    });
  }
}

/** The width and height of a picture in its own pixels. */
export function pixelsOf(width: number, height: number, pixelRatio: number): number[] {
  if (![width, height, pixelRatio].every((value) => Number.isFinite(value) && value > 0)) {
    fail('invalid-argument', `Cannot draw ${width}×${height} at a pixel ratio of ${pixelRatio}. Use numbers over 0.`);
  }
  return [width, height].map((side) => Math.max(1, Math.round(side * pixelRatio)));
}

/** Copies the arguments of `render`, in either of their forms. */
function frameOf(
  first: Drawable<never> | readonly RenderView[],
  second: unknown,
  third: RenderOptions | undefined,
): [RenderView[], RenderOptions] {
  if (Array.isArray(first)) return [[...first], { ...(second as RenderOptions) }];
  return [[{ scene: first as Drawable<never>, camera: second }], { ...third }];
}

function drawView(context: DrawContext, { scene, camera }: RenderView, viewport: Rectangle): void {
  if (typeof scene?.draw !== 'function') fail('invalid-argument', 'Give render() a scene. Add other nodes to one.');
  context.clearDepth();
  context.viewport = viewport;
  scene.draw(context, camera as never);
}

const areApart = (a: Rectangle, b: Rectangle) =>
  a.x >= b.x + b.width || b.x >= a.x + a.width || a.y >= b.y + b.height || b.y >= a.y + a.height;

function toClearColor(color: Color): Rgba {
  const [red, green, blue, alpha] = parseColor(color);
  return [red * alpha, green * alpha, blue * alpha, alpha];
}

function asGray(values: Float32Array): Float32Array {
  return new Float32Array(4 * values.length).map((_, i) => ((i & 3) === 3 ? 1 : values[i >> 2]));
}

/**
 * Starts the first backend that works.
 *
 * @example
 * const renderer = await createRenderer({ backend: cpu(), width: 800, height: 600 });
 * renderer.render(scene, PerspectiveCamera.framing(scene));
 * await savePng('robot.png', await renderer.readPixels());
 * renderer.dispose();
 */
export async function createRenderer(options: RendererOptions): Promise<Renderer> {
  const device = await createDevice({ backend: options?.backend, canvas: options?.canvas });
  try {
    return new Renderer(device, options);
  } catch (error) {
    device.dispose();
    throw error;
  }
}
