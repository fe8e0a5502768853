import { weightsAt } from './coverage.ts';
import { type Checks, times } from './expect.ts';
import { ADD, GREEN, NONE, type Point, RED, rectangle, Sheet, upload } from './sheet.ts';

export const clipping = (): Checks => ({
  'what is nearer than 1 or farther than 0 is cut away': (device) =>
    new Sheet(device, 8, 2)
      .paint(
        rectangle(0, 0, 8, 2).map(([x, y]): Point => [x, y, (x - 2) / 3]),
        RED,
      )
      .shows('..rrr...', '..rrr...'),

  'depths of exactly 0 and 1 are kept': (device) =>
    new Sheet(device, 4, 1)
      .paint(
        [0, 1, -0.01, 1.01].flatMap((depth, x) => rectangle(x, 0, x + 1, 1, depth)),
        RED,
      )
      .shows('rr..'),

  'a triangle behind the eye draws nothing': (device) =>
    new Sheet(device, 2, 1)
      .paint(
        rectangle(0, 0, 2, 1).map(([x, y]): Point => [x, y, 0.5, -1]),
        RED,
      )
      .paint(rectangle(1, 0, 2, 1), GREEN)
      .shows('.g'),

  async 'a floor that passes behind the eye is cut at the near plane'(device) {
    // A floor one unit below the eye, with the near plane at distance 2. Its colour is its place.
    const corners = rectangle(-64, -8, 64, 16).flatMap(([x, away]) => [x, -1, 2, away, x, away, 0, 1]);
    const vertexBuffers = [upload(device, new Float32Array(corners))];
    const sheet = new Sheet(device, 32, 32, { format: 'rgba32float' }).paint([], NONE, {}, { vertexBuffers, count: 6 });
    await sheet.gives((x, y) => {
      const away = 16 / (y + 0.5 - 16);
      return away >= 2 && away <= 16 ? [((x + 0.5) / 16 - 1) * away, away, 0, 1] : NONE;
    }, 0.05);
  },

  async 'corners far outside the picture leave edges and colours in place'(device) {
    for (const reach of [100, 5000, 1e6]) {
      const triangle: Point[] = [
        [4, 2],
        [4 + reach, 2 + reach / 2],
        [4 - reach / 4, 2 + reach],
      ];
      const sheet = new Sheet(device, 32, 32).paint(triangle, (i) => [triangle[i][0] / 32, triangle[i][1] / 32, 0, 1]);
      await sheet.gives((x, y) => {
        const inside = Math.min(...weightsAt(triangle, x + 0.5, y + 0.5)) * reach;
        if (Math.abs(inside) < 0.1) return undefined;
        return inside > 0 ? [(x + 0.5) / 32, (y + 0.5) / 32, 0, 1] : NONE;
      }, 1);
    }
  },

  async 'clipped triangles that share edges cover each pixel once'(device) {
    const rim = (i: number): Point => {
      const [angle, radius] = [((i % 9) * 2 * Math.PI) / 9, [300, 4e4, 2e6][i % 3]];
      return [radius * Math.cos(angle), radius * Math.sin(angle), 0.5, 1 + (i % 3)];
    };
    const fan = times(9, (i): Point[] => [[20.3, 17.8], rim(i), rim(i + 1)]);
    await new Sheet(device, 61, 47).paint(fan.flat(), [0.2, 0, 0, 0], { blend: ADD }).gives(() => [0.2, 0, 0, 0]);
  },
});
