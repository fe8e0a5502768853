import type { Draw, Pass, TargetFormat, TextureHandle } from '@tercet/commands';
import type { ResourceCache } from '../resource/resource.ts';
import { type RenderTexture, scratchTexture } from '../texture/render-texture.ts';

/** Besides its pipeline, a backend may compile in the formats and sizes of a draw's textures. */
const variantOf = ({ pipeline, textures }: Draw) =>
  `${pipeline.id} ${textures.map(({ format, width, height, levels }) => [format, width, height, levels])}`;

/**
 * Shrinks a frame to one that needs the same pipelines and changes no picture. Backends and drivers finish compiling a
 * pipeline only when it first draws, so each draws one triangle, to a stand-in target of one pixel.
 */
export class WarmUp {
  readonly #cache: ResourceCache;
  readonly #targets = new Map<string, RenderTexture>();

  constructor(cache: ResourceCache) {
    this.#cache = cache;
  }

  shrink(passes: readonly Pass[]): Pass[] {
    return passes.map(({ target, samples, depth, clear, draws }) => {
      const variants = new Map(draws.map((draw) => [variantOf(draw), draw]));
      const few = Array.from(variants.values(), (draw) => ({ ...draw, count: 3, instances: 1, scissor: undefined }));
      return { target: this.#standIn(target.format as TargetFormat), samples, depth, clear, draws: few };
    });
  }

  /** Resolves once the backend has drawn the shrunken frame. */
  async finished(): Promise<void> {
    await this.#cache.device.readPixels(this.#standIn('rgba8unorm'));
  }

  dispose(): void {
    for (const target of this.#targets.values()) target.dispose();
  }

  #standIn(format: TargetFormat): TextureHandle {
    const target = this.#targets.get(format) ?? scratchTexture(1, 1, format);
    this.#targets.set(format, target);
    return target.resolve(this.#cache);
  }
}
