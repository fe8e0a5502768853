import { when } from '@tercet/renderer/internal';
import { MAX_SHARPENING } from '@tercet/text/internal';

/** How a glyph's tile becomes colour. Each is a bit, and a draw's shader holds only those that the draw uses. */
export const SHADING = { coverage: 1, supersampled: 2, msdf: 4, sdf: 8, picture: 16, minified: 32 } as const;
/** Added to `sdf` for an outline that leaves the inside of the letter clear. */
export const HOLLOW = 64;
/** Added to `picture` where its corner is to be moved to that of a pixel. */
export const SNAPS = 128;
/** Added to `picture` or `minified` for a shadow, which takes none of the picture's colours. */
export const SILHOUETTE = 256;

/**
 * The 32-bit words of a glyph: its tile's axes and corner in pixels, the tile's place in the page, its colour, its edge
 * and its shading. In 3D they are followed by the rows for z and w, and the pixels are multiplied by w.
 */
export const WORDS_2D = 15;
export const WORDS_3D = 21;
export const ORIGIN_WORD = 4;

const FOUR_TAPS = (read: (texel: string) => string) => /* wgsl */ `
    let one = quantize(0.25 * (steps.xy + steps.zw));
    let other = quantize(0.25 * (steps.xy - steps.zw));
    let middle = quantize(point) + glyph.frame.xy;
    let taps = ${read('tap(middle + one, glyph.frame)')} + ${read('tap(middle - one, glyph.frame)')}
      + ${read('tap(middle + other, glyph.frame)')} + ${read('tap(middle - other, glyph.frame)')};`;

const BODIES: Readonly<Record<keyof typeof SHADING, string>> = {
  coverage: /* wgsl */ `
    let uv = glyph.position.xy * glyph.upright.xy + glyph.upright.zw;
    return glyph.color * textureSampleLevel(page, pageSampler, uv, 0.0).a;`,
  // A stem thinner than a pixel would flicker as its middle passed the pixel's. Each tap covers a quarter of it.
  supersampled: /* wgsl */ `${FOUR_TAPS((texel) => `saturate((${texel}.a - 0.5) * gain + 0.5)`)}
    return glyph.color * (0.25 * taps);`,
  msdf: /* wgsl */ `
    let texel = blend(point, glyph.frame);
    let median = max(min(texel.r, texel.g), min(max(texel.r, texel.g), texel.b));
    let slack = ${MAX_SHARPENING} / glyph.edge.x;
    return glyph.color * saturate((clamp(median, texel.a - slack, texel.a + slack) - 0.5) * gain + 0.5);`,
  sdf: /* wgsl */ `
    let inside = dot(blend(point, glyph.frame), vec4f(0.25)) - 0.5;
    let cover = saturate((inside + glyph.edge.y / glyph.edge.x) * gain + 0.5);
    let hollow = select(0.0, saturate(inside * gain + 0.5), (glyph.shading & ${HOLLOW}u) != 0u);
    return glyph.color * select(cover - hollow, cover * cover * (3.0 - 2.0 * cover), glyph.edge.z > 0.0);`,
  // Texels stay square, and blend only across the pixel that holds their border.
  picture: /* wgsl */ `
    let border = floor(point + 0.5);
    let width = abs(steps.xy) + abs(steps.zw);
    let past = clamp((point - border) / min(width, vec2f(1.0)), vec2f(-0.5), vec2f(0.5));
    return glyph.color * colorsOf(blend(border + past, glyph.frame), glyph.shading);`,
  minified: /* wgsl */ `${FOUR_TAPS((texel) => texel)}
    return glyph.color * colorsOf(0.25 * taps, glyph.shading);`,
};

/** By name. A shader declares only those that it calls, since compiling it is most of the time of a first frame. */
const READERS = {
  tap: /* wgsl */ `
fn tap(texel: vec2f, frame: vec4f) -> vec4f {
  return textureSampleLevel(page, pageSampler, clamp(texel, frame.xy + 0.5, frame.zw - 0.5) * view.perTexel, 0.0);
}`,
  blend: /* wgsl */ `
// A driver's filter has about eight bits, which would show as steps along a magnified edge.
fn blend(point: vec2f, frame: vec4f) -> vec4f {
  let inner = clamp(point - 0.5, vec2f(0.0), frame.zw - frame.xy - 1.0);
  let first = min(floor(inner), frame.zw - frame.xy - 2.0);
  let share = inner - first;
  let at = vec2i(first + frame.xy);
  let top = mix(textureLoad(page, at, 0), textureLoad(page, at + vec2i(1, 0), 0), share.x);
  return mix(top, mix(textureLoad(page, at + vec2i(0, 1), 0), textureLoad(page, at + 1, 0), share.x), share.y);
}`,
  colorsOf: /* wgsl */ `
fn colorsOf(texel: vec4f, shading: u32) -> vec4f {
  return select(texel, texel.aaaa, (shading & ${SILHOUETTE}u) != 0u);
}`,
};

const IN_2D = {
  inputs: '',
  varyings: '@location(7) @interpolate(flat) gain: f32,',
  place: /* wgsl */ `
  out.position = vec4f(pixel * view.toClip + vec2f(-1.0, 1.0), 0.0, 1.0);
  out.axes = invert(axes);
  out.gain = gainOf(out.axes, edge.xyz, shading);`,
  locate: /* wgsl */ `
  let steps = glyph.axes;
  let point = apply(steps, glyph.position.xy - glyph.origin);
  let gain = glyph.gain;`,
};

