/** Derivatives and textures. */
import type { SamplerState } from '@tercet/commands';
import { type Case, type Domain, F32, floats, I32, integers, type Lane, QUARTERS, U32, vec } from './case.ts';

const acrossX = ({ x, y, at }: Lane, i: number) => at(x | 1, y)[0][i] - at(x & ~1, y)[0][i];
const acrossY = ({ x, y, at }: Lane, i: number) => at(x, y | 1)[0][i] - at(x, y & ~1)[0][i];
const DERIVATIVES = {
  dpdx: (x: number) => x,
  dpdy: (_: number, y: number) => y,
  fwidth: (x: number, y: number) => Math.abs(x) + Math.abs(y),
};

/** A quad's two rows or columns agree on the slope of this, so it does not matter which a backend looks at. */
const PLANE = 'let cell = floor(at / 2); let plane = vec3((cell.y - 2) * at.x + (3 - cell.x) * at.y, at.x, -2 * at.y);';
const slopes = ({ x, y }: Lane) => [
  [(y >> 1) - 2, 3 - (x >> 1)],
  [1, 0],
  [0, -2],
];

const derivativeCases = Object.entries(DERIVATIVES).flatMap(([name, formula]): Case[] => [
  ...['', 'Coarse', 'Fine'].map(
    (kind): Case => ({
      name: `${name}${kind} of a plane`,
      body: `${PLANE} return vec4(${name}${kind}(plane), ${name}${kind}(f32(alone)));`,
      args: [],
      result: vec(4, F32),
      expected: (_, lane) => [...slopes(lane).map(([x, y]) => formula(x, y)), 0],
      spatial: true,
    }),
  ),
  {
    name: `${name}Fine of noise`,
    body: `return ${name}Fine(a);`,
    args: [vec(2, QUARTERS)],
    result: vec(2, F32),
    expected: (_, lane) => [0, 1].map((i) => formula(acrossX(lane, i), acrossY(lane, i))),
    notInWebgl: true,
    spatial: true,
  },
]);

const AFTER_DISCARD: Case = {
  name: 'a discarded pixel still serves its neighbours',
  body: `var scale = 2.0; if a == 0 { discard; } scale += 1; ${PLANE} return vec2(dpdx(plane.x * scale), dpdy(plane.x * scale));`,
  args: [integers('i32', 0, 2)],
  result: vec(2, F32),
  expected: ([[a]], lane) => (a === 0 ? undefined : slopes(lane)[0].map((slope) => 3 * slope)),
  spatial: true,
};

const IN_A_LOOP: Case = {
  name: 'derivatives in a loop with break, continue and return',
  body: `${PLANE} var sum = 0.0;
    for (var i = 0; i < 9; i++) { if i == 1 { continue; } sum += dpdx(plane.x); if i == 3 { break; } }
    loop { sum += dpdy(plane.x); return vec2(sum, 0); }`,
  args: [],
  result: vec(2, F32),
  expected: (_, lane) => [3 * slopes(lane)[0][0] + slopes(lane)[0][1], 0],
  spatial: true,
};

const WIDTH = 16;
const HEIGHT = 8;
const LEVELS = 5;
const sizeAt = (level: number) => [WIDTH >> level, HEIGHT >> level || 1];
const texel = (x: number, y: number, level: number) => [
  15 * x + 7,
  30 * y + 11,
  60 * level,
  (37 * x + 91 * y + 53 * level) % 256,
];
const levels = Array.from({ length: LEVELS }, (_, level) => {
  const [width, height] = sizeAt(level);
  return Uint8Array.from(
    Array.from({ length: width * height }, (_, i) => texel(i % width, Math.floor(i / width), level)).flat(),
  );
});

const modulo = (a: number, b: number) => ((a % b) + b) % b;

function nearest([u, v]: number[], wanted: number, [right, down] = [0, 0]): number[] {
  const level = Math.min(Math.max(Math.round(wanted), 0), LEVELS - 1);
  const [width, height] = sizeAt(level);
  return texel(modulo(Math.floor(u * width) + right, width), modulo(Math.floor(v * height) + down, height), level);
}

function trilinear([u, v]: number[], wanted: number): number[] {
  const blend = (at: number, sample: (index: number) => number[]) => {
    const first = Math.floor(at);
    return sample(first).map((each, i) => each + (sample(first + 1)[i] - each) * (at - first));
  };
  return blend(Math.min(Math.max(wanted, 0), LEVELS - 1), (level) => {
    const [width, height] = sizeAt(Math.min(level, LEVELS - 1));
    return blend(v * height - 0.5, (y) =>
      blend(u * width - 0.5, (x) => nearest([(x + 0.5) / width, (y + 0.5) / height], level)),
    );
  });
}

const filtered = (filter: 'nearest' | 'linear'): SamplerState => ({
  magFilter: filter,
  minFilter: filter,
  mipFilter: filter,
  wrapU: 'repeat',
  wrapV: 'repeat',
});

const TEXTURED = {
  declarations: `
    @group(1) @binding(0) var blank: texture_2d<f32>;
    @group(1) @binding(1) var picture: texture_2d<f32>;
    @group(1) @binding(2) var sharp: sampler;
    @group(1) @binding(3) var soft: sampler;
    fn outer(s: sampler, t: texture_2d<f32>, uv: vec2f) -> vec4f { return inner(t, s, uv); }
    fn inner(t: texture_2d<f32>, s: sampler, uv: vec2f) -> vec4f { return textureSampleLevel(t, s, uv, 0); }`,
  textures: [
    { width: 3, height: 1, levels: [new Uint8Array(12)] },
    { width: WIDTH, height: HEIGHT, levels },
  ],
  samplers: [filtered('nearest'), filtered('linear')],
};

