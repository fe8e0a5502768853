import { vertexFormatInfo } from '../formats.ts';
import type { VertexFormat, VertexLayout } from '../resources.ts';
import { type Checks, times } from './expect.ts';
import { BLUE, GREEN, NONE, RED, rectangle, Sheet, upload } from './sheet.ts';

/** Four stored components for each family of formats, and what a shader reads from them. */
const families = (): Record<string, [stored: ArrayBufferView, read: number[], widths: string[]]> => ({
  float32: [new Float32Array([1.5, -2.25, 1e10, 0.125]), [1.5, -2.25, 1e10, 0.125], ['', 'x2', 'x3', 'x4']],
  uint32: [new Uint32Array([7, 2 ** 31, 65537, 3]), [7, 2 ** 31, 65537, 3], ['', 'x2', 'x3', 'x4']],
  sint32: [new Int32Array([-7, 2 ** 30, -65537, 3]), [-7, 2 ** 30, -65537, 3], ['', 'x2', 'x3', 'x4']],
  unorm8: [new Uint8Array([0, 51, 204, 255]), [0, 0.2, 0.8, 1], ['x4']],
  snorm8: [new Int8Array([-128, -127, 64, 127]), [-1, -1, 64 / 127, 1], ['x4']],
  uint8: [new Uint8Array([1, 128, 255, 9]), [1, 128, 255, 9], ['x4']],
  unorm16: [new Uint16Array([13107, 65535, 0, 52428]), [0.2, 1, 0, 0.8], ['x2', 'x4']],
  snorm16: [new Int16Array([-32768, 16384, -32767, 32767]), [-1, 16384 / 32767, -1, 1], ['x2', 'x4']],
  uint16: [new Uint16Array([65535, 2, 32768, 300]), [65535, 2, 32768, 300], ['x2', 'x4']],
});

/** Gives each triangle one flat value, and puts it over the pixel in column `column` of a row of `width`. */
const cells = (inputs: string, column: string, value: string, width: number) => /* wgsl */ `
struct Varyings { @builtin(position) position: vec4f, @location(0) @interpolate(flat) value: vec4f }
@vertex fn place(@builtin(vertex_index) i: u32, @builtin(instance_index) n: u32, ${inputs}) -> Varyings {
  let x = f32(${column}) + f32(i % 3) / 2;
  return Varyings(vec4f(x * 2 / ${width} - 1, f32(i % 3 % 2) * 2 - 1, 0.5, 1), vec4f(${value}));
}
@fragment fn shade(v: Varyings) -> @location(0) vec4f { return v.value; }`;

const single = (format: VertexFormat, step: VertexLayout['step'], stride: number, location = 0, offset = 0) => ({
  stride,
  step,
  attributes: [{ location, format, offset }],
});

const format = 'rgba32float';

function formatChecks(): Checks {
  const checks: Checks = {};
  for (const [family, [stored, read, widths]] of Object.entries(families())) {
    checks[`${family} attributes are read, with 0, 0, 1 for what they lack`] = async (device) => {
      const type = family.startsWith('uint') ? 'vec4u' : family.startsWith('sint') ? 'vec4i' : 'vec4f';
      for (const width of widths) {
        const name = (family + width) as VertexFormat;
        const { bytes, components } = vertexFormatInfo(name);
        // Each element is four bytes of padding and the attribute, so that the last one ends with the buffer.
        const element = [255, 255, 255, 255, ...new Uint8Array(stored.buffer, 0, bytes)];
        const vertexBuffers = [upload(device, new Uint8Array(times(3, () => element).flat()))];
        for (const step of ['vertex', 'instance'] as const) {
          const vertexLayouts = [single(name, step, 4 + bytes, 0, 4)];
          await new Sheet(device, 1, 1, { format })
            .draw(cells(`@location(0) a: ${type}`, '0', 'a', 1), { vertexLayouts }, { vertexBuffers })
            .gives(() => read.map((value, c) => (c < components ? value : +(c === 3))), 1e-6);
        }
      }
    };
  }
  return checks;
}

