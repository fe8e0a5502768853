import type { PipelineDescription } from '@tercet/commands';
import { DRAW } from '../../layout/records.ts';
import { TEXTURE } from '../../layout/texture-layout.ts';
import type { StageResources } from '../../lowering/stage.ts';
import type { TextureTraits } from '../../texturing/levels.ts';
import type { Expr } from '../../wasm/expression.ts';
import { i32 } from '../../wasm/instructions.ts';

/** All that a pipeline's kernels are specialised on. */
export interface Variant {
  readonly pipeline: PipelineDescription;
  readonly textures: readonly TextureTraits[];
}

export function resourcesOf({ pipeline, textures }: Variant, draw: Expr): StageResources {
  const header = (binding: number) => i32.load(draw, DRAW.textures + 4 * binding);
  return {
    uniforms: pipeline.shader.uniforms.map((_, i) => i32.load(draw, DRAW.uniforms + 4 * i)),
    textures: textures.map((traits, i) => ({
      ...traits,
      shape: header(traits.shapedLike),
      texels: i32.load(header(i), TEXTURE.texels),
    })),
    samplers: pipeline.samplers,
  };
}
