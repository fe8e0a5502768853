import type { SamplerState } from '@tercet/commands';
import { checkChoice, levelSize } from '@tercet/commands/internal';
import type { DrawContext } from '../draw/draw-context.ts';
import { perRenderer } from '../draw/renderer-state.ts';
import { COVER } from '../program/cover.wgsl.ts';
import { Program } from '../program/program.ts';
import { RenderTexture, type RenderTextureOptions } from '../texture/render-texture.ts';
import { samplerOf } from '../texture/sampling.ts';

export interface MipmappedRenderTextureOptions extends RenderTextureOptions {
  /** How the smaller copies are used from afar. Default `'linear'`. */
  readonly mipFilter?: Exclude<SamplerState['mipFilter'], 'none'>;
}

/** A texel is the mean of the area that it covers. Where a side is odd, that takes parts of three texels. */
const SHRINK = /* wgsl */ `
@group(0) @binding(0) var<uniform> sizes: vec4f;
@group(0) @binding(1) var source: texture_2d<f32>;

@fragment fn shrink(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let span = sizes.xy / sizes.zw;
  let start = floor(position.xy) * span;
  var sum = vec4f(0);
  for (var i = 0; i < 9; i++) {
    let texel = floor(start + 1e-3) + vec2f(vec2(i % 3, i / 3));
    let covered = saturate(min(texel + 1, start + span) - max(texel, start));
    sum += textureLoad(source, vec2i(min(texel, sizes.xy - 1)), 0) * (covered.x * covered.y);
  }
  return sum / (span.x * span.y);
}`;

const programOf = /* @__PURE__ */ perRenderer(() => new Program({ shader: SHRINK + COVER }));

/**
 * A render texture with mip levels, so that it does not shimmer when it is seen from afar. The levels are drawn again
 * after each frame or pass that draws to it.
 *
 * @example
 * const screen = new MipmappedRenderTexture({ width: 1024, height: 512 });
 */
export class MipmappedRenderTexture extends RenderTexture {
  override readonly sampler: SamplerState;

  constructor(options: MipmappedRenderTextureOptions) {
    super(options);
    checkChoice('The format of a texture with mip levels', this.format, ['rgba8unorm', 'rgba16float']);
    this.sampler = samplerOf(options, options.mipFilter ?? 'linear', 'clamp');
  }

  /** @internal */
  override get levels(): number {
    return 32 - Math.clz32(Math.max(this.width, this.height));
  }

  /** @internal A pass cannot read its own target, so each level is drawn to a borrowed one and then copied. */
  drawLevels(context: DrawContext): void {
    const { width, height, format, levels } = this;
    const fill = (source: RenderTexture, sizes: readonly number[]) => {
      const offset = context.uniforms.allocate(16);
      context.uniforms.floats.set(sizes, offset / 4);
      context.draw({ program: programOf(context), count: 3, uniforms: [offset], textures: [source] });
    };
    const sizeOf = (level: number) => levelSize({ width, height, format, levels, renderable: true }, level);
    // What a pass borrows is returned when it ends, so each level's pass encloses that of the larger level before it.
    const drawLevel = (level: number): RenderTexture => {
      if (level === 0) return this;
      const [larger, size] = [sizeOf(level - 1), sizeOf(level)];
      const copy = context.borrowTarget(size.width, size.height, format);
      const viewport = { x: 0, y: 0, ...size };
      context.pass(copy, { viewport }, () =>
        fill(drawLevel(level - 1), [larger.width, larger.height, size.width, size.height]),
      );
      context.passToLevel(this, level, { samples: 1 }, () =>
        fill(copy, [size.width, size.height, size.width, size.height]),
      );
      return copy;
    };
    context.passToLevel(this, 0, {}, () => drawLevel(levels - 1));
  }
}
