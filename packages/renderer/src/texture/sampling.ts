import type { Filter, SamplerState, Wrap } from '@tercet/commands';
import type { RenderTexture } from './render-texture.ts';
import type { Texture } from './texture.ts';

export type AnyTexture = Texture | RenderTexture;

/**
 * What a shader reads from a texture. A render texture is always read as it is stored.
 *
 * | Use | Texels |
 * |---|---|
 * | `raw` | The image's own numbers, from 0 to 1 unless they are floats |
 * | `linear` | Linear light with straight alpha, for lighting |
 * | `premultiplied` | sRGB-encoded and premultiplied, as targets hold them |
 * | `exact` | As `raw`, but never rounded to half precision. For `textureLoad` only |
 */
export type TextureUse = 'raw' | 'linear' | 'premultiplied' | 'exact';

export interface SamplingOptions {
  /** Default `'linear'`. */
  readonly filter?: Filter;
  /** The filter for where texels are smaller than pixels. By default it is `filter`. */
  readonly minFilter?: Filter;
  /** Default `'repeat'`, or `'clamp'` for a render texture. */
  readonly wrap?: Wrap;
  readonly wrapU?: Wrap;
  readonly wrapV?: Wrap;
}

const samplers = /* @__PURE__ */ new Map<string, SamplerState>();

/** Equal settings give the same object. */
export function samplerOf(options: SamplingOptions, mipFilter: SamplerState['mipFilter'], usual: Wrap): SamplerState {
  const { filter = 'linear', minFilter = filter, wrap = usual, wrapU = wrap, wrapV = wrap } = options;
  const state = { magFilter: filter, minFilter, mipFilter, wrapU, wrapV };
  const key = Object.values(state).join();
  if (!samplers.has(key)) samplers.set(key, state);
  return samplers.get(key) as SamplerState;
}

export const DEFAULT_SAMPLER = /* @__PURE__ */ samplerOf({}, 'none', 'clamp');
