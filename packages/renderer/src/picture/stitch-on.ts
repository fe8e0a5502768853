import { copyImage, depthOf, type Pixmap, type StitchOptions } from '@tercet/image';
import { atDepth, copyRect, planStitch, tilesOf } from '@tercet/image/internal';
import type { DrawContext } from '../draw/draw-context.ts';
import { perRenderer } from '../draw/renderer-state.ts';
import { COVER } from '../program/cover.wgsl.ts';
import { Program } from '../program/program.ts';
import type { Renderer } from '../renderer/renderer.ts';
import { RenderTexture } from '../texture/render-texture.ts';
import { Texture } from '../texture/texture.ts';
import { drawAndRead } from './render-image.ts';

/** Pixels on a side. Three textures of floats of this size take 48 MiB. */
const LARGEST_TILE = 1024;

/** Porter and Duff's over, on straight alpha. Blending units work premultiplied, which would lose faint colours. */
const OVER = /* wgsl */ `
@group(0) @binding(0) var<uniform> alpha: f32;
@group(0) @binding(1) var lower: texture_2d<f32>;
@group(0) @binding(2) var upper: texture_2d<f32>;

@fragment fn over(@builtin(position) position: vec4f) -> @location(0) vec4f {
  let below = textureLoad(lower, vec2i(position.xy), 0);
  let above = textureLoad(upper, vec2i(position.xy), 0);
  let front = above.a * alpha;
  let total = front + below.a * (1 - front);
  return select(below, vec4f(mix(below.rgb, above.rgb, front / total), total), front > 0);
}`;

const programOf = /* @__PURE__ */ perRenderer(() => new Program({ shader: OVER + COVER, textureUse: 'exact' }));

/**
 * `stitch` on a renderer's backend. It works in 32-bit floats, so a sample that falls half way may round the other way.
 *
 * @example
 * await stitchOn(renderer, poster, logo, { x: 16, y: 16, alpha: 0.8 });
 */
export async function stitchOn<Image extends Pixmap>(
  renderer: Renderer,
  target: Image,
  source: Pixmap,
  options: StitchOptions = {},
): Promise<Image> {
  const plan = planStitch(target, source, options);
  if (!plan) return target;
  const { area, alpha } = plan;
  const depth = depthOf(target);
  for (const tile of tilesOf(area.width, area.height, Math.min(LARGEST_TILE, renderer.limits.maxTextureSize))) {
    const [x, y] = [area.x + tile.x, area.y + tile.y];
    const parts = [
      copyImage(target, { ...tile, x, y }),
      copyImage(plan.source, { ...tile, x: x - plan.x, y: y - plan.y }),
    ];
    const textures = parts.map((part) => new Texture(part, { filter: 'nearest' }));
    const result = new RenderTexture({ ...tile, format: depth === 8 ? 'rgba8unorm' : 'rgba32float', samples: 1 });
    result.scratch = true;
    const draw = (context: DrawContext) => {
      const offset = context.uniforms.allocate(4);
      context.uniforms.floats[offset / 4] = alpha;
      context.draw({ program: programOf(context), count: 3, uniforms: [offset], textures });
    };
    try {
      const stitched = await drawAndRead(renderer, result, () =>
        renderer.render({ draw }, undefined, { target: result }),
      );
      copyRect(atDepth(stitched, depth), { ...tile, x: 0, y: 0 }, target, x, y);
    } finally {
      for (const texture of [result, ...textures]) texture.dispose();
    }
  }
  return target;
}
