import { expect, test, vi } from 'vitest';
import { blendedPrograms, Node2D, Scene2D } from '../../index.ts';
import { box, easel, textureOf } from '../picture.fixture.ts';

const { renderer, art } = await easel();

const programFor = blendedPrograms({
  shader: `@vertex fn cover(@builtin(vertex_index) i: u32) -> @builtin(position) vec4f {
      return vec4f(f32(i & 1u) * 4 - 1, f32(i & 2u) * 2 - 1, 0, 1);
    }
    @fragment fn green() -> @location(0) vec4f { return vec4f(0, 1, 0, 1); }`,
});

test("a user's node draws quads and its own commands, which are culled, gathered and masked as any are", async () => {
  const draw = vi.fn((context, items) => {
    for (const {
      item: width,
      placement: { x, y, blend },
    } of items) {
      context.draw({ program: programFor(blend), count: 3, scissor: { x, y, width, height: 1 } });
    }
  });
  const command = { draw };
  class Bar extends Node2D {
    paint(painter) {
      painter.command(command, 2, { x: 0, y: 0, width: 2, height: 1 });
    }
  }
  const dot = textureOf('w');
  const row = Object.assign(new Node2D(), {
    paint: (painter) => painter.quad(dot, { x: 1, width: 5, tint: 0xff0000 }),
  });
  const bars = [0, 3, 50].map((x) => new Bar({ x, blend: 'add' }));
  const scene = new Scene2D().add(row, ...bars);
  expect(await art(scene, 7, 1)).toBe('gyryyr.');
  expect([draw.mock.calls.map(([, items]) => items.length), renderer.stats.culled]).toEqual([[2], 1]);
  scene.mask = box('white', 2, 0, 2, 1);
  expect(await art(scene, 7, 1)).toBe('..ry...');
});

test('a list that is in order is not sorted again', async () => {
  const scene = new Scene2D().add(
    ...Array.from({ length: 50 }, (_, order) => box('red', 0, 0, 1, 1, { order, zIndex: order })),
  );
  await art(scene, 1, 1);
  const sort = vi.spyOn(Array.prototype, 'sort');
  const sorts = () => sort.mock.contexts.filter(({ length }) => length === 50).length;
  renderer.render(scene);
  expect([sorts(), renderer.stats.draws]).toEqual([0, 1]);
  scene.children[0].order = 99;
  renderer.render(scene);
  expect(sorts()).toBe(1);
  sort.mockRestore();
});
