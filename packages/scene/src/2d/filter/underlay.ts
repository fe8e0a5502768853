import type { Color } from '@tercet/math';
import type { RenderTexture } from '@tercet/renderer';
import type { FilterJob } from './filter.ts';
import { filterPass, premultipliedColor } from './filter-pass.ts';

const underlay = /* @__PURE__ */ filterPass(/* wgsl */ `
struct Underlay { color: vec4f, shift: vec2f, shown: f32 }
@group(0) @binding(2) var<uniform> under: Underlay;
@group(0) @binding(3) var subject: texture_2d<f32>;

fn filtered(point: vec2f) -> vec4f {
  let over = textureLoad(subject, vec2i(point), 0);
  return over * under.shown + under.color * (sourceAt(point - under.shift).a * (1.0 - over.a * under.shown));
}`);

interface Underlay {
  readonly color: Color;
  /** Pixels. */
  readonly shift?: readonly number[];
  /** Leaves the subject out. */
  readonly alone?: boolean;
}

/** Draws `subject` over the alpha of `shape` in one colour. */
export function drawOver(job: FilterJob, subject: RenderTexture, shape: RenderTexture, options: Underlay): void {
  const { color, shift = [0, 0], alone } = options;
  underlay(job, { source: shape, subject }, { color: premultipliedColor(color), shift, shown: alone ? 0 : 1 });
}
