import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { firstDifference, OVER, openCanvas, seeded } from './canvas.fixture.ts';

const { device, draw } = await openCanvas();
afterAll(() => device.dispose());

test('indices draw what their vertices would, whether they stay close together or not', async () => {
  const counts = fc.oneof(fc.integer({ min: 60, max: 70 }), fc.integer({ min: 1, max: 9000 }));
  const spread = fc.constantFrom(0.1, 0.74, 0.76, 3);
  const kinds = fc.constantFrom(Uint16Array, Uint32Array);
  const property = fc.asyncProperty(counts, spread, kinds, fc.integer({ min: 1, max: 2 }), async (...choices) => {
    const [triangles, perTriangle, Indices, instances] = choices;
    const random = seeded(triangles);
    const used = Math.ceil(triangles * perTriangle) + 2;
    // Some lie outside the view, and the first five are never used.
    const vertex = () => [
      3 * random() - 1.5,
      3 * random() - 1.5,
      1.2 * random(),
      1,
      random(),
      random(),
      random(),
      0.02,
    ];
    const vertices = Array.from({ length: 5 + used }, (_, i) => (i < 5 ? Array(8).fill(Number.NaN) : vertex()));
    const indices = Indices.from({ length: 3 * triangles }, () => 5 + Math.floor(random() * used));
    const size = { width: 24, height: 16, format: 'rgba16float' };
    const indexed = await draw(size, { vertices: vertices.flat(), indices, instances, blend: OVER });
    const listed = await draw(size, { vertices: [...indices].flatMap((i) => vertices[i]), instances, blend: OVER });
    expect(firstDifference(indexed, listed)).toBe(-1);
  });
  await fc.assert(property, { seed: 1, numRuns: 40 });
});
