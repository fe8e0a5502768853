import { isBuiltin } from 'node:module';
import { posix } from 'node:path';
import type { Import } from '../build/imports.ts';
import { type Package, SCOPE } from '../build/workspace.ts';

/** The core packages from the bottom up. Each may import only those before it. */
const CORE = [
  'math',
  'files',
  'wasm',
  'image',
  'shader',
  'commands',
  'culling',
  'vector',
  'text',
  'cpu-engine',
  'renderer',
  'scene',
  'loaders',
  'sdf',
  'view',
];
/** All that a backend may import, and `soft-webgpu` too. */
const BELOW_BACKENDS = ['math', 'files', 'image', 'shader', 'commands', 'cpu-engine'];
/** The packages that stand above all others, and may choose a backend for their user. */
const ABOVE_BACKENDS = ['thumbnail'];
/** The packages that never run in a browser. */
const NODE_ONLY = ['apps/cli'];

function siblingFault({ folder, manifest }: Package, sibling: string): string | undefined {
  if (folder.startsWith('apps/') || manifest.private) return undefined;
  const own = manifest.name.slice(SCOPE.length);
  if (ABOVE_BACKENDS.includes(own)) return undefined;
  if (own.startsWith('backend-') || own === 'soft-webgpu') {
    return BELOW_BACKENDS.includes(sibling) ? undefined : `a backend imports only ${BELOW_BACKENDS.join(', ')}`;
  }
  if (sibling.startsWith('backend-')) return 'no core package imports a backend';
  if (!CORE.includes(own)) return `give ${own} its place in CORE, in scripts/check/import-direction.ts`;
  return CORE.slice(0, CORE.indexOf(own)).includes(sibling) ? undefined : `${sibling} is not below ${own}`;
}

function faultOf(owner: Package, file: string, { specifier, typeOnly }: Import): string | undefined {
  if (specifier.startsWith('.')) {
    if (/\.(test|fixture)\.ts$/.test(specifier)) return 'source does not import tests';
    const inside = posix.join(posix.dirname(file), specifier).startsWith(`${owner.folder}/`);
    return inside ? undefined : 'a relative import stays inside its package';
  }
  if (isBuiltin(specifier) || specifier.startsWith('node:')) {
    if (typeOnly || NODE_ONLY.includes(owner.folder)) return undefined;
    return 'browsers load this file: use process.getBuiltinModule';
  }
  const name = specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
  const { dependencies, peerDependencies, private: unpublished } = owner.manifest;
  if (name === 'tercet') return unpublished ? undefined : 'tercet is made of this package';
  const isSibling = name.startsWith(SCOPE);
  const direction = isSibling ? siblingFault(owner, name.slice(SCOPE.length)) : undefined;
  const declared = name in { ...dependencies, ...peerDependencies } || (typeOnly && !isSibling) || unpublished;
  return direction ?? (declared ? undefined : `${owner.folder}/package.json does not depend on ${name}`);
}

/** One line for each import of a source file that breaks the rules. `file` is a path from the root. */
export function importFaults(owner: Package, file: string, imports: readonly Import[]): string[] {
  return imports.flatMap((found) => {
    const fault = faultOf(owner, file, found);
    return fault ? [`${file}:${found.line}: cannot import ${found.specifier}: ${fault}`] : [];
  });
}
