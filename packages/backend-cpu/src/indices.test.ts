import fc from 'fast-check';
import { afterAll, expect, test } from 'vitest';
import { ADD, firstDifference, OVER, openCanvas, seeded } from './canvas.fixture.ts';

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

test('each instance has its own values, wherever it starts among the four vertices that are shaded together', async () => {
  const source = `
    struct Varyings { @builtin(position) position: vec4f, @location(0) color: vec4f }
    @vertex fn place(@location(0) at: vec4f, @location(1) color: vec4f, @builtin(instance_index) i: u32) -> Varyings {
      return Varyings(at + vec4f(f32(i) / 4 * at.w, 0, 0, 0), color * f32(i * i));
    }
    @fragment fn shade(v: Varyings) -> @location(0) vec4f { return v.color; }`;
  // It covers the first of eight pixels, at a w of 2.
  const triangle = [-2, -2, -1.5, -2, -1.75, 2].flatMap((x, i, all) =>
    i % 2 ? [] : [x, all[i + 1], 1, 2, 1, 1, 1, 1],
  );
  for (const triangles of [1, 2, 3, 4, 7]) {
    const shapes = { vertices: Array(triangles).fill(triangle).flat(), instances: 8, source, blend: ADD };
    const pixels = await draw({ width: 8, height: 1, format: 'rgba16float' }, shapes);
    expect([...pixels]).toEqual(Array.from({ length: 32 }, (_, i) => triangles * (i >> 2) ** 2));
  }
});
