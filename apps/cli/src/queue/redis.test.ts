import { expect, test } from 'vitest';
import { addressOf } from './redis.ts';

test.each([
  ['redis://me:secret@farm:6379/3', 'redis://farm:6379/3'],
  ['rediss://farm/?password=secret&db=2', 'rediss://farm/2'],
  ['redis://farm:6379/', 'redis://farm:6379'],
])('%s is shown with its database and without its password', (url, shown) => {
  expect(addressOf(url)).toBe(shown);
});
