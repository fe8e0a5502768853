/**
 * The smaller levels of a backdrop, in premultiplied linear light. Each is half as large as the one before, rounded up,
 * and they lie side by side in one texture from level 1 on.
 */
import { type DrawContext, Program, type RenderTexture } from '@tercet/renderer';
import { borrowFittedTarget, COVER, perRenderer } from '@tercet/renderer/internal';
import { DECODE_EXTENDED } from '../../../color/srgb.wgsl.ts';

/** How much wider than the picture its pyramid may be, in texels. */
export const PYRAMID_MARGIN = 64;
/** Texels that each level is given for the rounding of its place and its width. */
export const LEVEL_GAP = 2;

export const levelCount = (width: number, height: number): number =>
  Math.max(1, Math.ceil(Math.log2(Math.max(width, height))));

const leftOf = (level: number, width: number) => Math.floor(width - (2 * width) / 2 ** level) + LEVEL_GAP * (level - 1);

/** `read` turns a texel into linear light. The brightest value is kept within what 16-bit floats can hold. */
const halveWgsl = (read: string) => /* wgsl */ `${DECODE_EXTENDED}
@group(0) @binding(0) var<uniform> last: vec2f;
@group(0) @binding(1) var source: texture_2d<f32>;

fn texel(at: vec2f) -> vec4f {
  return min(${read}(textureLoad(source, vec2i(min(at, last)), 0)), vec4f(6e4));
}

@fragment fn halve(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let corner = 2 * floor(position.xy);
  return 0.25 * (texel(corner) + texel(corner + vec2f(1, 0)) + texel(corner + vec2f(0, 1)) + texel(corner + 1));
}`;

const COPY = /* wgsl */ `
@group(0) @binding(0) var<uniform> origin: vec2f;
@group(0) @binding(1) var source: texture_2d<f32>;

@fragment fn copy(@builtin(position) position: vec4f) -> @location(0) vec4f {
  return textureLoad(source, vec2i(position.xy - origin), 0);
}`;

const programsOf = /* @__PURE__ */ perRenderer(() => ({
  first: new Program({ shader: halveWgsl('decodeExtended') + COVER }),
  later: new Program({ shader: halveWgsl('') + COVER }),
  copy: new Program({ shader: COPY + COVER }),
}));

function fillViewport(context: DrawContext, program: Program, source: RenderTexture, uniform: readonly number[]): void {
  const offset = context.uniforms.allocate(8);
  context.uniforms.floats.set(uniform, offset / 4);
  context.draw({ program, count: 3, uniforms: [offset], textures: [source] });
}

/** `picture` holds extended sRGB, `width` by `height` at its top left. The result is lent until the open pass ends. */
export function drawPyramid(
  context: DrawContext,
  picture: RenderTexture,
  width: number,
  height: number,
): RenderTexture {
  const { first, later, copy } = programsOf(context);
  const count = levelCount(width, height);
  const clear = [0, 0, 0, 0] as const;
  const pyramid = borrowFittedTarget(context, width + LEVEL_GAP * count, Math.ceil(height / 2), 'rgba16float');
  // A pass cannot read its own target, so each level is drawn to a target of its own and then copied.
  context.pass(pyramid, { clear }, () => {
    let source = { texture: picture, width, height };
    for (let level = 1; level <= count; level++) {
      const size = { width: Math.ceil(source.width / 2), height: Math.ceil(source.height / 2) };
      const texture = borrowFittedTarget(context, size.width, size.height, 'rgba16float');
      context.pass(texture, { clear, viewport: { x: 0, y: 0, ...size } }, () =>
        fillViewport(context, level === 1 ? first : later, source.texture, [source.width - 1, source.height - 1]),
      );
      context.viewport = { x: leftOf(level, width), y: 0, ...size };
      fillViewport(context, copy, texture, [leftOf(level, width), 0]);
      source = { texture, ...size };
    }
  });
  return pyramid;
}