export const vertices = (): Checks => ({
  ...formatChecks(),

  'vertex_index counts from the first vertex': (device) =>
    new Sheet(device, 4, 1, { format })
      .draw(cells('', 'i / 3', 'f32(i), f32(n), 0, 1', 4), {}, { first: 3, count: 6 })
      .gives((x) => (x % 3 ? [3 * x, 0, 0, 1] : NONE)),

  async 'a draw takes its range of indices, and vertex_index is the index'(device) {
    for (const [name, array, base] of [
      ['uint16', Uint16Array, 65520],
      ['uint32', Uint32Array, 99996],
    ] as const) {
      const list = [0, 9, 10, 11, 4, 5, 3, 6, 7, 8].map((index) => base + index);
      const indices = { buffer: upload(device, new array(list), 'index').buffer, format: name };
      const vertexBuffers = [upload(device, new Float32Array(times(base + 12, (i) => -i)))];
      const source = cells('@location(0) a: f32', 'i / 3 % 4', 'f32(i), a, 0, 1', 4);
      const state = { vertexLayouts: [single('float32', 'vertex', 4)] };
      const firsts = [0, base + 4, 0, base + 9];
      await new Sheet(device, 4, 1, { format })
        .draw(source, state, { vertexBuffers, indices, first: 1, count: 6 })
        .gives((x) => (firsts[x] ? [firsts[x], -firsts[x], 0, 1] : NONE));
    }
  },

  async 'instances step their own buffers, from each binding’s offset'(device) {
    const source = cells('@location(3) a: f32, @location(15) b: vec2f', 'n', 'a, b, f32(n)', 300);
    const vertexLayouts = [single('float32x2', 'instance', 12, 15, 4), single('float32', 'vertex', 4, 3)];
    const counting = upload(device, new Float32Array(times(1000, (i) => i)));
    const vertexBuffers = [8, 20].map((offset) => ({ ...counting, offset }));
    const indices = { buffer: upload(device, new Uint16Array([0, 1, 2]), 'index').buffer, format: 'uint16' } as const;
    for (const indexed of [{}, { indices }]) {
      await new Sheet(device, 300, 1, { format })
        .draw(source, { vertexLayouts }, { vertexBuffers, instances: 299, ...indexed })
        .gives((x) => (x < 299 ? [5, 3 * x + 3, 3 * x + 4, x] : NONE));
    }
  },

  async 'draws of one pipeline switch buffers, offsets and indices'(device) {
    const sheet = new Sheet(device, 4, 1);
    const boxes = (...columns: number[]) => columns.flatMap((x) => rectangle(x, 0, x + 1, 1));
    const both = upload(
      device,
      sheet.vertices(boxes(0, 1, 3), (i) => (i < 6 ? RED : GREEN)),
    );
    const { buffer } = upload(device, new Uint32Array([12, 13, 14, 15, 16, 17]), 'index');
    await sheet
      .paint([], NONE, {}, { vertexBuffers: [both], count: 6 })
      .paint(boxes(2), BLUE)
      .paint([], NONE, {}, { vertexBuffers: [both], count: 6, indices: { buffer, format: 'uint32' } })
      .paint([], NONE, {}, { vertexBuffers: [{ ...both, offset: 6 * 32 }], count: 6 })
      .shows('rgbg');
  },

  async 'fourteen attributes come from eight buffers'(device) {
    // The two built-in indices count among the sixteen inputs.
    const inputs = times(14, (i) => `@location(${i}) a${i}: f32`).join(', ');
    const digits = (from: number) => times(7, (k) => `a${from + k} * ${10 ** k}`).join(' + ');
    const vertexLayouts = times(8, (slot): VertexLayout => {
      const locations = slot < 6 ? [slot, slot + 8] : [slot];
      const attributes = locations.map((location, k) => ({ location, format: 'float32', offset: 4 * k }) as const);
      return { stride: 8, step: 'instance', attributes };
    });
    const vertexBuffers = times(8, (slot) => upload(device, new Float32Array([slot + 1, 9 - slot])));
    await new Sheet(device, 1, 1, { format })
      .draw(cells(inputs, '0', `${digits(0)}, ${digits(7)}, 0, 1`, 1), { vertexLayouts }, { vertexBuffers })
      .gives(() => [7654321, 4567898, 0, 1]);
  },

  'a draw of no vertices or no instances draws nothing': (device) =>
    new Sheet(device, 2, 1)
      .paint(rectangle(0, 0, 2, 1), RED, {}, { count: 0 })
      .paint(rectangle(0, 0, 2, 1), RED, {}, { instances: 0 })
      .paint(rectangle(1, 0, 2, 1), GREEN)
      .shows('.g'),
});
