import { type Checks, expectTexels, times } from './expect.ts';
import { BLUE, GREEN, NONE, RED, rectangle, Sheet, upload } from './sheet.ts';
import { TEXTURE } from './textures.ts';

const WHOLE = /* @__PURE__ */ rectangle(0, 0, 2, 1);
const TINT = '@group(0) @binding(0) var<uniform> tint: vec4f;';

export const ordering = (): Checks => ({
  async 'a frame sees the writes before it, and none after'(device) {
    const [first, second] = times(2, () => new Sheet(device, 2, 1));
    const vertices = upload(device, first.vertices([...WHOLE, ...rectangle(1, 0, 2, 1)], RED));
    const { buffer } = upload(device, new Uint16Array([0, 1, 2, 3, 4, 5]), 'index');
    const draw = { vertexBuffers: [vertices], indices: { buffer, format: 'uint16' } } as const;
    first.paint(WHOLE, NONE, {}, draw).submit();
    device.writeBuffer(vertices.buffer, first.vertices(rectangle(1, 0, 2, 1), GREEN), 6 * 32);
    device.writeBuffer(buffer, new Uint16Array([6, 7, 8, 9, 10, 11]));
    await second.paint(WHOLE, NONE, {}, draw).shows('.g');
    await first.holds(() => RED);
  },

  async 'data and uniforms may be reused as soon as a call returns'(device) {
    const texture = device.createTexture({ width: 1, height: 1, format: 'rgba8unorm' });
    const texel = new Uint8Array(4);
    const sheets = times(3, (i) => {
      const sheet = new Sheet(device, 2, 1);
      device.writeTexture(texture, texel.fill(10 * i + 10));
      texel.fill(0);
      const draw = { textures: [texture], uniformOffsets: [sheet.uniform(new Float32Array([i / 255, 0, 0, 0]))] };
      const declarations = TINT + TEXTURE.replace('binding(0)', 'binding(1)');
      sheet.cover(declarations, 'return tint + textureLoad(t, vec2i(), 0);', {}, draw).submit();
      sheet.uniforms.fill(0);
      sheet.draws.length = 0;
      return sheet;
    });
    for (const [i, sheet] of sheets.entries()) await sheet.holds(() => times(4, (c) => ((c ? 10 : 11) * i + 10) / 255));
  },

  async 'data may be a view into a larger array'(device) {
    const sheet = new Sheet(device, 2, 1);
    const padded = new Float32Array([9, 9, 9, ...sheet.vertices(WHOLE, GREEN), 9]);
    await sheet.paint(WHOLE, NONE, {}, { vertexBuffers: [upload(device, padded.subarray(3, -1))] }).shows('gg');
    device.writeTexture(sheet.target, new Uint8Array([9, 255, 0, 0, 255, 0, 0, 255, 255, 9]).subarray(1, -1));
    await sheet.again().shows('rb');
  },

  async 'a read gives the picture at the time of the call, in an array of its own'(device) {
    const sheet = new Sheet(device, 70, 70);
    const colors = [RED, GREEN, BLUE];
    const reads = colors.map((clear) => device.readPixels(sheet.again({ clear }).submit().target));
    device.release(sheet.target);
    for (const [i, texels] of (await Promise.all(reads)).entries()) expectTexels(sheet.target, texels, () => colors[i]);
  },

  async 'a read fills an array that fits, and no other'(device) {
    const { target } = new Sheet(device, 3, 2).again({ clear: RED }).submit();
    const memory = new Uint8Array(32);
    await device.readPixels(target, memory.subarray(4, 28));
    expectTexels(target, memory.subarray(4, 28), () => RED);
    for (const misfit of [memory, new Float32Array(24)]) {
      expectTexels(target, await device.readPixels(target, misfit), () => RED);
    }
  },

  async 'a release does not affect what is submitted, and a new resource holds zeros'(device) {
    for (let round = 1; round <= 6; round++) {
      const source = new Sheet(device, 8, 8);
      await source.holds(() => NONE);
      const blank = { buffer: device.createBuffer({ usage: 'vertex', size: 192 }), offset: 0 };
      source.paint(rectangle(0, 0, 8, 8), [round / 255, 0, 0, 1]).paint(WHOLE, NONE, {}, { vertexBuffers: [blank] });
      const copy = new Sheet(device, 8, 8);
      copy
        .cover(TEXTURE, 'return textureLoad(t, vec2i(p.xy), 0);', {}, { textures: [source.submit().target] })
        .submit();
      device.writeBuffer(blank.buffer, source.vertices(rectangle(0, 0, 8, 8), GREEN));
      for (const { pipeline, vertexBuffers } of [...source.draws, ...copy.draws])
        for (const resource of [pipeline, ...vertexBuffers.map(({ buffer }) => buffer)]) device.release(resource);
      device.release(source.target);
      await copy.holds(() => [round / 255, 0, 0, 1]);
      device.release(copy.target);
    }
  },

  async 'resources keep their contents while large ones are added'(device) {
    const sheet = new Sheet(device, 2, 1).paint(rectangle(0, 0, 1, 1), RED).submit();
    const later = sheet.again().paint(rectangle(1, 0, 2, 1), BLUE);
    for (let i = 0; i < 3; i++) upload(device, new Uint8Array(2 ** 24).fill(255));
    await later.shows('rb');
  },

  async 'the last of 100,000 small triangles on a pixel wins'(device) {
    const source = /* wgsl */ `
      struct Varyings { @builtin(position) position: vec4f, @location(0) @interpolate(flat) n: u32 }
      @vertex fn place(@builtin(vertex_index) i: u32, @builtin(instance_index) instance: u32) -> Varyings {
        let n = instance * 1000 + i / 3;
        let corner = vec2f(vec2u(n % 128, n / 128 % 128)) + vec2f(vec2u(i % 3 % 2, i % 3 / 2)) * 1.5;
        return Varyings(vec4f(corner.x / 64 - 1, 1 - corner.y / 64, 0.5, 1), n);
      }
      @fragment fn shade(v: Varyings) -> @location(0) f32 { return f32(v.n); }`;
    await new Sheet(device, 128, 128, { format: 'r32float' })
      .draw(source, {}, { count: 3000, instances: 100 })
      .gives((x, y) => [99999 - ((99999 - y * 128 - x) % 16384)]);
  },
});
