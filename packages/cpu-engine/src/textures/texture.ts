import { times } from '@tercet/wasm/internal';
import type { Extent, TextureDescription, ViewDescription } from '../descriptions/resources.ts';
import { linearTable } from '../formats/srgb.ts';
import type { SampledFormat } from '../formats/texel-format.ts';
import { aspectFormatOf, blockFormatOf, texelFormatOf } from '../formats/texture-formats.ts';
import type { Heap } from '../host/heap.ts';
import { CUBE_FACES, TEXTURE } from '../layout/texture-layout.ts';
import { conversionOf, copyRows } from './conversions.ts';
import { MipChain } from './mip-chain.ts';
import { type Borders, type Region, SampledChain } from './sampled-chain.ts';

/** Plain data: a view holds no memory that must be freed. */
export interface TextureView extends ViewDescription {
  readonly texture: Texture;
}

/** A view as a shader gets it. It stays valid, and its texels current, until the texture is freed. */
export interface BoundView {
  /** The address of its `TEXTURE` record. */
  readonly header: number;
  /** The address that its indices count from. */
  readonly texels: number;
  readonly format: SampledFormat;
  readonly mipped: boolean;
  /** Whether the borders belong to a cube, and so are of no use to a sampler that repeats. */
  readonly hasCubeBorders: boolean;
  /** Equal for views whose headers differ only in `texels`. */
  readonly shape: string;
}

interface Aspect {
  readonly stored: MipChain;
  /** Made when a view first needs one, by the view's format and borders. Until then no border is kept. */
  readonly sampled: Map<string, SampledChain>;
}

/** The size of each level, in blocks of so many texels on a side. */
function levelSizes({ width, height, depth, dimension, levels, samples }: TextureDescription, side = 1): Extent[] {
  return times(levels, (level) => ({
    width: Math.ceil(Math.max(1, width >> level) / side),
    height: Math.ceil(Math.max(1, height >> level) / side),
    depth: dimension === '3d' ? Math.max(1, depth >> level) : depth * samples,
  }));
}

/**
 * A texture of WebGPU in the heap. It starts as zeros. Whatever writes to it must then call `written`, and its owner
 * calls `free` when no queued work uses it.
 */
export class Texture {
  readonly description: TextureDescription;
  readonly #heap: Heap;
  /** Colour, depth or stencil, and then stencil if the format has both. */
  readonly #aspects: Aspect[] = [];
  readonly #views = new Map<string, BoundView>();
  readonly #allocations: number[] = [];

  /** @throws {RenderError} `limit-exceeded` if there is no memory for it. */
  constructor(heap: Heap, description: TextureDescription) {
    this.description = description;
    this.#heap = heap;
    const { format } = description;
    const blocks = blockFormatOf(format);
    const aspects: GPUTextureAspect[] = format.endsWith('-stencil8') ? ['depth-only', 'stencil-only'] : ['all'];
    try {
      for (const aspect of aspects) {
        const { bytes } = blocks ?? texelFormatOf(format, aspect);
        this.#aspects.push({
          stored: this.#allocate(levelSizes(description, blocks?.side), bytes),
          sampled: new Map(),
        });
      }
      // Blocks are decoded as they are written, so that no pass has to wait for all of them.
      if (blocks) this.#sampled({ format, aspect: 'all' }, this.#ownBorders, (made) => made.updateBlank());
    } catch (error) {
      this.free();
      throw error;
    }
    // Any view of these formats may be an sRGB one.
    if (/^(rgba8unorm|bgra8unorm|bc)/.test(format)) linearTable(heap.bytes.buffer);
  }

  #allocate(sizes: readonly Extent[], texelBytes: number): MipChain {
    const chain = new MipChain(this.#heap, sizes, texelBytes);
    this.#allocations.push(chain.address);
    return chain;
  }

  #aspect(aspect: GPUTextureAspect): Aspect {
    return this.#aspects[aspect === 'stencil-only' ? this.#aspects.length - 1 : 0];
  }

  /** The texels, or the blocks, that copies and render passes read and write. `all` stands for the first aspect. */
  stored(aspect: GPUTextureAspect): MipChain {
    return this.#aspect(aspect).stored;
  }

  /** Brings borders and sampled copies up to date with a region of a level. The threads must be idle. */
  written(aspect: GPUTextureAspect, level: number, region: Region): void {
    for (const sampled of this.#aspect(aspect).sampled.values()) sampled.update(level, region);
  }

  /** Six square layers are most often a cube, and then need no copy to be sampled as one. */
  get #ownBorders(): Borders {
    const { width, height, depth, dimension, samples } = this.description;
    if (samples > 1) return 'none';
    return dimension === '2d' && width === height && depth === CUBE_FACES ? 0 : 'repeat';
  }

  /** `catchUp` is called if the chain is new. */
  #sampled(
    view: Pick<ViewDescription, 'format' | 'aspect'>,
    borders: Borders,
    catchUp: (made: SampledChain) => void,
  ): SampledChain {
    const { stored, sampled } = this.#aspect(view.aspect);
    const key = `${view.format} ${borders}`;
    const known = sampled.get(key);
    if (known) return known;
    const conversion = conversionOf(aspectFormatOf(view.format, view.aspect), this.description);
    const convert = conversion.convert ?? (borders === this.#ownBorders ? undefined : copyRows);
    const chain = convert ? this.#allocate(levelSizes(this.description), conversion.format.bytes) : stored;
    const made = new SampledChain(chain, conversion.format, borders, convert && { chain: stored, convert });
    catchUp(made);
    sampled.set(key, made);
    return made;
  }

  /**
   * The threads must be idle.
   * @throws {RenderError} `limit-exceeded` if the view needs a copy and there is no memory for it.
   */
  bind(view: ViewDescription): BoundView {
    const { dimension, firstLevel, firstLayer, layers } = view;
    const range = [firstLevel, view.levels, firstLayer, layers];
    const borders = dimension.startsWith('cube') ? firstLayer % CUBE_FACES : this.#ownBorders;
    const key = [view.format, view.aspect, borders, ...range].join();
    const known = this.#views.get(key);
    if (known) return known;

    const { chain, format } = this.#sampled(view, borders, (made) => made.updateAll());
    const header = this.#heap.allocateZeros(TEXTURE.bytes, 'a view');
    this.#allocations.push(header);
    const { width, height, depth, samples } = this.description;
    const levels = chain.levels.slice(firstLevel, firstLevel + view.levels).map((level) => {
      if (dimension === '3d') return level;
      return { ...level, origin: level.origin + firstLayer * samples * level.imagePitch, depth: layers * samples };
    });
    chain.writeHeader(header, levels);
    const shape = [width, height, depth, samples, this.description.dimension, ...range].join();
    const bound = {
      header,
      texels: chain.texels,
      format,
      mipped: view.levels > 1,
      hasCubeBorders: typeof borders === 'number',
      shape,
    };
    this.#views.set(key, bound);
    return bound;
  }

  free(): void {
    for (const address of this.#allocations.splice(0)) this.#heap.free(address);
  }
}
