import { expect, test } from 'vitest';
import { LruCache } from './lru-cache.ts';

test('a full cache forgets the entry that was used least recently', () => {
  const cache = new LruCache(2);
  const made = [];
  for (const key of 'abacab') cache.get(key, () => made.push(key));
  expect(made.join('')).toBe('abcb');
});
