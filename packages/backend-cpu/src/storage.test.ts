import { backendFormatOf } from '@tercet/cpu-engine/internal';
import { afterAll, expect, test } from 'vitest';
import { firstDifference, openCanvas, painter, seeded } from './canvas.fixture.ts';

const { device, draw } = await openCanvas();
afterAll(() => device.dispose());

const CORNERS = [-1, -1, 0.5, 1, 0, 0, 0, 0, 3, -1, 0.5, 1, 2, 0, 0, 0, -1, 3, 0.5, 1, 0, 2, 0, 0];
const READS = {
  linear: 'textureSample(t, s, v.color.xy * 15 / vec2f(textureDimensions(t)))',
  nearest: 'textureLoad(t, vec2i(v.color.xy * 15), 0)',
};

test.each(Object.keys(READS))('a large sRGB texture gives the bits that a small one does, read %s', async (name) => {
  const random = seeded(3);
  const texels = Uint8Array.from({ length: 4 * 16 * 16 }, () => 256 * random());
  const source = `@group(0) @binding(0) var t: texture_2d<f32>; @group(0) @binding(1) var s: sampler;
    ${painter(`return ${READS[name]} + 0 * textureSample(t, s, vec2f());`)}`;
  const samplers = [{ magFilter: 'linear', minFilter: 'linear', mipFilter: 'none', wrapU: 'clamp', wrapV: 'clamp' }];
  const textures = [16, 2048].map((side) =>
    device.createTexture({ width: side, height: side, format: 'rgba8unorm-srgb' }),
  );
  expect(textures.map((texture) => backendFormatOf(texture).name)).toEqual(['shorts', 'encoded']);

  const [small, large] = await Promise.all(
    textures.map((texture) => {
      device.writeTexture(texture, texels, 0, { x: 0, y: 0, width: 16, height: 16 });
      const target = { width: 50, height: 50, format: 'rgba32float' };
      return draw(target, { vertices: CORNERS, source, samplers, textures: [texture] });
    }),
  );
  expect(new Set(small).size).toBeGreaterThan(200);
  expect(firstDifference(small, large)).toBe(-1);
});
