import { expect, test } from 'vitest';
import { surfaceFaults } from './public-surface.ts';

const part = (name) => ({
  folder: `packages/${name}`,
  manifest: {
    name: `@tercet/${name}`,
    exports: { '.': { '@tercet/source': './src/index.ts' }, './internal': { '@tercet/source': './src/internal.ts' } },
  },
});
const FILES = {
  'packages/math/src/index.ts': "export * as box from './box.ts'; export type * from './types/index.ts';",
  'packages/math/src/types/index.ts': "export * from '../vectors.ts';",
  'packages/math/src/vectors.ts': 'export type Vec2 = number[]; export interface Size {}',
  'packages/math/src/internal.ts': 'export const scratch = [];',
  'packages/sdf/src/index.ts': 'export function box() {} export class Shape {}',
  'src/index.ts': "export { box, type Vec2 } from '@tercet/math'; export type { Size } from '@tercet/math';",
  'src/sdf.ts': "export { box, Shape } from '@tercet/sdf';",
};
const faults = (changes) =>
  surfaceFaults([part('math'), part('sdf')], ['index', 'sdf'], (file) => ({ ...FILES, ...changes })[file]);

test('lists that hold every public name pass, and internal names are not asked for', () => {
  expect(faults({})).toEqual([]);
});

test('a star export in an entry point is refused', () => {
  expect(faults({ 'src/sdf.ts': `${FILES['src/sdf.ts']} export * from '@tercet/sdf';` })).toEqual([
    'src/sdf.ts: list the exports of @tercet/sdf by name',
  ]);
});

test('a name that arrives through star exports must be listed', () => {
  const grown = { 'packages/math/src/vectors.ts': `${FILES['packages/math/src/vectors.ts']} export const dot = 1;` };
  expect(faults(grown)).toEqual([expect.stringMatching(/^src\/index.ts: @tercet\/math also exports dot\./)]);
});

test("another package's export of the same name does not count", () => {
  expect(faults({ 'src/sdf.ts': "export { Shape } from '@tercet/sdf';" })).toEqual([
    expect.stringMatching(/^src\/sdf.ts: @tercet\/sdf also exports box\./),
  ]);
});
