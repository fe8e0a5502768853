import type { Rectangle } from '@tercet/math';
import type { SampledFormat } from '../formats/texel-format.ts';
import { CUBE_FACES } from '../layout/texture-layout.ts';
import { type ChannelArray, repeatBorder, stitchCube } from './borders.ts';
import type { Convert } from './conversions.ts';
import type { MipChain } from './mip-chain.ts';

/** Texels of one level. `z` and `depth` count its images. */
export interface Region extends Rectangle {
  readonly z: number;
  readonly depth: number;
}

/** What the borders hold: the opposite sides, nothing, or the next faces of cubes that start at this layer. */
export type Borders = 'repeat' | 'none' | number;

/** Absent for a format whose channels are integers, or are packed into a word. */
function channelsOf({ name }: SampledFormat): ChannelArray | undefined {
  if (/(16|32)float$/.test(name)) return Float32Array;
  if (name.endsWith('shorts') || name === 'depth16unorm') return Uint16Array;
  if (name.endsWith('8snorm')) return Int8Array;
  return name.includes('8unorm') ? Uint8Array : undefined;
}

/** The texels that some views of a texture read: its own, or a copy that is kept up to date with them. */
export class SampledChain {
  readonly chain: MipChain;
  readonly format: SampledFormat;
  readonly #borders: Borders;
  readonly #source?: { readonly chain: MipChain; readonly convert: Convert };

  constructor(
    chain: MipChain,
    format: SampledFormat,
    borders: Borders,
    source?: { chain: MipChain; convert: Convert },
  ) {
    this.chain = chain;
    this.format = format;
    this.#borders = borders;
    this.#source = source;
  }

  /** Catches up with all of the texture's own texels. */
  updateAll(): void {
    for (const [level, size] of this.chain.levels.entries()) this.update(level, { ...size, x: 0, y: 0, z: 0 });
  }

  /** Like `updateAll` for a texture that is still zeros, all of which decode to the same texel. */
  updateBlank(): void {
    const { chain } = this;
    this.update(0, { x: 0, y: 0, z: 0, width: 1, height: 1, depth: 1 });
    const { bytes } = chain.heap;
    const { origin, texelBytes, pitchBytes } = chain.surface(0);
    if (bytes.subarray(origin, origin + texelBytes).every((byte) => byte === 0)) return;
    const start = origin - pitchBytes - texelBytes;
    const last = chain.levels.length - 1;
    const end = chain.surface(last, chain.levels[last].depth).origin - chain.surface(last).pitchBytes;
    bytes.copyWithin(start, origin, origin + texelBytes);
    for (let filled = texelBytes; start + filled < end; filled *= 2) {
      bytes.copyWithin(start + filled, start, Math.min(start + filled, end - filled));
    }
  }

  /** Follows a change to the texture's own texels. The region may reach past the level to the end of a block. */
  update(level: number, region: Region): void {
    const { chain } = this;
    const { height, depth } = chain.levels[level];
    const end = region.z + region.depth;
    for (let image = region.z; image < end; image++) {
      const surface = chain.surface(level, image);
      this.#source?.convert(chain.heap, this.#source.chain.surface(level, image), surface, region);
      if (this.#borders !== 'repeat') continue;
      repeatBorder(chain.heap, surface, region.y, Math.min(region.y + region.height, height));
    }
    if (typeof this.#borders !== 'number') return;
    for (let first = this.#borders; first < end && first + CUBE_FACES <= depth; first += CUBE_FACES) {
      if (first + CUBE_FACES > region.z) stitchCube(chain, level, first, channelsOf(this.format));
    }
  }
}
