import { srgbToLinear } from '@tercet/math';
import type { Device } from '../device.ts';
import type { Filter, SamplerState, TextureFormat, Wrap } from '../resources.ts';
import { type Checks, clamp, seeded, times } from './expect.ts';
import { Sheet } from './sheet.ts';
import { TEXTURE } from './textures.ts';

const SAMPLED = `${TEXTURE} @group(0) @binding(1) var s: sampler;`;
const WRAPS = ['repeat', 'clamp', 'mirror'] as const;
const FILTERS = ['nearest', 'linear'] as const;
/** Drivers filter with 8-bit weights. */
const TOLERANCE = 1.5 / 255;
const format = 'rgba32float';

interface Level {
  readonly width: number;
  readonly height: number;
  /** As a shader reads them. */
  readonly values: readonly number[];
}

const sampler = (state: Partial<SamplerState>): SamplerState => ({
  magFilter: 'linear',
  minFilter: 'linear',
  mipFilter: 'none',
  wrapU: 'repeat',
  wrapV: 'repeat',
  ...state,
});

/** A texture with unrelated noise on each level. */
function noise(device: Device, width: number, height: number, count = 1, name: TextureFormat = 'rgba8unorm') {
  const random = seeded(width * 100 + height);
  const texture = device.createTexture({ width, height, format: name, levels: count });
  const levels = times(count, (level): Level => {
    const size = { width: Math.max(1, width >> level), height: Math.max(1, height >> level) };
    const bytes = times(size.width * size.height * 4, () => random(256));
    const half = name === 'rgba16float';
    const values = bytes.map((byte, i) => {
      if (half) return byte / 128 - 0.5;
      return name === 'rgba8unorm-srgb' && i % 4 < 3 ? srgbToLinear(byte / 255) : byte / 255;
    });
    device.writeTexture(texture, half ? new Float32Array(values) : new Uint8Array(bytes), level);
    return { ...size, values };
  });
  return { draw: { textures: [texture] }, levels };
}

function wrap(mode: Wrap, index: number, size: number): number {
  const phase = ((index % (2 * size)) + 2 * size) % (2 * size);
  if (mode === 'clamp') return clamp(index, 0, size - 1);
  return mode === 'repeat' ? phase % size : Math.min(phase, 2 * size - 1 - phase);
}

const mix = (a: readonly number[], b: readonly number[], t: number) => a.map((value, c) => value + (b[c] - value) * t);

function filterLevel({ width, height, values }: Level, state: SamplerState, filter: Filter, u: number, v: number) {
  const texel = (x: number, y: number) =>
    times(4, (c) => values[(wrap(state.wrapV, y, height) * width + wrap(state.wrapU, x, width)) * 4 + c]);
  if (filter === 'nearest') return texel(Math.floor(u * width), Math.floor(v * height));
  const [x, y] = [u * width - 0.5, v * height - 0.5];
  const [left, top] = [Math.floor(x), Math.floor(y)];
  const across = (row: number) => mix(texel(left, row), texel(left + 1, row), x - left);
  return mix(across(top), across(top + 1), y - top);
}

/** Sampling as the Vulkan specification defines it, at a given level of detail. */
function sample(levels: readonly Level[], state: SamplerState, u: number, v: number, detail = 0): number[] {
  const filter = detail > 0 ? state.minFilter : state.magFilter;
  const at = (level: number) => filterLevel(levels[level], state, filter, u, v);
  const level = state.mipFilter === 'none' ? 0 : clamp(detail, 0, levels.length - 1);
  return state.mipFilter === 'linear'
    ? mix(at(Math.floor(level)), at(Math.ceil(level)), level % 1)
    : at(Math.round(level));
}

/** Coordinates from -1.5 to 2.5 over 32 pixels, which stay clear of the borders between texels. */
const UV = 'let uv = (p.xy + 0.25) / 8 - 1.5;';
const uvAt = (x: number, y: number) => [(x + 0.75) / 8 - 1.5, (y + 0.75) / 8 - 1.5] as const;

function wrapChecks(): Checks {
  const checks: Checks = {};
  for (const filter of FILTERS) {
    for (const [i, wrapU] of WRAPS.entries()) {
      const state = sampler({ magFilter: filter, minFilter: filter, wrapU, wrapV: WRAPS[(i + 1) % 3] });
      checks[`${filter}, with ${wrapU} across and ${state.wrapV} down, at any size`] = async (device) => {
        const sheet = new Sheet(device, 32, 32, { format });
        for (const [width, height] of [
          [4, 8],
          [5, 3],
          [1, 1],
        ]) {
          const { draw, levels } = noise(device, width, height);
          sheet.cover(SAMPLED, `${UV} return textureSample(t, s, uv);`, { samplers: [state] }, draw);
          await sheet.gives((x, y) => sample(levels, state, ...uvAt(x, y)), TOLERANCE);
        }
      };
    }
  }
  return checks;
}

