import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { angleOf, direction } from './trigonometry.ts';

test('directions and angles agree with the host, and quarter turns are exact', () => {
  for (let angle = 0.01; angle < 2 * Math.PI; angle += 0.037) {
    const [cosine, sine] = direction(angle - 4 * Math.PI);
    expect(Math.hypot(cosine - Math.cos(angle), sine - Math.sin(angle))).toBeLessThan(1e-14);
    expect(angleOf(3 * cosine, 3 * sine)).toBeCloseTo(angle, 13);
  }
  expect([1, 2, 3].flatMap((quarters) => direction((quarters * Math.PI) / 2))).toEqual([0, 1, -1, 0, 0, -1]);
});

test('the package uses no function that engines round differently', () => {
  const folder = join(import.meta.dirname, '..');
  const sources = readdirSync(folder, { recursive: true }).filter((file) => /(?<!\.test|\.fixture)\.ts$/.test(file));
  const used = sources.flatMap(
    (file) => readFileSync(join(folder, file), 'utf8').match(/Math\.\w+(?=\()| \*\* /g) ?? [],
  );
  const exact = ['abs', 'ceil', 'floor', 'imul', 'max', 'min', 'round', 'sign', 'sqrt'].map((name) => `Math.${name}`);
  expect([...new Set(used)].sort()).toEqual(exact);
});
