import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Heap } from './heap.ts';

test('live blocks never overlap, start as zeros, and all their memory can be used again', () => {
  const heap = new Heap(false);
  const lowest = heap.allocate(1, 'a test');
  heap.free(lowest);
  const steps = fc.array(fc.oneof(fc.integer({ min: 1, max: 5000 }), fc.integer({ min: -50, max: -1 })), {
    maxLength: 80,
  });
  fc.assert(
    fc.property(steps, (sizes) => {
      const live = [];
      const release = ({ start, size, mark }) => {
        expect(new Set(heap.bytes.subarray(start, start + size))).toEqual(new Set([mark]));
        heap.free(start);
      };
      for (const [i, size] of sizes.entries()) {
        if (size < 0) {
          live.splice(-size % (live.length || 1), 1).forEach(release);
          continue;
        }
        const start = heap.allocateZeros(size, 'a test');
        expect(heap.bytes.subarray(start, start + size).some(Boolean)).toBe(false);
        heap.bytes.fill(i + 1, start, start + size);
        live.push({ start, size, mark: i + 1 });
      }
      live.forEach(release);
      expect(heap.allocate(2 ** 20, 'a test')).toBe(lowest);
      heap.free(lowest);
    }),
    { seed: 1, numRuns: 60 },
  );
});

test('more than fits is refused by name, and the heap still works', () => {
  const heap = new Heap(false);
  expect(() => heap.allocate(2 ** 32, 'a poster')).toThrow(/out of memory.*4096 MiB for a poster/);
  expect(heap.allocate(64, 'a test')).toBeGreaterThan(0);
});
