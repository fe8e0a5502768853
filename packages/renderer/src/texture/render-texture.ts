import type { SampleCount, SamplerState, TargetFormat, TextureHandle } from '@tercet/commands';
import { fail } from '@tercet/commands/internal';
import { Resource, type ResourceCache } from '../resource/resource.ts';
import { type SamplingOptions, samplerOf } from './sampling.ts';

export interface RenderTextureOptions extends SamplingOptions {
  readonly width: number;
  readonly height: number;
  /** Default `'rgba8unorm'`. */
  readonly format?: TargetFormat;
  /** Default 4, or 1 for the formats of 32 bits. */
  readonly samples?: SampleCount;
}

/**
 * A texture to draw to. It keeps its premultiplied pixels between frames, apart for each renderer.
 *
 * @example
 * const screen = new RenderTexture({ width: 256, height: 256 });
 * renderer.render(world, securityCamera, { target: screen });
 * monitor.material = new UnlitMaterial({ map: screen });
 */
export class RenderTexture extends Resource<TextureHandle> {
  readonly format: TargetFormat;
  readonly samples: SampleCount;
  readonly sampler: SamplerState;
  /**
   * @internal Whether it is drawn afresh in each frame that uses it, so that the app need not be told when it is lost.
   */
  scratch = false;
  #width = 0;
  #height = 0;

  constructor(options: RenderTextureOptions) {
    super();
    this.format = options.format ?? 'rgba8unorm';
    this.samples = options.samples ?? (this.format.endsWith('32float') ? 1 : 4);
    if (this.samples !== 1 && this.samples !== 4) fail('invalid-argument', `samples is ${this.samples}. Use 1 or 4.`);
    this.sampler = samplerOf(options, 'none', 'clamp');
    this.resize(options.width, options.height);
  }

  get width(): number {
    return this.#width;
  }

  get height(): number {
    return this.#height;
  }

  /** @internal */
  get levels(): number {
    return 1;
  }

  /** Changes its size. After a change of size it is transparent. */
  resize(width: number, height: number): void {
    if (!(Number.isInteger(width) && Number.isInteger(height) && width > 0 && height > 0)) {
      fail('invalid-argument', `Cannot draw a picture of ${width}×${height}. Use whole numbers of pixels from 1 up.`);
    }
    if (width !== this.#width || height !== this.#height) this.dropCopies();
    this.#width = width;
    this.#height = height;
  }

  /** @internal */
  resolve(cache: ResourceCache): TextureHandle {
    const copy = this.findCopy(cache, 0);
    if (copy) return copy.handle;
    this.checkLive('render texture');
    const { width, height, format, levels } = this;
    return cache.add(this, 0, cache.device.createTexture({ width, height, format, levels, renderable: true })).handle;
  }
}

export function scratchTexture(width: number, height: number, format: TargetFormat): RenderTexture {
  return Object.assign(new RenderTexture({ width, height, format, samples: 1 }), { scratch: true });
}
