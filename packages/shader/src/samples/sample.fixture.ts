/**
 * Samples of WGSL, one to a line. The tests beside the compiler hold it to them, and `e2e/compiler` holds Tint to them.
 */

const RESOURCES = `
struct Pair { a: f32, b: vec2i }
struct Inputs { n: i32, x: f32, list: array<vec4f, 4> }
@group(0) @binding(0) var<uniform> given: Inputs;
@group(0) @binding(1) var t: texture_2d<f32>;
@group(0) @binding(2) var s: sampler;
var<private> kept: i32;
`;

const rows = (text) => text.trim().split(/\s*\n\s*/);

/** Each line is a whole module. */
export const modules = rows;

/** Each line is the body of a fragment shader, and then, after `§`, more declarations. `at` varies and `given` does not. */
export const bodies = (text) =>
  rows(text).map((row) => {
    const [body, rest = ''] = row.split('§');
    return `${RESOURCES}@fragment fn main(@builtin(position) at: vec4f) {\n${body}\n}\n${rest}`;
  });

/** Stands just before the place that an error must point to. */
export const MARK = '»';
export const unmarked = (sample) => sample.replace(MARK, '');
