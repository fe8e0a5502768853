import {
  Accumulation,
  cylinderGeometry,
  DirectionalLight,
  Mesh,
  Node,
  PerspectiveCamera,
  Scene,
  ShadowCatcher,
  ShadowMap,
  SoftShadowMap,
  sphereGeometry,
} from 'tercet';
import { describe, expect, test } from 'vitest';
import {
  above,
  block,
  channel,
  discShare,
  floor,
  largestDifference,
  light,
  painter,
  range,
  SIDE,
  white,
  xOf,
} from './stage.ts';

const draw = await painter();
const sunlit = (shadow, position, ...nodes) =>
  new Scene({ environment: null }).add(new DirectionalLight({ position, shadow }), ...nodes);
/** A thin roof over all that has an X under 0. */
const roof = (height) => block([-4, height - 0.01, -4], [0, height, 4]);
/** It looks down from beneath the roof. */
const under = (height) => Object.assign(above(), { near: 10.02 - height });

describe('soft shadows', () => {
  const worstError = async (height, options) => {
    const scene = sunlit(new SoftShadowMap({ angle: 0.5 }), [0, 1, 0], floor(), roof(height));
    const image = await draw(scene, under(height), options);
    const wanted = (x) => discShare(xOf(x) / (height * Math.tan(0.25)));
    return Math.max(...range(0, SIDE).map((x) => Math.abs(light(image, x) - wanted(x))));
  };

  test.each([0.1, 1, 4])('an edge at a height of %d casts the penumbra of a round light', async (height) => {
    expect(await worstError(height)).toBeLessThan(0.08);
  });

  test('an accumulation comes closer to it', async () => {
    expect(await worstError(4, { accumulation: new Accumulation({ frames: 32 }) })).toBeLessThan(0.02);
  });

  test.each([
    ['plate', cylinderGeometry({ radius: 1.5, height: 0.4, segments: 128 })],
    ['ball', sphereGeometry({ radius: 1.4, segments: 64 })],
  ])('a %s does not shade itself, under a high light or a low one', async (_, geometry) => {
    const camera = new PerspectiveCamera({ position: [1, 2, 4], target: [0, 0, 0] });
    for (const position of [
      [-2.5, 5, 5],
      [0.05, 1, 0.1],
      [1, 0.05, 0.3],
    ]) {
      const picture = (shadow) => draw(sunlit(shadow, position, new Mesh(geometry, white)), camera);
      const plain = await picture(undefined);
      for (const shadow of [new ShadowMap({ size: 256 }), new SoftShadowMap({ size: 256, angle: 0.4 })]) {
        expect(largestDifference(await picture(shadow), plain)).toBeLessThanOrEqual(1);
      }
    }
  });

  test('a hard and a soft shadow share a scene', async () => {
    const scene = sunlit(new ShadowMap(), [0, 1, 0], floor(), roof(4));
    scene.add(new DirectionalLight({ position: [0, 1, 0], shadow: new SoftShadowMap({ angle: 0.5 }) }));
    expect(light(await draw(scene, under(4)), 28)).toBeCloseTo(discShare(xOf(28) / (4 * Math.tan(0.25))), 1);
  });

  test('a bad angle is refused', async () => {
    await expect(draw(sunlit(new SoftShadowMap({ angle: 30 }), [0, 1, 0]))).rejects.toThrow('is 30. Use radians');
  });
});

describe('a shadow catcher', () => {
  const cube = () => block([-0.5, 0, -0.5], [0.5, 1, 0.5]);
  const alpha = (image, x, y = SIDE / 2) => channel(image, x, y, 3);

  test("shows the shadow of the scene's light as alpha, and nothing else", async () => {
    const catcher = new ShadowCatcher({ opacity: 0.6, contact: 0, color: 'blue' });
    const image = await draw(sunlit(new ShadowMap(), [-1, 1, 0], cube(), catcher));
    // The shadow lies from 0.5 to 1.5 along X.
    expect(range(0, 4).map((i) => channel(image, 48, 32, i))).toEqual([0, 0, 255, 153]);
    expect([alpha(image, 55), alpha(image, 56), alpha(image, 23), alpha(image, 48, 22)]).toEqual([153, 0, 0, 0]);
  });

  test("with a light of its own leaves the model's light alone", async () => {
    const own = { direction: [-1, 1, 0], angle: 0.1 };
    const image = await draw(new Scene().add(cube(), new ShadowCatcher({ light: own, opacity: 0.6, contact: 0 })));
    expect([alpha(image, 46), alpha(image, 20)]).toEqual([153, 0]);
    expect(channel(image, 32, 32)).toBe(channel(await draw(new Scene().add(cube())), 32, 32));
  });

  test('is nearly half occluded at the foot of a wall, and not at all far off', async () => {
    const image = await draw(new Scene().add(block([-2, 0, -2], [0, 2, 2]), new ShadowCatcher({ contact: 1 })));
    const row = range(32, 48).map((x) => alpha(image, x));
    expect(row[0] / 255).toBeGreaterThan(0.4);
    expect(row[0] / 255).toBeLessThan(0.5);
    expect(row).toEqual([...row].sort((a, b) => b - a));
    expect(row.at(-1)).toBe(0);
  });

  test('fades out before the edge of the picture, in tiles too', async () => {
    const scene = sunlit(new ShadowMap(), [-3, 1, 0], cube(), new ShadowCatcher({ fade: 0.25 }));
    const image = await draw(scene);
    expect([alpha(image, 46), alpha(image, 63)]).toEqual([89, 0]);
    const unfaded = sunlit(new ShadowMap(), [-3, 1, 0], cube(), new ShadowCatcher({ fade: 0 }));
    expect(alpha(await draw(unfaded), 63)).toBe(89);
    for (const x of range(46, 63)) expect(alpha(image, x) - alpha(image, x + 1)).toBeLessThan(10);
    expect(largestDifference(await draw(scene, above(), { tileSize: 23 }), image)).toBeLessThanOrEqual(1);
  });

  test('is the same at any scale, and is neither framed nor seen from below', async () => {
    const sized = (scale) =>
      new Scene().add(new Node({ scale }).add(cube(), new ShadowCatcher({ light: { direction: [1, 2, 0] } })));
    const framed = (scene, direction) =>
      draw(scene, PerspectiveCamera.framing(scene, { margin: 0.25, direction }), { background: 'white' });
    expect(sized(1).getBounds()).toEqual(cube().getBounds());
    for (const scale of [2 ** -16, 2 ** 16])
      expect(largestDifference(await framed(sized(scale)), await framed(sized(1)))).toBeLessThanOrEqual(1);
    expect(await framed(sized(1), [1, -1, 1])).toEqual(await framed(new Scene().add(cube()), [1, -1, 1]));
  });

  test('draws nothing in an empty scene, and refuses bad settings', async () => {
    const alone = (options) => draw(new Scene().add(new ShadowCatcher(options)));
    expect((await alone()).data.some(Boolean)).toBe(false);
    await expect(alone({ opacity: 2 })).rejects.toThrow('The opacity of a shadow catcher is 2');
    await expect(alone({ light: { direction: [0, 0, 0] } })).rejects.toThrow('needs a direction');
  });
});
