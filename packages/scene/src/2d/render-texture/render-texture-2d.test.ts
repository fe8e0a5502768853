import { expect, test } from 'vitest';
import { Node2D, RenderTexture2D, Scene2D, Sprite } from '../../index.ts';
import { artOf, box, easel, imageOf, textureOf } from '../picture.fixture.ts';

const { renderer, art } = await easel();
const seen = async (target) => artOf(await renderer.readPixels({ target }));

test('it keeps what is filled and drawn, until it is cleared or resized', async () => {
  const canvas = new RenderTexture2D(renderer, { width: 4, height: 2 }).clear('red');
  canvas.fill('lime', { x: 2, blend: 'add' }).draw(imageOf('bw'), { x: 1, rotation: Math.PI / 2 });
  expect(await seen(canvas)).toBe('bryy wryy');
  canvas
    .draw(textureOf('w'), { x: 3, blend: 'erase' })
    .draw(textureOf('w'), { x: 1, y: 1, scaleX: 2, tint: 'magenta' });
  expect(await art(new Scene2D().add(new Sprite(canvas, { x: 1 })), 5, 2)).toBe('.bry. .wmmy');
  expect(await seen(canvas.clear())).toBe('.... ....');
  canvas.fill('blue').resize(2, 1);
  expect(await seen(canvas)).toBe('..');
});

test('a subtree is drawn with its own transform, and stays in its tree', async () => {
  const subtree = new Node2D({ x: 1 }).add(box('white', 0, 0, 1, 1), box('yellow', 1, 0, 1, 1));
  const parent = new Node2D({ x: 100, visible: false }).add(subtree);
  const canvas = new RenderTexture2D(renderer, { width: 6, height: 1 }).draw(subtree, { scaleX: 2, tint: 'magenta' });
  expect([await seen(canvas), subtree.parent]).toEqual(['..mmrr', parent]);
});

test('it cannot be drawn to itself, and dispose frees all that it took', () => {
  const before = renderer.resources.textures;
  const canvas = new RenderTexture2D(renderer, { width: 2, height: 2 }).draw(imageOf('r'));
  expect(() => canvas.draw(canvas)).toThrow(expect.objectContaining({ code: 'feedback-loop' }));
  canvas.dispose();
  expect(renderer.resources.textures).toBe(before);
  expect(() => canvas.clear()).toThrow(/after dispose/);
});
