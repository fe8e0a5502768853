import type { RenderTexture } from '@tercet/renderer';
import { PixelShader, type PixelShaderOptions, type TextureValues, type UniformValues } from '@tercet/renderer';
import { NamedBindings } from '@tercet/renderer/internal';
import type { Filter2D, FilterJob } from './filter.ts';
import { checkedLength } from './filter-pass.ts';

export interface ShaderFilterOptions extends Omit<PixelShaderOptions, 'blend'> {
  /** How far it reads or draws from a pixel, in the units of the node. Default 0. */
  readonly padding?: number;
}

/**
 * Your own WGSL as a filter: a `PixelShader` that reads and returns premultiplied colours. These are filled in if it
 * declares them:
 *
 * | Name | |
 * |---|---|
 * | `source: texture_2d<f32>` | The picture, pixel for pixel, at the top left of a larger texture |
 * | `resolution: vec2f` | The size of the picture |
 * | `origin: vec2f` | Where the node's origin lies in it |
 * | `scale: f32` | Pixels to a unit of the node |
 * | `time: f32` | Seconds |
 *
 * @example
 * const swap = new ShaderFilter({
 *   shader: `@group(0) @binding(0) var source: texture_2d<f32>;
 *     @fragment fn main(@builtin(position) p: vec4f) -> @location(0) vec4f {
 *       return textureLoad(source, vec2i(p.xy), 0).bgra;
 *     }`,
 * });
 */
export class ShaderFilter implements Filter2D {
  padding: number;
  uniforms: UniformValues;
  textures: TextureValues;
  readonly #shader: PixelShader;
  readonly #declared: ReadonlySet<string>;

  constructor(options: ShaderFilterOptions) {
    this.padding = checkedLength('padding', options.padding ?? 0);
    this.uniforms = { ...options.uniforms };
    this.textures = { ...options.textures };
    this.#shader = new PixelShader({ ...options, blend: 'copy' });
    const { shader } = this.#shader.program;
    this.#declared = new Set([...new NamedBindings(shader).fields, ...shader.textures].map(({ name }) => name));
  }

  apply(job: FilterJob, source: RenderTexture): void {
    // Only what is declared is read: reading the time tells a cached texture to follow it.
    const given = (['origin', 'scale', 'time'] as const).filter((name) => this.#declared.has(name));
    const shader = this.#shader;
    shader.uniforms = { ...Object.fromEntries(given.map((name) => [name, job[name]])), ...this.uniforms };
    shader.textures = { ...(this.#declared.has('source') && { source }), ...this.textures };
    shader.draw(job.context);
  }

  dispose(): void {
    this.#shader.dispose();
  }
}
