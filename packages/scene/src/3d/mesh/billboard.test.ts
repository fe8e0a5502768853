import { expect, test } from 'vitest';
import { artOf, easel, textureOf } from '../../2d/picture.fixture.ts';
import {
  Billboard,
  OrthographicCamera,
  pick,
  planeGeometry,
  Scene,
  ShaderMaterial,
  UnlitMaterial,
} from '../../index.ts';

const { renderer, pixels } = await easel();
const card = new UnlitMaterial({ map: textureOf('rg bw') });
const square = planeGeometry({ width: 2, height: 2 });
const from = (position) => new OrthographicCamera({ height: 4, position, target: [0, 0, 0] });
const art = async (scene, position) => artOf(await pixels(scene, 4, 4, { camera: from(position) }));

test('it faces any camera, whatever its own rotation, and is picked face on', async () => {
  const board = Object.assign(new Billboard(square, card), { yaw: 1 });
  const scene = new Scene().add(board);
  for (const position of [
    [0, 0, 9],
    [-9, 0, 0],
    [3, 8, -2],
  ]) {
    expect(await art(scene, position)).toBe('.... .rg. .bw. ....');
    const hitsAt = (x) => pick(scene, from(position).screenToRay(x, 2.2, renderer)).map(({ node }) => node);
    expect([hitsAt(2.9), hitsAt(3.1)]).toEqual([[board], []]);
  }
});

test('an upright one is foreshortened from above', async () => {
  const scene = new Scene().add(new Billboard(square, card, { facing: 'upright', scale: [1, 2, 1] }));
  expect(await art(scene, [9, 0, 0])).toBe('.rg. .rg. .bw. .bw.');
  expect(await art(scene, [4, 4 * Math.sqrt(3), 0])).toBe('.... .rg. .bw. ....');
});

test("many share a draw, and a user's shader sees them turned too", async () => {
  await art(new Scene().add(...Array.from({ length: 50 }, () => new Billboard(square, card))), [9, 0, 0]);
  expect(renderer.stats.draws).toBe(1);
  const red = new ShaderMaterial({ shader: '@fragment fn main() -> @location(0) vec4f { return vec4f(1, 0, 0, 1); }' });
  expect(await art(new Scene().add(new Billboard(square, red)), [9, 0, 0])).toBe('.... .rr. .rr. ....');
});