const IN_3D = {
  inputs: '@location(6) z: vec3f, @location(7) w: vec3f,',
  varyings: '@location(7) @interpolate(flat) w: vec3f,',
  place: /* wgsl */ `
  let depth = dot(w, vec3f(point, 1.0));
  out.position = vec4f(pixel * view.toClip + vec2f(-depth, depth), dot(z, vec3f(point, 1.0)), depth);
  out.axes = axes;
  out.w = w;`,
  locate: /* wgsl */ `
  let pixel = glyph.position.xy;
  let solved = invert(glyph.axes - pixel.xyxy * glyph.w.xxyy);
  let point = apply(solved, pixel * glyph.w.z - glyph.origin);
  let steps = solved * dot(glyph.w, vec3f(point, 1.0));
  let gain = gainOf(steps, glyph.edge, glyph.shading);`,
};

/**
 * A pixel finds its place in the tile from its own position. Nothing is interpolated and no derivative is taken, so the
 * snapping of vertices cannot make text shake, and drivers agree.
 */
export function glyphWgsl(shadings: number, hasDepth: boolean): string {
  const { inputs, varyings, place, locate } = hasDepth ? IN_3D : IN_2D;
  const branches = Object.entries(SHADING)
    .filter(([, bit]) => shadings & bit)
    .map(([name, bit], i, all) => {
      const test = i < all.length - 1 ? `if ((glyph.shading & ${bit}u) != 0u) ` : '';
      return `${test}{${BODIES[name as keyof typeof SHADING]}\n  }`;
    });
  const readers = Object.entries(READERS).map(([name, wgsl]) => when(branches.join().includes(`${name}(`), wgsl));
  return /* wgsl */ `
struct View { toClip: vec2f, perTexel: vec2f }
@group(0) @binding(0) var<uniform> view: View;
@group(0) @binding(1) var pageSampler: sampler;
@group(0) @binding(2) var page: texture_2d<f32>;

struct Glyph {
  @builtin(position) position: vec4f,
  @location(0) @interpolate(flat) axes: vec4f,
  @location(1) @interpolate(flat) origin: vec2f,
  // The tile's left, top, right and bottom in the page.
  @location(2) @interpolate(flat) frame: vec4f,
  @location(3) @interpolate(flat) color: vec4f,
  // In texels: the field's range, how far the edge is moved out, and over how many it fades.
  @location(4) @interpolate(flat) edge: vec3f,
  @location(5) @interpolate(flat) shading: u32,
  // For coverage: what a pixel's position is multiplied by, and what is added, to give its place in the page.
  @location(6) @interpolate(flat) upright: vec4f,
  ${varyings}
}

fn apply(columns: vec4f, to: vec2f) -> vec2f {
  return columns.xy * to.x + columns.zw * to.y;
}

fn invert(columns: vec4f) -> vec4f {
  return columns.wyzx * vec4f(1.0, -1.0, -1.0, 1.0) / (columns.x * columns.w - columns.y * columns.z);
}

// From the field's value to coverage. The steps are the texels that a pixel moves by, across and down.
fn gainOf(steps: vec4f, edge: vec3f, shading: u32) -> f32 {
  let pixel = sqrt(0.5 * dot(steps, steps)) * select(1.0, 0.5, shading == ${SHADING.supersampled}u);
  return edge.x / min(max(pixel, edge.z), edge.x - 2.0 * edge.y);
}

// Sums of these and whole texels are exact, so a glyph looks the same wherever in the page it lies.
fn quantize(texels: vec2f) -> vec2f {
  return floor(texels * 256.0 + 0.5) / 256.0;
}

${readers.join('')}
@vertex fn place(
  @builtin(vertex_index) index: u32,
  @location(0) axes: vec4f,
  @location(1) corner: vec2f,
  @location(2) tile: vec4u,
  @location(3) color: vec4f,
  // It ends with the texels of the tile's border that need not be drawn.
  @location(4) edge: vec4f,
  @location(5) shading: u32,
  ${inputs}
) -> Glyph {
  let point = select(vec2f(edge.w), vec2f(tile.zw) - edge.w, vec2(index & 1u, index >> 1u) == vec2(1u));
  // A place half way between two pixels may have been rounded either way.
  let origin = select(corner, floor(corner + 0.502), (shading & ${SNAPS}u) != 0u);
  var pixel = origin + apply(axes, point);
  var out: Glyph;
  if (shading == ${SHADING.coverage}u) {
    // Only the pixels that it tints are drawn, each with all of its samples.
    pixel = floor(pixel + 0.5);
    let steps = quantize(1.0 / axes.xw);
    let start = quantize(-fract(origin) / axes.xw) + vec2f(tile.xy) - steps * floor(origin);
    out.upright = vec4f(steps, start) * view.perTexel.xyxy;
  }${place}
  out.origin = origin;
  out.frame = vec4f(vec4(tile.xy, tile.xy + tile.zw));
  out.color = color;
  out.edge = edge.xyz;
  out.shading = shading;
  return out;
}

@fragment fn shade(glyph: Glyph) -> @location(0) vec4f {${locate}
  ${branches.join(' else ')}
}`;
}
