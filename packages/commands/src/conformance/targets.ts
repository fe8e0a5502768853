import { type Checks, times } from './expect.ts';
import { COVER, type Color, GREEN, NONE, RED, rectangle, Sheet } from './sheet.ts';

const FORMATS = ['rgba8unorm', 'rgba16float', 'rgba32float', 'r32float'] as const;

export const targets = (): Checks => ({
  async 'a new one holds zeros'(device) {
    for (const format of FORMATS) await new Sheet(device, 5, 3, { format }).holds(() => NONE);
  },

  async 'a clear is stored as given, in every format'(device) {
    const clear: Color = [0.75, 1, 0.125, 0.25];
    for (const format of FORMATS) await new Sheet(device, 5, 3, { format, clear }).gives(() => clear);
    for (const format of ['rgba8unorm', 'rgba16float'] as const)
      await new Sheet(device, 5, 3, { format, samples: 4, clear }).gives(() => clear);
  },

  async 'bytes are clamped, and floats are not'(device) {
    const wide: Color = [-2, 1000, 0.25, 1.5];
    for (const format of FORMATS) {
      await new Sheet(device, 2, 2, { format, clear: wide }).gives(() => wide);
      await new Sheet(device, 2, 2, { format }).cover('', `return vec4f(${wide});`).gives(() => wide);
    }
  },

  'colours are rounded to the nearest byte': (device) =>
    new Sheet(device, 256, 1)
      .cover('', 'return (floor(p.x) + vec4f(0, 0.35, -0.35, 0.65)) / 255;')
      .gives((x) => [x / 255, x / 255, x / 255, (x + 1) / 255]),

  'rgba16float keeps 11 bits, and small values': (device) =>
    new Sheet(device, 64, 1, { format: 'rgba16float' })
      .cover('', 'let x = floor(p.x); return vec4f(1 + x / 1024, -65504 + 32 * x, (x + 1) / 16384, 2048.25);')
      .gives((x) => [1 + x / 1024, -65504 + 32 * x, (x + 1) / 16384, 2048]),

  'r32float takes a single number': (device) =>
    new Sheet(device, 3, 2, { format: 'r32float' })
      .draw(`${COVER} @fragment fn shade(@builtin(position) p: vec4f) -> @location(0) f32 { return p.x - p.y * 1e6; }`)
      .gives((x, y) => [x + 0.5 - (y + 0.5) * 1e6]),

  async 'rows are read from the top, with no padding, at any size'(device) {
    for (const format of FORMATS) {
      for (const [width, height] of [
        [1, 1],
        [1, 70],
        [67, 1],
        [129, 65],
      ]) {
        const sheet = new Sheet(device, width, height, { format }).cover('', 'return floor(p.xyyx) / 256;');
        await sheet.gives((x, y) => [x / 256, y / 256, y / 256, x / 256]);
      }
    }
  },

  async 'one of 2,048 pixels on a side is within the limits, and is drawn to its end'(device) {
    for (const [width, height] of [
      [2048, 2],
      [2, 2048],
    ]) {
      const sheet = new Sheet(device, width, height).paint(rectangle(width - 1, height - 1, width, height), RED);
      await sheet.gives((x, y) => (x === width - 1 && y === height - 1 ? RED : NONE));
    }
  },

  async 'a pass with no clear draws over what was drawn or written'(device) {
    for (const format of FORMATS) {
      const sheet = new Sheet(device, 3, 2, { format }).paint(rectangle(0, 0, 3, 1), RED).submit();
      const ones = times(format === 'r32float' ? 1 : 4, () => 1);
      const texel = format === 'rgba8unorm' ? new Uint8Array(4).fill(255) : new Float32Array(ones);
      device.writeTexture(sheet.target, texel, 0, { x: 2, y: 1, width: 1, height: 1 });
      const rows = [
        [RED, GREEN, RED],
        [NONE, GREEN, ones],
      ];
      await sheet
        .again()
        .paint(rectangle(1, 0, 2, 2), GREEN)
        .gives((x, y) => rows[y][x]);
    }
  },
});
