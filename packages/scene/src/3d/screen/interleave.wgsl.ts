/**
 * Keller and Heidrich's interleaved sampling. The 16 texels of each 4×4 block take different samples, so a blur that
 * weighs all 16 alike gives the mean of all their samples, with no trace of the pattern.
 */
export const INTERLEAVE = /* wgsl */ `
// A point of a lattice in the unit square. Bayer's matrix gives neighbours points that are far apart.
fn interleaved(texel: vec2f) -> vec2f {
  let at = vec2u(texel);
  let mixed = at.x ^ at.y;
  let rank = f32(((mixed & 1) << 3) | ((at.y & 1) << 2) | (mixed & 2) | ((at.y & 2) >> 1));
  return fract((rank * vec2f(1, 7) + 0.5) / 16);
}`;

/** Declares `heading(turns)` and `rotate(vector, heading)`. */
export const ROTATE = /* wgsl */ `
fn heading(turns: f32) -> vec2f {
  let angle = 6.2831853 * (fract(turns) - 0.5);
  return vec2f(cos(angle), sin(angle));
}

fn rotate(v: vec2f, by: vec2f) -> vec2f {
  return vec2f(v.x * by.x - v.y * by.y, v.x * by.y + v.y * by.x);
}`;
