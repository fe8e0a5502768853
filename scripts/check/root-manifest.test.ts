import { expect, test } from 'vitest';
import { staleFields } from './derived-files.ts';
import { derivedFields } from './root-manifest.ts';

const part = (name, fields) => ({ folder: `packages/${name}`, manifest: { name: `@tercet/${name}`, ...fields } });
const parts = [
  part('a', { dependencies: { zip: '^1.0.0', '@tercet/b': 'workspace:*' } }),
  part('b', { dependencies: { zip: '^1.0.0', png: '^2.0.0' } }),
  part('c', { peerDependencies: { gpu: '*' }, peerDependenciesMeta: { gpu: { optional: true } } }),
];
const derived = derivedFields(parts, ['cpu', 'index']);

test('the root depends on what its parts depend on, and on none of them', () => {
  expect(derived.dependencies).toEqual({ png: '^2.0.0', zip: '^1.0.0' });
  expect(derived.peerDependencies).toEqual({ gpu: '*' });
  expect(derived.peerDependenciesMeta).toEqual({ gpu: { optional: true } });
  expect(Object.keys(derived.exports)).toEqual(['.', './cpu', './package.json']);
});

test('a missing dependency, another version or a missing export is stale', () => {
  expect(staleFields({ current: derived, wanted: derived })).toEqual([]);
  expect(staleFields({ current: { ...derived, dependencies: { zip: '^1.0.0' } }, wanted: derived })).toEqual([
    'dependencies',
  ]);
  expect(staleFields({ current: { ...derived, peerDependencies: { gpu: '1' } }, wanted: derived })).toEqual([
    'peerDependencies',
  ]);
  expect(staleFields({ current: derived, wanted: derivedFields(parts, ['cpu', 'webgl']) })).toEqual(['exports']);
});

test('two versions of one library are refused', () => {
  const clash = part('d', { dependencies: { zip: '^2.0.0' } });
  expect(() => derivedFields([...parts, clash], [])).toThrow('packages/d wants zip ^2.0.0, another package ^1.0.0');
});
