/**
 * The bindings of a shader that has only uniforms and 2D textures, and whose samplers belong to its pipeline. Its table
 * holds the address of each uniform variable, and then that of each `TEXTURE`.
 */

import type { SamplerState } from '@tercet/commands';
import type { Shader } from '@tercet/shader/internal';
import { type Expr, i32 } from '@tercet/wasm/internal';
import { TEXTURE } from '../layout/texture-layout.ts';
import type { StageResources } from '../lowering/stage.ts';
import type { TextureTraits } from '../texturing/levels.ts';

export function fixedBindings(
  table: Expr,
  { uniforms }: Shader,
  textures: readonly TextureTraits[],
  samplers: readonly SamplerState[],
): StageResources {
  const header = (binding: number) => i32.load(table, 4 * (uniforms.length + binding));
  return {
    uniforms: uniforms.map((_, i) => i32.load(table, 4 * i)),
    textures: textures.map((traits, i) => ({
      ...traits,
      shape: header(traits.shapedLike),
      texels: i32.load(header(i), TEXTURE.texels),
    })),
    samplers,
  };
}
