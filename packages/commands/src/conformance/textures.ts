import { srgbToLinear } from '@tercet/math';
import type { Device } from '../device.ts';
import { channelsOf } from '../formats.ts';
import type { TextureFormat } from '../resources.ts';
import { type Checks, times } from './expect.ts';
import { BLUE, NONE, RED, rectangle, Sheet } from './sheet.ts';

export const TEXTURE = '@group(0) @binding(0) var t: texture_2d<f32>;';
const LOAD = 'return textureLoad(t, vec2i(p.xy), 0);';
const format = 'rgba32float';

/** IEC 61966-2-1. */

/** For each format: the `i`th number that is stored, and how a shader reads it on channel `c`. */
const CONTENTS: Record<TextureFormat, [stored: (i: number) => number, read: (value: number, c: number) => number]> = {
  rgba8unorm: [(i) => (i * 37) % 256, (value) => value / 255],
  'rgba8unorm-srgb': [(i) => (i * 37) % 256, (value, c) => (c < 3 ? srgbToLinear(value / 255) : value / 255)],
  rgba16float: [(i) => (i - 500) / 4 + 1 / 1024, (value) => Math.round(value * 4) / 4],
  rgba32float: [(i) => (i - 500) * 4099.25, (value) => value],
  r32float: [(i) => (i - 100) * 4099.25, (value) => value],
};

/** A texture of one colour on each level. */
function solid(device: Device, width: number, height: number, ...levels: number[][]) {
  const texture = device.createTexture({ width, height, format: 'rgba8unorm', levels: levels.length });
  levels.forEach((color, level) => {
    const texels = Math.max(1, width >> level) * Math.max(1, height >> level);
    device.writeTexture(texture, new Uint8Array(times(texels, () => color).flat()), level);
  });
  return texture;
}

function formatChecks(): Checks {
  const checks: Checks = {};
  for (const name of Object.keys(CONTENTS) as TextureFormat[]) {
    checks[`${name} is loaded as it was written`] = async (device) => {
      const [stored, read] = CONTENTS[name];
      const channels = channelsOf(name);
      // Half floats of 8 and more are too coarse for the 1/1024 that was added.
      const values = times(19 * 13 * channels, stored).map((v) => (name === 'rgba16float' && Math.abs(v) < 8 ? 8 : v));
      const texture = device.createTexture({ width: 19, height: 13, format: name });
      device.writeTexture(texture, name.endsWith('float') ? new Float32Array(values) : new Uint8Array(values));
      const texel = (i: number) => times(4, (c) => (c < channels ? read(values[i * channels + c], c) : +(c === 3)));
      const sheet = new Sheet(device, 19, 13, { format }).cover(TEXTURE, LOAD, {}, { textures: [texture] });
      await sheet.gives((x, y) => texel(y * 19 + x), name === 'rgba8unorm-srgb' ? 0.5 / 255 : 1e-6);
    };
  }
  return checks;
}

