import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outputNames } from './output-names.ts';

const names = (inputs, owners = {}) => {
  const ownerOf = (name, index) => (owners[name] === inputs[index] ? 'this' : owners[name] ? 'another' : 'none');
  return outputNames(inputs, { extension: 'png', ownerOf });
};

test('a name is short unless two inputs want it', () => {
  expect(names(['a.glb', 'x/a.glb', 'b.glb', 'b.obj'])).toEqual(['a.png', 'x/a.png', 'b.glb.png', 'b.obj.png']);
  expect(names(['a.glb', 'A.GLB'])).toEqual(['a.glb.png', 'A.GLB.2.png']);
});

test('a format that has always been read keeps the short name beside one that has not', () => {
  expect(names(['a.step', 'a.stl', 'b.3mf', 'b.zip'])).toEqual(['a.step.png', 'a.png', 'b.3mf.png', 'b.zip.png']);
});

test('a name from an earlier batch is left to its input', () => {
  expect(names(['a.obj'], { 'a.png': 'a.glb' })).toEqual(['a.obj.png']);
  expect(names(['a.obj', 'a.glb'], { 'a.png': 'a.glb' })).toEqual(['a.obj.png', 'a.png']);
});

test('no two inputs ever share a name', () => {
  const piece = fc.constantFrom('a', 'A', 'glb', 'obj', '2', 'png', '\u00e9', 'e\u0301');
  const input = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join('.'));
  const property = fc.property(fc.uniqueArray(input, { maxLength: 60, size: 'max' }), (inputs) => {
    expect(new Set(names(inputs).map((name) => name.normalize('NFD').toUpperCase())).size).toBe(inputs.length);
  });
  fc.assert(property, { seed: 1 });
});
