import type { VertexLayout } from '@tercet/commands';
import type { AnyTexture, BufferSlice, DrawContext } from '@tercet/renderer';
import { perRenderer, quadIndices } from '@tercet/renderer/internal';
import { compileTrusted } from '@tercet/shader/internal';
import { type BlendMode, programsByBlend } from '../../color/blend.ts';
import type { Affine } from '../../plane/affine.ts';
import { type Placement, writeColor } from './placement.ts';
import { QUAD_WORDS, quadWgsl } from './quad.wgsl.ts';

const LAYOUT: VertexLayout = {
  stride: 4 * QUAD_WORDS,
  step: 'instance',
  attributes: [
    { location: 0, format: 'float32x4', offset: 0 },
    { location: 1, format: 'float32x2', offset: 16 },
    { location: 2, format: 'uint16x4', offset: 24 },
    { location: 3, format: 'uint8x4', offset: 32 },
    { location: 4, format: 'float32', offset: 36 },
  ],
};

/**
 * A shift in texels for the nearest filter. A pixel's centre often lies exactly between two texels, and drivers round
 * either way.
 */
const NUDGE = 1 / 256;

const programsOf = /* @__PURE__ */ perRenderer((): ReturnType<typeof programsByBlend>[] => []);

/** Quads that one draw can take. */
export interface QuadBatch {
  readonly count: number;
  readonly blend: BlendMode;
  /** They share one sampler. */
  readonly pages: readonly AnyTexture[];
}

/**
 * Writes the two rows, four floats apart, that take a node's space to clip space. The fourth float of each row is left
 * alone.
 */
export function writeClipRows(context: DrawContext, toPixels: Affine, floats: Float32Array, at: number): void {
  const across = 2 / context.target.width;
  const down = -2 / context.target.height;
  floats[at] = toPixels.a * across;
  floats[at + 1] = toPixels.c * across;
  floats[at + 2] = toPixels.x * across - 1;
  floats[at + 4] = toPixels.b * down;
  floats[at + 5] = toPixels.d * down;
  floats[at + 6] = toPixels.y * down + 1;
}

function quadPrograms(slots: number, mipped: boolean) {
  return programsByBlend(() => compileTrusted(quadWgsl(slots, mipped)), { vertexLayouts: [LAYOUT] });
}

export function drawQuads(context: DrawContext, batch: QuadBatch, quads: BufferSlice, placement: Placement): void {
  const { pages } = batch;
  const { mipFilter, magFilter } = pages[0].sampler;
  const mipped = mipFilter !== 'none';
  const slots = 1 << (32 - Math.clz32(pages.length - 1));
  const variant = 2 * slots + (mipped ? 1 : 0);
  const programs = programsOf(context);
  programs[variant] ??= quadPrograms(slots, mipped);

  const offset = context.uniforms.allocate(64 + 16 * slots);
  const { floats } = context.uniforms;
  const at = offset / 4;
  writeClipRows(context, placement, floats, at);
  floats[at + 3] = magFilter === 'nearest' ? NUDGE : 0;
  writeColor(placement, floats, at + 8);
  floats[at + 12] = placement.a;
  floats[at + 13] = placement.b;
  floats[at + 14] = placement.c;
  floats[at + 15] = placement.d;
  for (let i = 0, to = at + 16; i < pages.length; i++, to += 4) {
    floats[to] = pages[i].width;
    floats[to + 1] = pages[i].height;
    floats[to + 2] = 1 / pages[i].width;
    floats[to + 3] = 1 / pages[i].height;
  }
  context.draw({
    program: programs[variant](batch.blend),
    vertices: [quads],
    indices: quadIndices(context),
    count: 6,
    instances: batch.count,
    uniforms: [offset],
    textures: slots === pages.length ? pages : Array.from({ length: slots }, (_, i) => pages[i] ?? pages[0]),
  });
}
