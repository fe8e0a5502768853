import type { SamplerState } from '@tercet/commands';
import type { BuiltinName } from '@tercet/shader/internal';
import { type Expr, f32x4, i32x4, NONE, roundToInt, v128 } from '@tercet/wasm/internal';
import { decodeTexel } from '../../formats/texel-format.ts';
import { TEXTURE } from '../../layout/texture-layout.ts';
import { levelAt, type TextureSource } from '../../texturing/levels.ts';
import { lodFromGradients, lodFromQuad, sample } from '../../texturing/sample.ts';
import { loadWords } from '../../texturing/texels.ts';
import type { Scalars } from '../values/outcomes.ts';

/** `args` are those after the texture and the sampler. */
type TextureBuiltin = (
  texture: TextureSource,
  sampler: SamplerState,
  args: readonly Scalars[],
  active: Expr,
) => Scalars;

export const lastLevel = (texture: TextureSource): Expr => roundToInt(v128.loadSplat(texture.shape, TEXTURE.lastLevel));
export const clampedLevel = (texture: TextureSource, level: Expr) =>
  levelAt(texture, texture.mipped ? i32x4.minU(level, lastLevel(texture)) : NONE);

export const TEXTURE_BUILTINS: Readonly<Record<BuiltinName<'texture'>, TextureBuiltin>> = {
  textureDimensions: (texture, _, [level]) => clampedLevel(texture, level?.[0] ?? NONE).size.map(roundToInt),
  textureNumLevels: (texture) => [i32x4.add(lastLevel(texture), 1)],
  textureLoad(texture, _, [position, [index]]) {
    const level = clampedLevel(texture, index);
    const [x, y] = position.map((each, axis) => i32x4.minU(each, roundToInt(level.last[axis])));
    const texel = i32x4.add(i32x4.add(i32x4.mul(y, level.pitch), x), level.origin);
    return decodeTexel(texture.format, loadWords(texture, texel));
  },
  textureSample: (texture, sampler, [uv, offset], active) =>
    sample({ texture, sampler, uv, offset, active, lod: lodFromQuad(texture, uv) }),
  textureSampleBias: (texture, sampler, [uv, [bias], offset], active) =>
    sample({ texture, sampler, uv, offset, active, lod: f32x4.add(lodFromQuad(texture, uv), bias) }),
  textureSampleGrad: (texture, sampler, [uv, across, down, offset], active) =>
    sample({ texture, sampler, uv, offset, active, lod: lodFromGradients(texture, across, down) }),
  textureSampleLevel: (texture, sampler, [uv, [lod], offset], active) =>
    sample({ texture, sampler, uv, offset, active, lod }),
};
