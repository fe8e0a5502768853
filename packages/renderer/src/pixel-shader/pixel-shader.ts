import type { BlendState } from '@tercet/commands';
import { checkChoice, fail } from '@tercet/commands/internal';
import { compileShader, type ShaderOptions } from '@tercet/shader';
import { shiftPosition } from '@tercet/shader/internal';
import type { Drawable, DrawContext } from '../draw/draw-context.ts';
import { NamedBindings, type TextureValues, type UniformValues } from '../draw/named-bindings.ts';
import { COVER } from '../program/cover.wgsl.ts';
import { Program } from '../program/program.ts';

export interface PixelShaderOptions extends ShaderOptions {
  /** A WGSL module with one `@fragment` function, which may take `@builtin(position)`. */
  readonly shader: string;
  /** `resolution` and `time` are filled in, unless they are given here. */
  readonly uniforms?: UniformValues;
  readonly textures?: TextureValues;
  /**
   * `'over'`, the default, lays the result, of straight alpha, over the picture. `'copy'` stores it as it is, so it counts as
   * premultiplied: to get the same numbers back, give `readPixels` the option `premultiplied`.
   */
  readonly blend?: 'over' | 'copy';
}

interface Variant {
  readonly program: Program;
  readonly bindings: NamedBindings;
}

const STRAIGHT_OVER: BlendState = {
  color: { src: 'src-alpha', dst: 'one-minus-src-alpha' },
  alpha: { src: 'one', dst: 'one-minus-src-alpha' },
};

/**
 * Runs a WGSL function for every pixel of the picture. Positions start at the corner of the viewport, and colours are
 * not converted.
 *
 * @example
 * const ramp = new PixelShader({
 *   shader: `@group(0) @binding(0) var<uniform> resolution: vec2f;
 *     @fragment fn main(@builtin(position) p: vec4f) -> @location(0) vec4f { return vec4(p.xy / resolution, 0, 1); }`,
 * });
 * renderer.render(ramp);
 */
export class PixelShader implements Drawable<unknown> {
  uniforms: UniformValues;
  textures: TextureValues;
  /** Its `shader` lists the uniforms and textures. */
  readonly program: Program;
  readonly #plain: Variant;
  readonly #makeShifted: () => Variant;
  /** The variant for a viewport that does not start at the corner of the target. It is compiled when first needed. */
  #shifted: Variant | undefined;

  constructor(options: PixelShaderOptions) {
    const { blend = 'over' } = options;
    checkChoice('blend', blend, ['over', 'copy']);
    // The user's source is compiled alone first, so that an error at its end is not blamed on the code that is
    // appended.
    const shader = compileShader(options.shader, options);
    const { file, entryPoints } = shader;
    const fragments = entryPoints.filter(({ stage }) => stage === 'fragment');
    if (fragments.length !== 1)
      fail('invalid-pipeline', `${file}: it needs one @fragment function, and has ${fragments.length}.`);
    const varying = fragments[0].inputs.find(({ builtin }) => !builtin);
    if (varying) fail('invalid-pipeline', `${file}: nothing supplies '${varying.name}'. Take only @builtin(position).`);
    const writesDepth = fragments[0].outputs.some(({ builtin }) => builtin === 'frag_depth');
    const variant = (source: string): Variant => {
      const program = new Program({
        shader: compileShader(source + COVER, options),
        vertex: 'tercet_cover',
        blend: blend === 'over' ? STRAIGHT_OVER : undefined,
        depth: writesDepth ? { compare: 'always', write: true } : undefined,
      });
      return { program, bindings: new NamedBindings(program.shader) };
    };
    this.#plain = variant(shader.source);
    this.#makeShifted = () => variant(shiftPosition(shader));
    this.program = this.#plain.program;
    this.uniforms = { ...options.uniforms };
    this.textures = { ...options.textures };
  }

  draw(context: DrawContext): void {
    const { x, y } = context.viewport;
    const atOrigin = x === 0 && y === 0;
    if (!atOrigin) this.#shifted ??= this.#makeShifted();
    const { program, bindings } = (!atOrigin && this.#shifted) || this.#plain;
    const origins = (name: string) =>
      name === 'tercet_origin' ? [x, y] : name === 'viewportOrigin' ? [0, 0] : undefined;
    const uniforms = bindings.uniforms(context, this.uniforms, origins);
    context.stats.commands++;
    context.draw({ program, count: 3, uniforms, textures: bindings.textures(this.textures) });
  }

  dispose(): void {
    this.program.dispose();
    this.#shifted?.program.dispose();
  }
}
