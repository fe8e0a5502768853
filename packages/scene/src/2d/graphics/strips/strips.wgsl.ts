import type { VertexLayout } from '@tercet/commands';

/** A page of coverage is 2 to this power of texels wide. */
export const PAGE_SHIFT = 10;

/** The 32-bit words of an instance: its four edges in pixels, its premultiplied colour, and where its coverage is. */
export const INSTANCE_WORDS = 11;
export const COLOR_WORD = 4;
/** The strip's first word in the page, its number of stored columns, and the words to a column. */
export const COVERAGE_WORD = 8;

export const INSTANCE_LAYOUT: VertexLayout = {
  stride: 4 * INSTANCE_WORDS,
  step: 'instance',
  attributes: [
    { location: 0, format: 'float32x4', offset: 0 },
    { location: 1, format: 'float32x4', offset: 4 * COLOR_WORD },
    { location: 2, format: 'sint32x3', offset: 4 * COVERAGE_WORD },
  ],
};

/**
 * An instance is a strip, or an upright rectangle whose edges may cut through pixels. Either is drawn as a quad of
 * whole pixels, so the picture is the same with any number of samples.
 *
 * `paint` defines `sourceAt(pixel)`, with bindings from 2 on. With `erases`, the result is how much of the target to
 * take away, for the blend modes in which a pixel that is not covered would otherwise change too.
 */
export function stripsWgsl(paint: string, erases: boolean): string {
  return /* wgsl */ `
struct View {
  // From pixels to clip space.
  scale: vec2f,
  // When erasing: 1 if the paint's alpha spares the target, and 0 if it does not.
  spares: f32,
}
@group(0) @binding(0) var<uniform> view: View;
@group(0) @binding(1) var page: texture_2d<f32>;
${paint}

// In place of the number of stored columns, for a rectangle that covers all its pixels.
const SOLID = -1;

struct Strip {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat) edges: vec4f,
  @location(1) @interpolate(flat) color: vec4f,
  @location(2) @interpolate(flat) stored: vec3i,
}

@vertex fn place(
  @builtin(vertex_index) index: u32,
  @location(0) edges: vec4f,
  @location(1) color: vec4f,
  @location(2) stored: vec3i,
) -> Strip {
  let corner = select(floor(edges.xy), ceil(edges.zw), vec2((index & 1u) == 1u, index > 1u));
  let columns = select(stored.y, SOLID, stored.y == 0 && all(edges == floor(edges)));
  return Strip(vec4f(corner * view.scale + vec2f(-1.0, 1.0), 0.0, 1.0), edges, color, vec3(stored.x, columns, stored.z));
}

fn coverageOf(strip: Strip) -> f32 {
  let within = strip.position.xy - strip.edges.xy;
  let offset = vec2i(within);
  if (offset.x < strip.stored.y) {
    let word = strip.stored.x + offset.x * strip.stored.z + (offset.y >> 2u);
    let rows = textureLoad(page, vec2i(word & ${(1 << PAGE_SHIFT) - 1}, word >> ${PAGE_SHIFT}u), 0);
    let pair = select(rows.xy, rows.zw, (offset.y & 2) != 0);
    return select(pair.x, pair.y, (offset.y & 1) != 0);
  }
  let overlap = min(within, vec2f(0.5)) + min(strip.edges.zw - strip.position.xy, vec2f(0.5));
  return overlap.x * overlap.y;
}

@fragment fn shade(strip: Strip) -> @location(0) vec4f {
  let color = sourceAt(strip.position.xy) * strip.color;
  return ${erases ? 'vec4f(1.0 - view.spares * color.a)' : 'color'} * select(coverageOf(strip), 1.0, strip.stored.y == SOLID);
}`;
}
