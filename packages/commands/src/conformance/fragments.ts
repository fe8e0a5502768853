import { covers, weightsAt } from './coverage.ts';
import { type Checks, times } from './expect.ts';
import { type Color, NONE, type Point, painter, rectangle, Sheet, upload } from './sheet.ts';

const format = 'rgba32float';

const SLANTED: Point[] = [
  [1, 0.5, 0.125, 1],
  [3.25, 15.5, 0.875, 4],
  [15.75, 4, 0.5, 2],
];

const corner = (i: number): Color => [+(i === 0), +(i === 1), +(i === 2), 1];
const sum = (values: readonly number[]) => values.reduce((a, b) => a + b);

/** The picture of `SLANTED`, from the weights of its corners on screen. */
const overSlanted = (color: (weights: number[], x: number, y: number) => number[]) => (x: number, y: number) =>
  covers(SLANTED, x + 0.5, y + 0.5) ? color(weightsAt(SLANTED, x + 0.5, y + 0.5), x + 0.5, y + 0.5) : NONE;
const overW = (weights: number[]) => weights.map((weight, i) => weight / (SLANTED[i][3] as number));

/** Fourteen vectors and one of integers, each with its own values. */
const MANY_VARYINGS = /* wgsl */ `
struct Varyings {
  @builtin(position) position: vec4f,
  ${/* @__PURE__ */ times(14, (i) => `@location(${i}) v${i}: vec4f,`).join(' ')}
  @location(14) @interpolate(flat) whole: vec2i,
}
@vertex fn place(@builtin(vertex_index) i: u32) -> Varyings {
  let position = vec4f(f32(i & 1) * 4 - 1, f32(i >> 1) * 4 - 1, 0.5, 1);
  return Varyings(position, ${/* @__PURE__ */ times(14, (i) => `vec4f(1, 2, 3, 4) * ${i}`).join(', ')}, vec2i(-5, 0x7fc00001));
}
@fragment fn shade(@location(14) @interpolate(flat) whole: vec2i, @location(13) last: vec4f, @location(2) v2: vec4f)
  -> @location(0) vec4f {
  return vec4f(last.w, v2.y, vec2f(whole - vec2i(0, 0x7fc00000)));
}`;

export const fragments = (): Checks => ({
  'position is the centre of the pixel, its depth and 1 / w': (device) =>
    new Sheet(device, 16, 16, { format }).paint(SLANTED, NONE, { source: painter('return v.position;') }).gives(
      overSlanted((weights, x, y) => {
        const depth = sum(weights.map((weight, i) => weight * (SLANTED[i][2] as number)));
        return [x, y, depth, sum(overW(weights))];
      }),
      1e-4,
    ),

  'varyings are interpolated in perspective': (device) =>
    new Sheet(device, 16, 16, { format }).paint(SLANTED, corner).gives(
      overSlanted((weights) => [...overW(weights).map((weight) => weight / sum(overW(weights))), 1]),
      1e-4,
    ),

  async 'flat varyings come from the first vertex, whichever way the triangle turns'(device) {
    const state = { source: painter(undefined, 'flat') };
    await new Sheet(device, 16, 16).paint(SLANTED, corner, state).gives(overSlanted(() => [...corner(0)]));
    const shifted = new Sheet(device, 16, 16).paint([[0, 0], ...SLANTED], corner, state, { first: 1, count: 3 });
    await shifted.gives(overSlanted(() => [...corner(1)]));
    const list = [2, 0, 1, 1, 0, 2];
    const indices = { buffer: upload(device, new Uint16Array(list), 'index').buffer, format: 'uint16' } as const;
    for (const first of [0, 3]) {
      const sheet = new Sheet(device, 16, 16).paint(SLANTED, corner, state, { indices, first });
      await sheet.gives(overSlanted(() => [...corner(list[first])]));
    }
  },

  'a flat varying survives the clipping of its vertex': (device) =>
    new Sheet(device, 4, 1)
      .paint(
        [
          [0, 0.5, 1.5],
          [4, -8, 0.5],
          [4, 9, 0.5],
        ],
        corner,
        { source: painter(undefined, 'flat') },
      )
      .shows('..rr'),

  'varyings are matched by location, and integers keep their bits': (device) =>
    new Sheet(device, 3, 3, { format }).draw(MANY_VARYINGS).gives(() => [52, 4, -5, 1], 1e-4),

  'derivatives point right and down, also at the edge of a triangle': (device) =>
    new Sheet(device, 16, 16, { format })
      .paint(
        SLANTED.map(([x, y]): Point => [x, y]),
        (i) => [3 * SLANTED[i][0] - 5 * SLANTED[i][1], 0, 0, 0],
        { source: painter('return vec4f(dpdx(v.color.r), dpdy(v.color.r), fwidth(v.color.r), dpdy(v.position.y));') },
      )
      .gives(
        overSlanted(() => [3, -5, 8, 1]),
        1e-3,
      ),

  'fine derivatives are differences within quads that start at even pixels': (device) =>
    new Sheet(device, 7, 5, { format })
      .cover('', 'return vec4f(dpdxFine(p.x * p.x), dpdyFine(p.y * p.y), 0, 1);')
      .gives((x, y) => [2 * (x | 1), 2 * (y | 1), 0, 1]),

  'discard leaves the pixel, and its neighbours’ derivatives, as they were': (device) =>
    new Sheet(device, 6, 4, { format, clear: [9, 9, 9, 9] })
      .cover(
        '',
        'if (u32(p.x + p.y) % 3 == 0) { discard; } let v = p.x * 2 + p.y; return vec4f(dpdx(v), dpdy(v), 0, 1);',
      )
      .gives((x, y) => ((x + y + 1) % 3 ? [2, 1, 0, 1] : [9, 9, 9, 9])),

  'pixels of one quad take their own branches and loop counts': (device) =>
    new Sheet(device, 5, 3, { format })
      .paint(rectangle(0, 0, 5, 3), NONE, {
        source: painter(`var total = 0.0;
          for (var i = 0; i < i32(v.position.x); i++) { if (i == i32(v.position.y)) { continue; } total += f32(i + 1); }
          if (total > 6) { return vec4f(-total); }
          return vec4f(total);`),
      })
      .gives((x, y) => {
        const total = (x * (x + 1)) / 2 - (y < x ? y + 1 : 0);
        return times(4, () => (total > 6 ? -total : total));
      }),
});
