import { box, mat4 } from '@tercet/math';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { INSTANCE_FLOATS, measureInstances, mirroredLast } from './instances.ts';
import { readRows } from './placement.ts';

const ONE = { min: [-1, 0.5, -3], max: [2, 0.75, 1] };

test('instances are measured and parted exactly as they would be one by one', () => {
  const number = fc.oneof({ arbitrary: fc.float({ min: -9, max: 9 }), weight: 60 }, fc.constantFrom(NaN, Infinity));
  const instance = fc.array(number, { minLength: INSTANCE_FLOATS, maxLength: INSTANCE_FLOATS });
  const check = (instances, one) => {
    const data = Float32Array.from(instances.flat());
    const matrices = instances.map((_, i) => readRows(data, INSTANCE_FLOATS * i, mat4.identity()));
    const bounds = { min: [7, 7, 7], max: [8, 8, 8] };
    const mirrored = measureInstances(data, instances.length, one, bounds);
    expect(bounds).toEqual(matrices.reduce((all, m) => box.addBox(all, box.transform(one, m)), box.empty()));
    const side = (mirrors) => instances.filter((_, i) => mat4.determinant3(matrices[i]) < 0 === mirrors);
    expect(mirrored).toBe(side(true).length);
    const packed = mirroredLast(data, instances.length, instances.length - mirrored);
    expect([...packed]).toEqual([...side(false), ...side(true)].flat());
  };
  fc.assert(fc.property(fc.array(instance), fc.constantFrom(ONE, box.empty()), check), { seed: 1 });
});