function mipChecks(): Checks {
  const checks: Checks = {};
  for (const mipFilter of ['none', ...FILTERS] as const) {
    checks[`a given level, with the mip filter ${mipFilter}, chooses between the other two filters`] = async (
      device,
    ) => {
      const { draw, levels } = noise(device, 13, 6, 4);
      for (const [magFilter, minFilter] of [FILTERS, FILTERS.toReversed()]) {
        const state = sampler({ magFilter, minFilter, mipFilter, wrapV: 'mirror' });
        // From -0.875 up to past the last level, and never half way between two.
        const body = `${UV} return textureSampleLevel(t, s, uv, floor(p.y / 2) / 4 - 0.875);`;
        await new Sheet(device, 32, 40, { format })
          .cover(SAMPLED, body, { samplers: [state] }, draw)
          .gives((x, y) => sample(levels, state, ...uvAt(x, y), (y >> 1) / 4 - 0.875), TOLERANCE);
      }
    };
  }
  return checks;
}

export const sampling = (): Checks => ({
  ...wrapChecks(),
  ...mipChecks(),

  async 'sRGB texels are filtered in linear light, and half floats beyond 0 to 1'(device) {
    for (const name of ['rgba8unorm-srgb', 'rgba16float'] as const) {
      const { draw, levels } = noise(device, 5, 6, 2, name);
      const state = sampler({ mipFilter: 'linear' });
      await new Sheet(device, 32, 32, { format })
        .cover(SAMPLED, `${UV} return textureSampleLevel(t, s, uv, 0.25);`, { samplers: [state] }, draw)
        .gives((x, y) => sample(levels, state, ...uvAt(x, y), 0.25), 2 * TOLERANCE);
    }
  },

  async 'the level follows the larger derivative, a bias, or given gradients'(device) {
    const { draw, levels } = noise(device, 64, 32, 7);
    const state = sampler({ mipFilter: 'linear' });
    // A pixel spans 8 texels across and 4 down.
    const details = {
      'textureSample(t, s, uv)': 3,
      'textureSampleBias(t, s, uv, -2)': 1,
      'textureSampleBias(t, s, uv, 1)': 4,
      'textureSampleGrad(t, s, uv, vec2f(1.0 / 64, 0), vec2f(0, 4.0 / 32))': 2,
      'textureSampleGrad(t, s, uv, vec2f(0, -0.25 / 32), vec2f(0.5 / 64, 0))': -1,
    };
    for (const [call, detail] of Object.entries(details)) {
      await new Sheet(device, 16, 16, { format })
        .cover(SAMPLED, `${UV} return ${call};`, { samplers: [state] }, draw)
        .gives((x, y) => sample(levels, state, ...uvAt(x, y), detail), TOLERANCE);
    }
  },

  async 'an offset moves by whole texels before wrapping'(device) {
    const { draw, levels } = noise(device, 5, 7);
    const state = sampler({ wrapU: 'clamp' });
    await new Sheet(device, 32, 32, { format })
      .cover(SAMPLED, `${UV} return textureSample(t, s, uv, vec2i(2, -3));`, { samplers: [state] }, draw)
      .gives((x, y) => sample(levels, state, uvAt(x, y)[0] + 2 / 5, uvAt(x, y)[1] - 3 / 7), TOLERANCE);
  },

  async 'one texture is used with two samplers, and in the vertex stage'(device) {
    const { draw, levels } = noise(device, 5, 3);
    const samplers = [sampler({}), sampler({ magFilter: 'nearest', minFilter: 'nearest', wrapU: 'clamp' })];
    const source = /* wgsl */ `${SAMPLED} @group(1) @binding(0) var other: sampler;
      struct Varyings { @builtin(position) position: vec4f, @location(0) early: vec2f }
      @vertex fn place(@builtin(vertex_index) i: u32) -> Varyings {
        let early = textureSampleLevel(t, s, vec2f(0.25, 0.75), 0).ba;
        return Varyings(vec4f(f32(i & 1) * 4 - 1, f32(i >> 1) * 4 - 1, 0.5, 1), early);
      }
      @fragment fn shade(@builtin(position) p: vec4f, @location(0) early: vec2f) -> @location(0) vec4f {
        ${UV} return vec4f(textureSample(t, s, uv).r, textureSample(t, other, uv).g, early);
      }`;
    const early = sample(levels, samplers[0], 0.25, 0.75).slice(2);
    await new Sheet(device, 32, 32, { format })
      .draw(source, { samplers }, draw)
      .gives((x, y) => [...samplers.map((state, c) => sample(levels, state, ...uvAt(x, y))[c]), ...early], TOLERANCE);
  },
});
