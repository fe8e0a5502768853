import type { SamplerState } from '@tercet/commands';
import { BASE_LEVEL_ONLY } from '@tercet/commands/internal';

const WRAPS = { repeat: 'REPEAT', clamp: 'CLAMP_TO_EDGE', mirror: 'MIRRORED_REPEAT' } as const;
const FILTERS = { nearest: 'NEAREST', linear: 'LINEAR', none: 'NEAREST' } as const;

export function createSampler(gl: WebGL2RenderingContext, state: SamplerState): WebGLSampler {
  const { magFilter, minFilter, mipFilter, wrapU, wrapV } = state;
  const sampler = gl.createSampler();
  gl.samplerParameteri(sampler, gl.TEXTURE_MAG_FILTER, gl[FILTERS[magFilter]]);
  // The filter is always a mipmap filter. With any other, `texelFetch` could read only level 0.
  gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, gl[`${FILTERS[minFilter]}_MIPMAP_${FILTERS[mipFilter]}`]);
  if (mipFilter === 'none') gl.samplerParameterf(sampler, gl.TEXTURE_MAX_LOD, BASE_LEVEL_ONLY);
  gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_S, gl[WRAPS[wrapU]]);
  gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_T, gl[WRAPS[wrapV]]);
  return sampler;
}
