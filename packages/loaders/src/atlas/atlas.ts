import { printable } from '@tercet/files/internal';
import { FrameAnimation, type Texture, type TextureRegion } from '@tercet/scene';
import { missingRegion } from '@tercet/scene/internal';

/**
 * Named pictures and animations on a few textures. `loadAtlas` and `packAtlas` make it.
 *
 * @example
 * scene.add(new Sprite(atlas.region('tree.png')), new AnimatedSprite(atlas.animation('walk')));
 */
export class Atlas {
  readonly pages: readonly Texture[];
  /** In the order of the file. */
  readonly regions: ReadonlyMap<string, TextureRegion>;
  readonly animations: ReadonlyMap<string, FrameAnimation>;
  readonly #durations: readonly number[] | undefined;
  readonly #warned = new Set<string>();

  /** @internal `durations` has one for each region. */
  constructor(
    pages: readonly Texture[],
    regions: ReadonlyMap<string, TextureRegion>,
    animations: ReadonlyMap<string, FrameAnimation> = new Map(),
    durations?: readonly number[],
  ) {
    this.pages = pages;
    this.regions = regions;
    this.animations = animations;
    this.#durations = durations;
  }

  /** The region with this name. An unknown name gives a magenta square, and one warning on the console. */
  region(name: string): TextureRegion {
    return this.regions.get(name) ?? this.#missing('region', name);
  }

  /** An animation or Aseprite tag. An unknown name is treated as in `region`, and no name plays all regions. */
  animation(name?: string): FrameAnimation {
    if (name === undefined) return new FrameAnimation([...this.regions.values()], { durations: this.#durations });
    return this.animations.get(name) ?? new FrameAnimation([this.#missing('animation', name)]);
  }

  dispose(): void {
    for (const page of this.pages) page.dispose();
  }

  #missing(kind: string, name: string): TextureRegion {
    const warning = printable(`Tercet: the atlas has no ${kind} "${name}", so that is drawn in magenta.`);
    if (!this.#warned.has(warning)) console.warn(warning);
    this.#warned.add(warning);
    return missingRegion();
  }
}
