import type { BlendFactor } from '../resources.ts';
import { type Checks, times } from './expect.ts';
import { ADD, type Color, rectangle, Sheet } from './sheet.ts';

const SOURCE: Color = [0.2, 0.6, 0.4, 0.8];
const DESTINATION: Color = [0.6, 0.2, 0.8, 0.4];
const OVER = { src: 'one', dst: 'one-minus-src-alpha' } as const;

function factors(c: number): Record<BlendFactor, number> {
  const [src, srcAlpha, dst, dstAlpha] = [SOURCE[c], SOURCE[3], DESTINATION[c], DESTINATION[3]];
  return {
    zero: 0,
    one: 1,
    src,
    dst,
    'src-alpha': srcAlpha,
    'dst-alpha': dstAlpha,
    'one-minus-src': 1 - src,
    'one-minus-dst': 1 - dst,
    'one-minus-src-alpha': 1 - srcAlpha,
    'one-minus-dst-alpha': 1 - dstAlpha,
  };
}

export const blending = (): Checks => ({
  async 'every factor works in each of the four places'(device) {
    const names = Object.keys(factors(0)) as BlendFactor[];
    const blends = names.map((src, i) => ({
      color: { src, dst: names[(i + 3) % 10] },
      alpha: { src: names[(i + 5) % 10], dst: names[(i + 9) % 10] },
    }));
    for (const format of ['rgba8unorm', 'rgba16float'] as const) {
      const sheet = new Sheet(device, 10, 1, { format, clear: DESTINATION });
      for (const [x, blend] of blends.entries()) sheet.paint(rectangle(x, 0, x + 1, 1), SOURCE, { blend });
      const blended = (x: number, c: number) => {
        const { src, dst } = blends[x][c < 3 ? 'color' : 'alpha'];
        return SOURCE[c] * factors(c)[src] + DESTINATION[c] * factors(c)[dst];
      };
      await sheet.gives((x) => times(4, (c) => blended(x, c)), format === 'rgba8unorm' ? 0.5 : 0.002);
    }
  },

  'without it, colour and alpha are replaced': (device) =>
    new Sheet(device, 2, 1, { clear: DESTINATION })
      .paint(rectangle(0, 0, 2, 1), SOURCE, { blend: ADD })
      .paint(rectangle(0, 0, 2, 1), SOURCE)
      .gives(() => SOURCE),

  async 'the source is clamped for bytes, and not for floats'(device) {
    const results = { rgba8unorm: [1, 0, 0.25, 1], rgba16float: [2.4, -1.2, -0.55, 1.6] };
    for (const format of ['rgba8unorm', 'rgba16float'] as const) {
      const blend = { color: OVER, alpha: OVER };
      await new Sheet(device, 1, 1, { format, clear: DESTINATION })
        .paint(rectangle(0, 0, 1, 1), [3, -1, 0.25, 2], { blend })
        .gives(() => results[format], 0.004);
    }
  },

  async 'the triangles of a draw blend in order'(device) {
    const colors = times(300, (i): Color => [(i % 3) / 4, (i % 5) / 8, (i % 7) / 12, 0.5]);
    const sheet = new Sheet(device, 150, 70, { format: 'rgba16float' });
    const layers = colors.flatMap((_, i) => rectangle(i / 2 - 0.25, 0, 150, 70));
    sheet.paint(layers, (vertex) => colors[Math.floor(vertex / 6)], { blend: { color: OVER, alpha: OVER } });
    const columns = times(150, (x) =>
      times(4, (c) => colors.slice(0, 2 * x + 2).reduce((under, color) => color[c] + under / 2, 0)),
    );
    await sheet.gives((x) => columns[x], 0.003);
  },
});