/** Results are in 255ths, and may be off by `error` of them. */
function sampling(wgsl: string, args: Domain[], expected: Case['expected'], error = 0.05): Case {
  const spatial = /\bat\b/.test(wgsl);
  return {
    ...TEXTURED,
    name: wgsl,
    body: `return 255 * (${wgsl});`,
    args,
    result: vec(4, F32),
    expected,
    error: () => Array(4).fill(error),
    spatial,
  };
}

const query = (wgsl: string, args: Domain[], expected: Case['expected']): Case => ({
  ...TEXTURED,
  name: wgsl,
  body: `return vec4(${wgsl});`,
  args,
  result: vec(4, U32),
  expected,
});

/** Clear of the edges of texels and of the boundaries between levels. */
const UV = vec(2, { ...F32, edges: [], any: (random) => (random.below(96) - 32 + 0.5) / 32 } as Domain);
const LEVEL: Domain = { ...F32, edges: [], any: (random) => random.below(8) - 2 + random.pick([-0.25, 0, 0.25]) };
const OCTAVE = integers('i32', -1, 5);
/** Four texels of level 0 to a pixel, which selects level 2. */
const SCREEN = 'at / vec2(4, 2) + 0.015625';
const screen = ({ x, y }: Lane) => [(x + 0.5) / 4 + 1 / 64, (y + 0.5) / 2 + 1 / 64];
const GRADIENTS = 'vec2(exp2(f32(b)) / 16, 0), vec2(0, exp2(f32(b)) / 8)';

const TEXTURES = [
  query('textureDimensions(picture), textureDimensions(blank)', [], () => [WIDTH, HEIGHT, 3, 1]),
  query(
    'textureDimensions(picture, a), textureNumLevels(picture), textureNumLevels(blank)',
    [integers('u32', 0, LEVELS - 1)],
    ([[a]]) => [...sizeAt(a), LEVELS, 1],
  ),
  // Out of range, the level and then the coordinates are clamped, taken as unsigned.
  ...[I32, U32].map(({ scalar }) => {
    const low = scalar === 'i32' ? -1 : 0;
    return sampling(
      `textureLoad(picture, vec2<${scalar}>(a), b)`,
      [vec(2, integers(scalar, low, WIDTH)), integers(scalar, low, LEVELS)],
      ([a, [b]]) => {
        const level = Math.min(b >>> 0, LEVELS - 1);
        const [x, y] = sizeAt(level).map((size, i) => Math.min(a[i] >>> 0, size - 1));
        return texel(x, y, level);
      },
    );
  }),
  // In WebGL a load shares its texture unit with a sampler, which must not hide levels from it.
  {
    ...sampling(
      'textureLoad(picture, vec2(0), b) + textureSampleLevel(picture, sharp, a, 3)',
      [UV, integers('i32', 0, LEVELS - 1)],
      ([a, [b]]) => nearest(a, 0).map((each, i) => each + texel(0, 0, b)[i]),
    ),
    samplers: [{ ...filtered('nearest'), mipFilter: 'none' }, filtered('linear')],
  } satisfies Case,
  sampling('textureSampleLevel(picture, sharp, a, b)', [UV, LEVEL], ([a, [b]]) => nearest(a, b)),
  sampling('textureSampleLevel(picture, sharp, a, b, vec2(-8, 3))', [UV, LEVEL], ([a, [b]]) => nearest(a, b, [-8, 3])),
  sampling(
    'textureSampleLevel(picture, soft, a, b)',
    [vec(2, floats(-1, 2)), floats(-1, 5)],
    ([a, [b]]) => trilinear(a, b),
    2,
  ),
  sampling(`textureSampleGrad(picture, sharp, a, ${GRADIENTS})`, [UV, OCTAVE], ([a, [b]]) => nearest(a, b)),
  sampling(`textureSampleGrad(picture, sharp, a, ${GRADIENTS}, vec2(1, -1))`, [UV, OCTAVE], ([a, [b]]) =>
    nearest(a, b, [1, -1]),
  ),
  sampling(`textureSample(picture, sharp, ${SCREEN})`, [], (_, lane) => nearest(screen(lane), 2)),
  sampling(`textureSample(picture, soft, ${SCREEN})`, [], (_, lane) => trilinear(screen(lane), 2), 2),
  sampling(`textureSample(picture, sharp, ${SCREEN}, vec2(7, 1))`, [], (_, lane) => nearest(screen(lane), 2, [7, 1])),
  sampling(`textureSampleBias(picture, sharp, ${SCREEN}, floor(at.x / 2) - 3)`, [], (_, lane) =>
    nearest(screen(lane), (lane.x >> 1) - 1),
  ),
  sampling(`textureSampleBias(picture, sharp, ${SCREEN}, -1, vec2(2, 1))`, [], (_, lane) =>
    nearest(screen(lane), 1, [2, 1]),
  ),
  sampling(
    'outer(sharp, picture, a) + outer(sharp, blank, a) - outer(soft, picture, a) / 2',
    [UV],
    ([a]) => nearest(a, 0).map((each, i) => each - trilinear(a, 0)[i] / 2),
    1,
  ),
];

export const NEIGHBORS: Case[] = [...derivativeCases, AFTER_DISCARD, IN_A_LOOP, ...TEXTURES];
