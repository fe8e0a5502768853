import type { TargetFormat } from '@tercet/commands';
import { DataBuffer } from '../resource/data-buffer.ts';
import type { RenderTexture } from '../texture/render-texture.ts';
import type { DrawContext, PassOptions } from './draw-context.ts';

/**
 * Declares a value of which each renderer has its own, such as a cache of programs. The value is made when it is first
 * asked for, and is freed with the renderer.
 *
 * @example
 * const programsOf = perRenderer(() => new Map<string, Program>());
 * programsOf(context).get(key);
 */
export function perRenderer<Value extends object>(
  create: (context: DrawContext) => Value,
): (context: DrawContext) => Value {
  return (context) => {
    const { rendererState } = context;
    let value = rendererState.get(create) as Value | undefined;
    if (!value) {
      value = create(context);
      rendererState.set(create, value);
    }
    return value;
  };
}

/** How many frames the renderer has begun, the present one included. */
export const frameNumber = (context: DrawContext): number => context.frames;

/** Whether the frame is recorded only to compile its pipelines. What is out of view should then be drawn too. */
export const isCompiling = (context: DrawContext): boolean => context.warmUp !== undefined;

/** The two triangles of a quad whose corners are numbered row by row. */
export const quadIndices = /* @__PURE__ */ perRenderer(() => new DataBuffer(Uint16Array.of(0, 1, 2, 2, 1, 3)));

/** The premultiplied colour that the viewport holds all over, if it was cleared and nothing has been drawn there since. */
export const knownBackground = (context: DrawContext): PassOptions['clear'] => context.background;

const toMultipleOf32 = (side: number) => 32 * Math.ceil(side / 32);

/** As `context.borrowTarget`, but barely larger than is asked for. It suits passes that cover the whole picture. */
export const borrowFittedTarget = (
  context: DrawContext,
  width: number,
  height: number,
  format: TargetFormat,
): RenderTexture => context.borrow(width, height, format, toMultipleOf32);

/** As `context.borrowTarget`, but exactly as large as the open target, so that the same projections serve for both. */
export const borrowTwinTarget = (context: DrawContext, format: TargetFormat): RenderTexture =>
  context.borrow(context.target.width, context.target.height, format, Math.ceil);

/** As `context.split`, but borrowed targets stay lent. Other passes may then read what the target holds. */
export const endPass = (context: DrawContext): void => context.endPass();
