import fc from 'fast-check';
import { expect, test } from 'vitest';
import { UniformArena } from '../../../commands/src/uniform-arena.ts';
import { DrawList } from './draw-list.ts';
import { TargetPool } from './target-pool.ts';

const LAYERS = ['opaque', 'transparent', 'overlay'];

test('runs come in the order that a plain sort and grouping give, frame after frame', () => {
  const list = new DrawList();
  const batches = [0, 1, 2, 3].map((name) => ({ run: 0, name }));
  const item = fc.record({
    batch: fc.nat(3),
    layer: fc.nat(2),
    distance: fc.integer({ min: -9, max: 9 }),
    order: fc.nat(5),
    priority: fc.constantFrom(0, 0, -0, 1, 0.5, -3, 1e6),
  });
  const check = (given, hasPriorities) => {
    const items = given.map((one) => (hasPriorities ? one : { ...one, priority: 0 }));
    const rank = (a, b) =>
      a.layer - b.layer ||
      a.priority - b.priority ||
      (a.distance - b.distance) * (a.layer ? -1 : 1) ||
      a.order - b.order;
    const expected = [];
    for (const one of items.toSorted(rank)) {
      const open = one.layer ? expected.slice(-1) : expected.filter(([first]) => first.priority === one.priority);
      const run = open.find(([first]) => first.batch === one.batch);
      if (run) run.push(one);
      else expected.push([one]);
    }
    for (const one of items) {
      list.distance[0] = one.distance / 4;
      list.add(one, batches[one.batch], LAYERS[one.layer], one.order, one.priority);
    }
    const runs = [];
    list.flush((batch, sorted, start, end) => {
      expect(batch.name).toBe(sorted[start].batch);
      for (let i = start; i < end; i++) expect(items[list.arrivals[i]]).toBe(sorted[i]);
      runs.push(sorted.slice(start, end));
    });
    expect(runs).toEqual(expected);
  };
  fc.assert(fc.property(fc.array(item, { maxLength: 150, size: 'max' }), fc.boolean(), check), {
    seed: 1,
    numRuns: 80,
  });
});

test('the pool lends a target again once it is back, and destroys one that lies idle', () => {
  let destroyed = 0;
  const pool = new TargetPool((width, height, format) => ({ width, height, format, dispose: () => destroyed++ }));
  const first = pool.acquire(100, 33, 'rgba8unorm');
  expect([first.width, first.height]).toEqual([128, 64]);
  expect(pool.acquire(100, 33, 'rgba8unorm')).not.toBe(first);
  pool.release(first);
  expect(pool.acquire(128, 64, 'rgba16float')).not.toBe(first);
  for (let frame = 0; frame < 100; frame++) {
    expect(pool.acquire(65, 64, 'rgba8unorm')).toBe(first);
    pool.endFrame();
  }
  expect([pool.size, destroyed]).toEqual([1, 2]);
});

test('the arena keeps what was written as it grows, and hands out zeros after a reset', () => {
  const arena = new UniformArena();
  for (let i = 0; i < 500; i++) {
    const at = arena.allocate(20);
    arena.floats[at / 4] = i + 1;
  }
  expect([arena.floats[0], arena.floats[499 * 64], arena.bytes.length]).toEqual([1, 500, 500 * 256]);
  arena.reset();
  expect(arena.allocate(200_000)).toBe(0);
  expect(arena.bytes.some(Boolean)).toBe(false);
});
