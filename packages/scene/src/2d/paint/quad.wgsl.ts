/** The 32-bit words of a quad: its two edges, its corner, its frame in texels, its tint and page, and its alpha. */
export const QUAD_WORDS = 10;
export const TINT_WORD = 8;
export const PAGE_SHIFT = 24;
/** The most textures in one draw. */
export const MOST_PAGES = 8;

/** A binary search, so that a pixel takes few branches to its page. */
function samplePages(first: number, count: number, level: string): string {
  if (count === 1) return `texel = textureSampleLevel(page${first}, pageSampler, uv, ${level});`;
  const half = count / 2;
  const [low, high] = [first, first + half].map((start) => samplePages(start, half, level));
  return `if (quad.page < ${first + half}u) { ${low} } else { ${high} }`;
}

/**
 * A mip level is used only if each of its texels lies wholly inside the frame or outside it, so no neighbour in an
 * atlas bleeds in. The level is the same all over a quad.
 */
const LEVEL = /* wgsl */ `
  let across = mat2x2f(view.pixels.xy, view.pixels.zw) * edges.xy / size.x;
  let down = mat2x2f(view.pixels.xy, view.pixels.zw) * edges.zw / size.y;
  let wanted = -0.5 * log2(max(1e-12, min(dot(across, across), dot(down, down))));
  let whole = vec2u(page.xy);
  let bits = frame.x | frame.y | frame.z | frame.w | whole.x | whole.y;
  let deepest = select(round(log2(f32(bits & (~bits + 1u)))), 16.0, all(frame.zw == whole));
  out.level = clamp(round(wanted * 32.0) / 32.0, 0.0, deepest);
  inset = min(0.5 * size, vec2f(0.5 * exp2(ceil(out.level))));`;

export function quadWgsl(pages: number, mipped: boolean): string {
  const textures = Array.from(
    { length: pages },
    (_, i) => `@group(0) @binding(${2 + i}) var page${i}: texture_2d<f32>;`,
  );
  return /* wgsl */ `
struct View {
  // The rows of the transform to clip space. The first ends with a nudge in texels, which settles ties between two.
  x: vec4f,
  y: vec4f,
  color: vec4f,
  // The columns of the transform to pixels.
  pixels: vec4f,
  // The size of each texture, and one over that.
  pages: array<vec4f, ${pages}>,
}
@group(0) @binding(0) var<uniform> view: View;
@group(0) @binding(1) var pageSampler: sampler;
${textures.join('\n')}

struct Quad {
  @builtin(position) position: vec4f,
  @location(0) uv: vec2f,
  @location(1) @interpolate(flat) limits: vec4f,
  @location(2) @interpolate(flat) color: vec4f,
  @location(3) @interpolate(flat) page: u32,
  @location(4) @interpolate(flat) level: f32,
}

@vertex fn place(
  @builtin(vertex_index) index: u32,
  @location(0) edges: vec4f,
  @location(1) origin: vec2f,
  @location(2) frame: vec4u,
  @location(3) tint: vec4u,
  @location(4) alpha: f32,
) -> Quad {
  let corner = vec2f(f32(index & 1u), f32(index >> 1u));
  let point = vec3f(origin + edges.xy * corner.x + edges.zw * corner.y, 1.0);
  let page = view.pages[${pages > 1 ? 'tint.w' : '0'}];
  let start = vec2f(frame.xy);
  let size = vec2f(frame.zw);
  var inset = vec2f(0.5);
  var out: Quad;${mipped ? LEVEL : ''}
  out.position = vec4f(dot(view.x.xyz, point), dot(view.y.xyz, point), 0.0, 1.0);
  out.uv = (start + size * corner + view.x.w) * page.zw;
  out.limits = vec4f(start + inset, start + size - inset) * page.zwzw;
  out.color = vec4f(vec3f(tint.zyx) / 255.0, 1.0) * alpha * view.color;
  out.page = tint.w;
  return out;
}

@fragment fn shade(quad: Quad) -> @location(0) vec4f {
  let uv = clamp(quad.uv, quad.limits.xy, quad.limits.zw);
  var texel: vec4f;
  ${samplePages(0, pages, mipped ? 'quad.level' : '0.0')}
  return texel * quad.color;
}`;
}
