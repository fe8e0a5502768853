import type { AnyTexture, DrawContext } from '@tercet/renderer';
import type { Affine } from '../../../plane/affine.ts';

/** What a draw needs for its paint, besides the bindings of all strips. */
export interface BoundPaint {
  /** WGSL that defines `sourceAt(pixel)`. Equal paints give the same string, which names their program. */
  readonly wgsl: string;
  readonly uniforms: readonly number[];
  readonly textures: readonly AnyTexture[];
}

export const PLAIN_COLOR: BoundPaint = {
  wgsl: 'fn sourceAt(pixel: vec2f) -> vec4f { return vec4f(1.0); }',
  uniforms: [],
  textures: [],
};

/** Pixels. A sharp edge in a paint often runs exactly through the centres of pixels, and drivers round either way. */
const NUDGE_X = 1 / 512;
const NUDGE_Y = 1 / 1024;

/** Allocates uniforms that start with two rows of four floats, whose first three hold a transform from pixels. */
export function allocateWithRows(context: DrawContext, bytes: number, m: Affine): number {
  const offset = context.uniforms.allocate(bytes);
  const x = m.x + m.a * NUDGE_X + m.c * NUDGE_Y;
  const y = m.y + m.b * NUDGE_X + m.d * NUDGE_Y;
  context.uniforms.floats.set([m.a, m.c, x, 0, m.b, m.d, y], offset / 4);
  return offset;
}
