import { describe, expect, test } from 'vitest';
import { useTab } from '../browser/use-tab.ts';

const tab = useTab('swiftshader', new URL('./pictures.page.ts', import.meta.url));

describe.each(['webgpu', 'webgl', 'cpu'])('on %s', (backend) => {
  test('a dark gradient reaches a PNG with more than 1,024 levels', async () => {
    const { levels, brightest } = await tab.call('darkLevels', backend);
    expect(levels).toBeGreaterThan(1024);
    expect(brightest).toBeCloseTo(1.055 * 0.02 ** (1 / 2.4) - 0.055, 3);
  });

  test('a picture wider than the limit has no seams', async () => {
    expect(await tab.call('posterColumns', backend)).toEqual(['64,255,255,64']);
  });

  test.each([8, 16])('a stitch at %i bits agrees with one in memory', async (depth) => {
    expect(await tab.call('stitchError', backend, depth)).toBeLessThanOrEqual(1);
  });
});