export const textures = (): Checks => ({
  ...formatChecks(),

  async 'a write changes only its region of its level, and the rest holds zeros'(device) {
    const texture = device.createTexture({ width: 9, height: 7, format: 'rgba8unorm', levels: 3 });
    device.writeTexture(texture, new Uint8Array(times(24, (i) => i + 1)), 1, { x: 1, y: 1, width: 3, height: 2 });
    const body = 'let at = vec2i(p.xy); return textureLoad(t, vec2i(at.x % 4, at.y), at.x / 4);';
    await new Sheet(device, 8, 3)
      .cover(TEXTURE, body, {}, { textures: [texture] })
      .gives((x, y) => (x > 4 && y ? times(4, (c) => (((y - 1) * 3 + x - 5) * 4 + c + 1) / 255) : NONE));
  },

  async 'a pass draws to one level of its target, and leaves the others alone'(device) {
    const texture = device.createTexture({ width: 9, height: 7, format: 'rgba8unorm', levels: 3, renderable: true });
    const body = 'let at = vec2i(p.xy); return textureLoad(t, vec2i(at.x % 4, at.y), at.x / 4);';
    const ramp = new Sheet(device, 9, 7, { target: texture, level: 1 }).cover(
      '',
      'return vec4f(floor(p.xy), 255, 255) / 255;',
    );
    ramp.submit();
    await new Sheet(device, 8, 3)
      .cover(TEXTURE, body, {}, { textures: [texture] })
      .gives((x, y) => (x < 4 ? NONE : [(x - 4) / 255, y / 255, 1, 1]));
  },

  async 'a shader sees the size of each level, and how many there are'(device) {
    const texture = solid(device, 13, 5, ...times(4, (level) => [level, 0, 0, 0]));
    const size = 'vec2f(textureDimensions(t, u32(p.x)))';
    const body = `return vec4f(${size}, f32(textureNumLevels(t)), textureLoad(t, vec2u(), u32(p.x)).r * 255);`;
    await new Sheet(device, 4, 1, { format })
      .cover(TEXTURE, body, {}, { textures: [texture] })
      .gives((x) => [[13, 6, 3, 1][x], [5, 2, 1, 1][x], 4, x], 1e-5);
  },

  async 'one pipeline takes textures of other sizes and formats from draw to draw'(device) {
    const floats = device.createTexture({ width: 5, height: 1, format: 'rgba32float' });
    device.writeTexture(floats, new Float32Array(times(5, () => [0, 1, 0, 1]).flat()));
    const [red, blue] = [solid(device, 4, 4, [255, 0, 0, 255]), solid(device, 7, 1, [0, 0, 255, 255])];
    const sheet = new Sheet(device, 4, 1);
    for (const [x, texture] of [red, floats, blue, red].entries())
      sheet.cover(TEXTURE, LOAD, {}, { textures: [texture], scissor: { x, y: 0, width: 1, height: 1 } });
    await sheet.shows('rgbr');
  },

  async 'sixteen are bound in the order of declaration'(device) {
    const declarations = times(16, (i) => `@group(${i % 3}) @binding(${20 - i}) var t${i}: texture_2d<f32>;`).join('');
    const body = `var all = array(${times(16, (i) => `textureLoad(t${i}, vec2i(), 0)`)}); return all[u32(p.x)];`;
    await new Sheet(device, 16, 1)
      .cover(declarations, body, {}, { textures: times(16, (i) => solid(device, 1, 1, [i, 2 * i, 0, 255])) })
      .gives((x) => [x / 255, (2 * x) / 255, 0, 1]);
  },

  async 'the vertex stage loads from them'(device) {
    const source = /* wgsl */ `${TEXTURE}
      @vertex fn place(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f { return textureLoad(t, vec2u(i, 0), 0); }
      @fragment fn shade() -> @location(0) vec4f { return vec4f(0, 1, 0, 1); }`;
    const corners = device.createTexture({ width: 3, height: 1, format });
    device.writeTexture(corners, new Float32Array([0, 0, 0, 1, 3, 0, 0, 1, 0, 3, 0, 1]));
    await new Sheet(device, 2, 2).draw(source, {}, { textures: [corners] }).shows('.g', '..');
  },

  async 'what a pass draws is read the same way up by the next, in one frame'(device) {
    for (const name of ['rgba8unorm', 'rgba16float', 'rgba32float'] as const) {
      const samples = name === 'rgba32float' ? 1 : 4;
      const first = new Sheet(device, 70, 67, { format: name, samples, clear: BLUE }).paint(rectangle(0, 0, 9, 2), RED);
      const turned = 'return textureLoad(t, vec2i(p.yx), 0);';
      const second = new Sheet(device, 67, 70).cover(TEXTURE, turned, {}, { textures: [first.target] });
      const third = first.again().cover(TEXTURE, turned.replace(');', ').bgra;'), {}, { textures: [second.target] });
      device.submit({ passes: [first, second, third], uniforms: new Uint8Array(0) });
      await second.holds((x, y) => (x < 2 && y < 9 ? RED : BLUE));
      await third.holds((x, y) => (x < 9 && y < 2 ? BLUE : RED));
    }
  },
});
