import { expect, test } from 'vitest';
import { importsOf, rewriteImports } from './imports.ts';

const text = `/** ❤ import a from 'comment' */
import { b } from "b"; import type { C } from 'c'; export * from 'd'; export type { E } from 'e';
const f = () => import('f'), g = "import 'string'", h = import(g); type I = import('i').I; export { f };`;

test('finds every kind of import, and nothing in comments or strings', () => {
  const found = importsOf('a.ts', text).map(({ specifier, typeOnly }) => (typeOnly ? `type ${specifier}` : specifier));
  expect(found).toEqual(['b', 'type c', 'd', 'type e', 'f', 'type i']);
});

test('rewrites specifiers and nothing else', () => {
  const expected = text.replace(/(["'])([a-z])\1/g, '$1./$2.js$1');
  expect(rewriteImports('a.ts', text, (name) => `./${name}.js`)).toBe(expected);
});
