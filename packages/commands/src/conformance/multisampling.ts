import { hits, randomTriangles, SAMPLE_POSITIONS } from './coverage.ts';
import { type Checks, times } from './expect.ts';
import { ADD, BLUE, type Color, GREEN, type Point, painter, RED, rectangle, Sheet } from './sheet.ts';

const samples = 4;
const NEARER = { compare: 'greater', write: true } as const;

export const multisampling = (): Checks => ({
  async 'samples are at the standard positions'(device) {
    // Pixel (x, y) gets a square around the point (x, y) / 8 of itself.
    const around = (x: number, y: number) => rectangle(x - 1 / 16, y - 1 / 16, x + 1 / 16, y + 1 / 16);
    const squares = times(49, (i) => around(((i % 7) + 1) * 1.125, (Math.floor(i / 7) + 1) * 1.125));
    const isSample = (x: number, y: number) => SAMPLE_POSITIONS[4].some(([u, v]) => u * 8 === x && v * 8 === y);
    const sheet = new Sheet(device, 8, 8, { samples }).paint(squares.flat(), RED);
    await sheet.gives((x, y) => (isSample(x, y) ? [0.25, 0, 0, 0.25] : [0, 0, 0, 0]), 0.5);
  },

  async 'a pixel is the mean of its samples'(device) {
    const triangles = randomTriangles(3, 80, 64, 16);
    for (const format of ['rgba8unorm', 'rgba16float'] as const) {
      const step = format === 'rgba8unorm' ? 8 / 255 : 4;
      const sheet = new Sheet(device, 64, 64, { samples, format });
      sheet.paint(triangles.flat(), [step, 0, 0, 0], { blend: ADD });
      await sheet.gives((x, y) => [(hits(triangles, 4, x, y) * step) / 4, 0, 0, 0], format === 'rgba8unorm' ? 0 : 0.1);
    }
  },

  'the fragment stage runs at the centre, even if that is not covered': (device) =>
    new Sheet(device, 2, 1, { samples, format: 'rgba16float' })
      .paint(rectangle(0.75, 0, 1.75, 1), (i) => [[0, 0, 4, 4, 0, 4][i], 0, 0, 0], {
        source: painter('return vec4f(v.color.r, 0, 0, 1);'),
      })
      .gives((x) => (x ? [3 * 0.75, 0, 0, 0.75] : [-1 * 0.25, 0, 0, 0.25]), 0.01),

  async 'depth is tested at each sample'(device) {
    // The slope passes the level rectangle at x = 1.25 and x = 2.5.
    const slope = (cut: number) => rectangle(0, 0, 4, 1).map(([x, y]): Point => [x, y, 0.5 + (x - cut) / 8]);
    for (const [cut, shares] of [
      [1.25, [0, 0.75, 1, 1]],
      [2.5, [0, 0, 0.5, 1]],
    ] as const) {
      const sheet = new Sheet(device, 4, 1, { samples, depth: true });
      sheet.paint(rectangle(0, 0, 4, 1), RED, { depth: NEARER }).paint(slope(cut), GREEN, { depth: NEARER });
      await sheet.gives((x) => [1 - shares[x], shares[x], 0, 1], 0.5);
    }
  },

  'the depth of a sample is taken at its own position': (device) =>
    // The slope is nearer where 2x + y is over 1.75 within the pixel: at the second and fourth samples.
    new Sheet(device, 1, 1, { samples, depth: true })
      .paint(rectangle(0, 0, 1, 1), RED, { depth: NEARER })
      .paint(
        rectangle(0, 0, 1, 1).map(([x, y]): Point => [x, y, 0.5 + (2 * x + y - 1.75) / 8]),
        GREEN,
        { depth: NEARER },
      )
      .gives(() => [0.5, 0.5, 0, 1], 0.5),

  async 'without a clear, every sample starts as the pixel'(device) {
    const first = new Sheet(device, 3, 2, { samples, clear: BLUE }).paint(rectangle(0, 0, 1.5, 1), RED).submit();
    const second = first.again({ samples }).paint(rectangle(0, 0, 1.5, 1), GREEN);
    const top: Color[] = [GREEN, [0.25, 0.5, 0.25, 1], BLUE];
    await second.gives((x, y) => (y ? BLUE : top[x]), 1);
  },

  'discard drops all the samples of a pixel': (device) =>
    new Sheet(device, 4, 1, { samples })
      .cover('', 'if (p.x > 1 && p.x < 3) { discard; } return vec4f(0, 1, 0, 1);')
      .shows('g..g'),
});
