import { type Checks, times } from './expect.ts';
import { Sheet } from './sheet.ts';

const format = 'rgba32float';
const column = (x: number) => ({ x, y: 0, width: 1, height: 1 });

/** Its members start at the words 0, 4, 7, 8, 12, 24 and 28. */
const BLOCK = /* wgsl */ `
struct Block { a: f32, b: vec3f, c: f32, d: mat2x2f, e: mat3x3f, f: vec2f, g: array<vec4f, 2> }
@group(0) @binding(0) var<uniform> u: Block;`;

const BOTH_STAGES = /* wgsl */ `
@group(2) @binding(5) var<uniform> tint: vec2f;
@group(0) @binding(1) var<uniform> unused: vec4f;
@group(2) @binding(0) var<uniform> whole: vec2i;
@group(0) @binding(0) var<uniform> shift: f32;
@vertex fn place(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
  return vec4f(f32(i & 1) * 4 + shift, f32(i >> 1) * 4 - 1, 0.5, 1);
}
@fragment fn shade() -> @location(0) vec4f { return vec4f(tint, vec2f(whole)); }`;

export const uniforms = (): Checks => ({
  async 'blocks have WGSL’s layout'(device) {
    const sheet = new Sheet(device, 3, 1, { format });
    const uniformOffsets = [sheet.uniform(new Float32Array(times(36, (i) => i)))];
    const body = 'var rows = array(vec4f(u.a, u.b), vec4f(u.c, u.d[1], u.e[2].y), vec4f(u.f, u.g[u32(p.x) - 1].zw));';
    const rows = [
      [0, 4, 5, 6],
      [7, 10, 11, 21],
      [24, 25, 34, 35],
    ];
    await sheet.cover(BLOCK, `${body} return rows[u32(p.x)];`, {}, { uniformOffsets }).gives((x) => rows[x]);
  },

  async 'offsets follow the order of declaration, whatever the groups and bindings'(device) {
    const sheet = new Sheet(device, 2, 1, { format });
    const blocks = [new Float32Array([1, 2]), new Float32Array(4), new Int32Array([-3, 4]), new Float32Array([0])];
    const uniformOffsets = blocks.map((block) => sheet.uniform(block));
    await sheet.draw(BOTH_STAGES, {}, { uniformOffsets }).gives((x) => (x ? [1, 2, -3, 4] : [0, 0, 0, 0]));
  },

  async 'each of many draws has its own'(device) {
    for (const count of [3, 600]) {
      const sheet = new Sheet(device, count, 1, { format });
      for (let x = 0; x < count; x++) {
        const draw = { uniformOffsets: [sheet.uniform(new Float32Array([x, -x, count, 1]))], scissor: column(x) };
        sheet.cover('@group(0) @binding(0) var<uniform> u: vec4f;', 'return u;', {}, draw);
      }
      await sheet.gives((x) => [x, -x, count, 1]);
    }
  },

  async 'a block of 16 KiB is indexed by each pixel'(device) {
    const sheet = new Sheet(device, 32, 32, { format });
    const uniformOffsets = [sheet.uniform(new Float32Array(times(4096, (i) => i)))];
    const table = '@group(0) @binding(0) var<uniform> table: array<vec4f, 1024>;';
    sheet.cover(table, 'return table[u32(p.x) * 32 + u32(p.y)];', {}, { uniformOffsets });
    await sheet.gives((x, y) => times(4, (c) => 4 * (x * 32 + y) + c));
  },

  async 'overrides belong to their pipeline'(device) {
    const declarations = 'override gain = 2.0; @id(7) override on: bool; override count: u32 = 1;';
    const body = 'return vec4f(gain, f32(on), f32(count), 1);';
    await new Sheet(device, 2, 1, { format })
      .cover(declarations, body, { overrides: { on: 1, count: 5 } }, { scissor: column(0) })
      .cover(declarations, body, { overrides: { on: 0, gain: -0.5 } }, { scissor: column(1) })
      .gives((x) => (x ? [-0.5, 0, 1, 1] : [2, 1, 5, 1]));
  },
});
