import { FileError } from '@tercet/files';
import { encodeGlb, loadModel } from '@tercet/loaders';
import { boxGeometry, Node, PointLight, Scene } from '@tercet/scene';
import { expect, test } from 'vitest';
import { cube, extent, HEAD_ON, shoot } from './picture.fixture.ts';
import { thumbnail } from './thumbnail.ts';

const glb = encodeGlb(boxGeometry());

test('bytes, a Blob and a loaded model give the same file', async () => {
  const { bytes, mediaType, warnings } = await shoot(glb);
  expect([mediaType, warnings]).toEqual(['image/png', []]);
  expect((await shoot(new Blob([glb]))).bytes).toEqual(bytes);
  expect((await shoot(await loadModel(glb))).bytes).toEqual(bytes);
});

test('a JPEG is white around the model, and a WebP is clear', async () => {
  const [jpeg, webp] = [await shoot(glb, { format: 'jpg' }), await shoot(glb, { format: 'webp', height: 20 })];
  expect([jpeg.mediaType, Math.min(...jpeg.at(0, 0)) > 250]).toEqual(['image/jpeg', true]);
  expect([webp.mediaType, webp.at(0, 0)[3], webp.image.width, webp.image.height]).toEqual(['image/webp', 0, 40, 20]);
});

test("a caller's nodes are given back as they were, also when two pictures are asked for at once", async () => {
  const [before, part, after, lamp] = [cube(), cube(), cube(), new PointLight({ position: [0, 2, 2], intensity: 1e5 })];
  const scene = new Scene().add(before, part.add(lamp), after);
  const { material } = part;
  const shootTwice = (node) => Promise.all([shoot(node, { color: 'blue' }), shoot(node, { lights: 'studio' })]);
  for (const node of [part, scene]) {
    const [painted, own] = await shootTwice(node);
    expect([painted.at(0.4, 0.5)[0] < 60, own.at(0.4, 0.5)[0] > 140]).toEqual([true, true]);
    expect(scene.children.map(({ id }) => id)).toEqual([before.id, part.id, after.id]);
    expect([part.material === material, lamp.intensity, lamp.visible]).toEqual([true, 1e5, true]);
  }
});

test('a time-out and a signal each stop the drawing of a node', async () => {
  const endless = { width: 256, turntable: true, frames: 4000, format: 'gif', threads: 1 };
  const node = cube();
  await expect(thumbnail(node, { ...endless, name: 'cube', timeout: 0.05 })).rejects.toMatchObject({
    name: 'ThumbnailError',
    code: 'timeout',
    message: 'cube: timed out after 0.05 s',
  });
  const signal = AbortSignal.timeout(50);
  await expect(thumbnail(node, { ...endless, signal, timeout: 1000 })).rejects.toHaveProperty('name', 'TimeoutError');
  expect(node.parent).toBeUndefined();
});

test('the margin is left free, at any angle of view', async () => {
  const square = { left: 0.1, top: 0.1, right: 0.9, bottom: 0.9 };
  expect(extent((await shoot(cube(), HEAD_ON)).image)).toEqual(square);
  expect(extent((await shoot(cube(), { ...HEAD_ON, ortho: false, fov: 90 })).image)).toEqual(square);
});

test.each([
  ['x', [1, 0, 0]],
  ['-x', [-1, 0, 0]],
  ['y', [0, 1, 0]],
  ['-y', [0, -1, 0]],
  ['z', [0, 0, 1]],
  ['-z', [0, 0, -1]],
])('with up %s, the cube at %j is on top', async (up, position) => {
  const { at } = await shoot(new Node().add(cube({}, 'blue'), cube({ position }, 'red')), { ...HEAD_ON, up });
  expect([at(0.5, 0.25)[0] > 150, at(0.5, 0.75)[2] > 150]).toEqual([true, true]);
});

test('a sheet has a cell for each view', async () => {
  const model = new Node().add(cube({}, 'blue'), cube({ position: [0, 0, 1] }, 'red'));
  const { at } = await shoot(model, { views: ['front', 'back', 'right'], ortho: true, background: 'lime' });
  const strongest = (x, y) => 'rgb'[at(x, y).indexOf(Math.max(...at(x, y).slice(0, 3)))];
  const places = [0.25, 0.25, 0.75, 0.25, 0.15, 0.75, 0.35, 0.75, 0.75, 0.75];
  expect([0, 2, 4, 6, 8].map((i) => strongest(places[i], places[i + 1])).join('')).toBe('rbrbg');
});

test.each([
  [{ widht: 5 }, 'There is no option called "widht"'],
  [{ width: 0 }, 'width must be a whole number from 1'],
  [{ up: 'north' }, 'up must be x or y or z or -x or -y or -z, not "north"'],
  [{ ortho: true, fov: 20 }, 'ortho cannot be used with fov'],
  [{ turntable: true }, 'A png file holds one frame'],
  [{ width: 100, limits: { imageSide: 99 } }, '(data): 100 pixels on a side is over the limit of 99'],
])('the options %j are refused', async (options, message) => {
  await expect(thumbnail(glb, options)).rejects.toThrow(message);
});

test('a bad file is a FileError with its name', async () => {
  const error = await thumbnail(new File(['nonsense'], 'upload.glb')).catch((thrown) => thrown);
  expect([error instanceof FileError, error.file]).toEqual([true, 'upload.glb']);
});
