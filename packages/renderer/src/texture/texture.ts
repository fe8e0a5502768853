import type { SamplerState, Texels, TextureFormat, TextureHandle } from '@tercet/commands';
import { convertDepth, depthOf, type Pixmap, premultiply, toLinearImage, toSrgbImage } from '@tercet/image';
import { atDepth, buildMips, checkImage, isOpaque, pendingImages } from '@tercet/image/internal';
import type { Rectangle } from '@tercet/math';
import { type Copy, Resource, type ResourceCache } from '../resource/resource.ts';
import { type SamplingOptions, samplerOf, type TextureUse } from './sampling.ts';

export interface TextureOptions extends SamplingOptions {
  /** How the smaller copies of the image are used from afar. Default `'linear'`, or `'none'` with a nearest filter. */
  readonly mipFilter?: SamplerState['mipFilter'];
}

const USES: readonly TextureUse[] = ['raw', 'linear', 'premultiplied', 'exact'];
const LARGEST_HALF = 65504;

/**
 * An image for shaders to read, with (0, 0) at its top left. The image is kept, not copied. Where it is used as a
 * colour, whole numbers are taken as sRGB and floats as linear light.
 *
 * @example
 * const bricks = new Texture(await loadImage('bricks.png'), { wrap: 'mirror' });
 */
export class Texture extends Resource<TextureHandle> {
  readonly sampler: SamplerState;
  #image: Pixmap;

  constructor(image: Pixmap, options: TextureOptions = {}) {
    super();
    checkImage(image);
    const { mipFilter = (options.minFilter ?? options.filter) === 'nearest' ? 'none' : 'linear' } = options;
    this.#image = image;
    this.sampler = samplerOf(options, mipFilter, 'repeat');
  }

  get image(): Pixmap {
    return this.#image;
  }

  /** The new image may have another size. */
  set image(image: Pixmap) {
    checkImage(image);
    if (image.width !== this.width || image.height !== this.height || depthOf(image) !== depthOf(this.#image)) {
      this.dropCopies();
    }
    this.#image = image;
    this.markStale();
  }

  get width(): number {
    return this.#image.width;
  }

  get height(): number {
    return this.#image.height;
  }

  /** Says that the image was written to. Without mip levels, only the region is uploaded again. */
  update(region?: Rectangle): void {
    if (region) this.markStale(region.x, region.x + region.width, region.y, region.y + region.height);
    else this.markStale();
  }

  /** @internal */
  resolve(cache: ResourceCache, use: TextureUse): TextureHandle {
    const copy = this.findCopy(cache, USES.indexOf(use)) ?? this.#create(cache, use);
    if (copy.stale && decodesInto(cache, copy.handle, this.#image, use)) copy.stale = undefined;
    if (copy.stale) {
      const { handle, stale } = copy;
      if (handle.levels === 1 && handle.width === this.width && handle.height === this.height) {
        const [x, y] = [stale.left, stale.top].map((edge) => Math.max(0, Math.floor(edge)));
        const width = Math.min(this.width, Math.ceil(stale.right)) - x;
        const region = { x, y, width, height: Math.min(this.height, Math.ceil(stale.bottom)) - y };
        if (width > 0 && region.height > 0) {
          cache.device.writeTexture(handle, prepare(crop(this.#image, region), use).data as Texels, 0, region);
        }
      } else writeLevels(cache, handle, prepare(this.#image, use), use);
      copy.stale = undefined;
    }
    return copy.handle;
  }

  #create(cache: ResourceCache, use: TextureUse): Copy<TextureHandle> {
    this.checkLive('texture');
    let { width, height } = this;
    // An image that is too large for the backend starts at a smaller mip level. Data that is read texel by texel cannot
    // do that.
    while (use !== 'exact' && Math.max(width, height) > cache.device.limits.maxTextureSize) {
      [width, height] = [width >> 1 || 1, height >> 1 || 1];
    }
    const levels = this.sampler.mipFilter === 'none' ? 1 : 32 - Math.clz32(Math.max(width, height));
    const format = formatOf(this.#image, use);
    return cache.add(this, USES.indexOf(use), cache.device.createTexture({ width, height, format, levels }));
  }
}

/** Offers the backend an image that has not been decoded yet, if its bytes need no preparing. */
function decodesInto({ device }: ResourceCache, handle: TextureHandle, image: Pixmap, use: TextureUse): boolean {
  const rows = pendingImages.get(image);
  if (!rows || handle.width !== image.width || handle.height !== image.height) return false;
  return (use === 'raw' || use === 'linear' || rows.program.isOpaque) && device.writeMips(handle, rows);
}

function writeLevels({ device }: ResourceCache, handle: TextureHandle, image: Pixmap, use: TextureUse): void {
  const alphaWeighted = use === 'linear' && !isOpaque(image);
  const fits = ({ width, height }: Pixmap) => width === handle.width && height === handle.height;
  if (image.data instanceof Uint8Array && !alphaWeighted && fits(image) && device.writeMips(handle, image.data)) return;
  const mips = buildMips(image, { srgb: handle.format === 'rgba8unorm-srgb', alphaWeighted, transient: true });
  const first = mips.findIndex(fits);
  for (let i = 0; i < handle.levels; i++) device.writeTexture(handle, mips[first + i].data as Texels, i);
}

function formatOf(image: Pixmap, use: TextureUse): TextureFormat {
  if (depthOf(image) === 8) return use === 'linear' ? 'rgba8unorm-srgb' : 'rgba8unorm';
  return use === 'exact' ? 'rgba32float' : 'rgba16float';
}

/** The texels of level 0, as bytes or floats. The image itself is never written to. */
function prepare(image: Pixmap, use: TextureUse): Pixmap {
  const depth = depthOf(image);
  if (depth === 8) {
    const { width, height, data } = image;
    // The view also turns the clamped array of an ImageData into a plain one.
    const bytes = new Uint8Array(data.buffer, data.byteOffset, data.length);
    return use === 'premultiplied'
      ? premultiply({ width, height, data: bytes.slice() })
      : { width, height, data: bytes };
  }
  if (use === 'exact') return atDepth(image, 'float');
  const floats = convertDepth(image, 'float');
  const { data } = floats;
  for (let i = 0; i < data.length; i++) data[i] = Math.max(-LARGEST_HALF, Math.min(LARGEST_HALF, data[i])) || 0;
  if (use === 'premultiplied') return premultiply(depth === 16 ? floats : toSrgbImage(floats));
  return use === 'linear' && depth === 16 ? toLinearImage(floats) : floats;
}

function crop(image: Pixmap, { x, y, width, height }: Rectangle): Pixmap {
  if (width === image.width)
    return { width, height, data: image.data.subarray(4 * y * width, 4 * (y + height) * width) };
  const data = image.data.slice(0, 4 * width * height);
  for (let row = 0; row < height; row++) {
    const start = 4 * ((y + row) * image.width + x);
    data.set(image.data.subarray(start, start + 4 * width), 4 * row * width);
  }
  return { width, height, data };
}
