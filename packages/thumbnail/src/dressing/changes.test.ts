import { expect, test } from 'vitest';
import { Changes } from './changes.ts';

test('a kept change applies once to each pose, whether or not the animation sets the property', () => {
  const [light, changes] = [{ intensity: 100 }, new Changes()];
  changes.keep(light, () => ({ intensity: light.intensity / 10 }));
  changes.pose(() => {});
  expect(light.intensity).toBe(10);
  changes.pose(() => Object.assign(light, { intensity: 300 }));
  expect(light.intensity).toBe(30);
  changes.undo();
  expect(light.intensity).toBe(300);
});
