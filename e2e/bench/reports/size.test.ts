import { expect, test } from 'vitest';
import { measureSizes } from './size.ts';

test('small apps stay within their download sizes', async () => {
  const sizes = await measureSizes();
  expect(sizes).toHaveLength(4);
  for (const { name, own, aim, regl } of sizes) {
    expect(own, name).toBeLessThanOrEqual(aim);
    // Were the app in regl's chunk, it would not be counted.
    expect(regl, name).toBeLessThan(name.endsWith('webgl') ? 31 : 0.001);
  }
});
