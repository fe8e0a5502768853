import type { DepthState } from '../resources.ts';
import type { Checks } from './expect.ts';
import { BLUE, COVER, GREEN, type Point, RED, rectangle, Sheet } from './sheet.ts';

const test = (compare: DepthState['compare'], write = true) => ({ depth: { compare, write } });
const row = (...depths: number[]) => depths.flatMap((depth, x) => rectangle(x, 0, x + 1, 1, depth));

/** Where a draw at 0.25, 0.5 and 0.75 passes over a depth of 0.5. */
const PASSES = { always: 'ggg', greater: 'rrg', 'greater-equal': 'rgg', less: 'grr', 'less-equal': 'ggr' } as const;

const WRITES_DEPTH = /* wgsl */ `${COVER}
struct Result { @location(0) color: vec4f, @builtin(frag_depth) depth: f32 }
@fragment fn shade(@builtin(position) p: vec4f) -> Result { return Result(vec4f(0, 1, 0, 1), p.x / 2 - 0.5); }`;

export const depth = (): Checks => ({
  async 'each comparison passes what it names'(device) {
    for (const samples of [1, 4] as const) {
      for (const [compare, picture] of Object.entries(PASSES)) {
        await new Sheet(device, 3, 1, { depth: true, samples })
          .paint(row(0.5, 0.5, 0.5), RED, test('always'))
          .paint(row(0.25, 0.5, 0.75), GREEN, test(compare as keyof typeof PASSES))
          .shows(picture);
      }
    }
  },

  async 'starts at 0 in every pass'(device) {
    const first = new Sheet(device, 2, 1, { depth: true }).paint(row(1, 1), RED, test('greater'));
    await first.paint(row(0, 0), BLUE, test('always', false)).shows('bb');
    await first.again({ depth: true }).paint(row(0, 0.001), GREEN, test('greater')).shows('bg');
  },

  'is not written when writing is off, or there is no test': (device) =>
    new Sheet(device, 3, 1, { depth: true })
      .paint(row(0.9), RED, test('greater'))
      .paint(row(0.95, 0.9), RED, test('greater', false))
      .paint(rectangle(2, 0, 3, 1, 0.9), RED)
      .paint(row(0.5, 0.5, 0.5), GREEN, test('greater'))
      .shows('rgg'),

  'is ignored by a pipeline with no test': (device) =>
    new Sheet(device, 2, 1, { depth: true })
      .paint(row(0.9, 0.9), RED, test('greater'))
      .paint(row(0.1), GREEN)
      .shows('gr'),

  'is linear on screen, whatever w is': (device) =>
    new Sheet(device, 8, 1, { depth: true })
      .paint(rectangle(0, 0, 8, 1, 0.625), RED, test('greater'))
      .paint(
        rectangle(0, 0, 8, 1).map(([x, y]): Point => [x, y, x / 8, 1 + x]),
        GREEN,
        test('greater'),
      )
      .shows('rrrrrggg'),

  'tells apart depths that differ by 2⁻²⁰': (device) =>
    new Sheet(device, 2, 1, { depth: true })
      .paint(row(0.25, 0.25), RED, test('greater'))
      .paint(row(0.25 - 2 ** -20, 0.25 + 2 ** -20), GREEN, test('greater-equal'))
      .shows('rg'),

  'a discarded pixel writes none': (device) =>
    new Sheet(device, 4, 1, { depth: true })
      .cover('', 'if (p.x < 1 || p.x > 3) { discard; } return vec4f(1, 0, 0, 1);', test('greater'))
      .paint(rectangle(0, 0, 4, 1, 0.25), GREEN, test('greater'))
      .shows('grrg'),

  async 'frag_depth is clamped, tested and written in place of the triangle’s'(device) {
    for (const samples of [1, 4] as const) {
      // The shader gives -0.25, 0.25, 0.75 and 1.25.
      const sheet = () => new Sheet(device, 4, 1, { depth: true, samples });
      const tested = sheet().paint(row(0, 0.4, 0.6, 1), RED, test('always'));
      await tested.draw(WRITES_DEPTH, test('greater-equal')).shows('grgg');
      const written = sheet().draw(WRITES_DEPTH, test('always'));
      await written.paint(row(0, 0.3, 0.7, 1), BLUE, test('greater-equal')).shows('bbgb');
    }
  },
});
