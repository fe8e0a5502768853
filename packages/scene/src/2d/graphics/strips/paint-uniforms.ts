import type { DrawContext } from '@tercet/renderer';
import type { Affine } from '../../../plane/affine.ts';

/** Pixels. A sharp edge in a paint often runs exactly through the centres of pixels, and drivers round either way. */
const NUDGE_X = 1 / 512;
const NUDGE_Y = 1 / 1024;

/** Allocates uniforms that start with two rows of four floats, whose first three hold a transform from pixels. */
export function allocateWithRows(context: DrawContext, bytes: number, m: Affine): number {
  const offset = context.uniforms.allocate(bytes);
  const { floats } = context.uniforms;
  const at = offset / 4;
  floats[at] = m.a;
  floats[at + 1] = m.c;
  floats[at + 2] = m.x + m.a * NUDGE_X + m.c * NUDGE_Y;
  floats[at + 4] = m.b;
  floats[at + 5] = m.d;
  floats[at + 6] = m.y + m.b * NUDGE_X + m.d * NUDGE_Y;
  return offset;
}
