import { createImage } from '@tercet/image';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { TileCache } from './tile-cache.ts';

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const row = (y, count) => Array.from({ length: count }, (_, x) => ({ z: 5, x, y }));

function cacheOf(load) {
  const cache = new TileCache({ load, nameOf: ({ x, y }) => `${x}/${y}`, timeout: 10 }, 99, () => {});
  const draw = (viewer, tiles) =>
    cache.want(
      viewer,
      tiles.filter((tile) => !cache.find(tile)),
    );
  /** Draws ten frames a second. */
  async function watch(seconds, ...windows) {
    for (let frame = 0; frame < 10 * seconds; frame++) {
      for (const [viewer, tiles] of windows.entries()) draw(viewer, tiles);
      await vi.advanceTimersByTimeAsync(100);
    }
  }
  return { cache, watch };
}

test('a failed tile is tried again after waits that double, up to half a minute', async () => {
  const [start, times] = [performance.now(), []];
  const { cache, watch } = cacheOf(() => {
    times.push(Math.floor((performance.now() - start) / 1000));
    throw new Error('down');
  });
  await watch(100, row(0, 1));
  expect([times, cache.failures(0)[0].message]).toEqual([[0, 1, 3, 7, 15, 31, 61, 91], '0/0: down']);
});

test('tiles that hang time out, and their retries leave room for new ones', async () => {
  const { cache, watch } = cacheOf(({ y }) => (y === 0 ? new Promise(() => {}) : createImage(1, 1)));
  await watch(9, row(0, 6));
  expect([cache.pending(0), cache.failures(0)]).toEqual([6, []]);
  await watch(3, row(0, 6));
  expect([cache.pending(0), cache.failures(0)[5].message]).toEqual([0, '5/0: no answer within 10 s']);
  await watch(1, [...row(0, 6), ...row(1, 6)]);
  expect(row(1, 6).filter((tile) => !cache.find(tile))).toEqual([]);
});

test('two windows that draw in turns do not stop the loading of one another', async () => {
  let loads = 0;
  const { cache, watch } = cacheOf(() => new Promise((resolve) => setTimeout(resolve, 500, createImage(++loads, 1))));
  await watch(3, row(0, 9), row(1, 9));
  expect([cache.pending(0), cache.pending(1), loads]).toEqual([0, 0, 18]);
});
