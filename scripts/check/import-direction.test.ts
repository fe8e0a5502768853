import { expect, test } from 'vitest';
import { importsOf } from '../build/imports.ts';
import { importFaults } from './import-direction.ts';

const declared = ['@tercet/math', '@tercet/scene', '@tercet/commands', '@tercet/backend-cpu', 'pngjs'];

function faults(folder, text) {
  const dependencies = Object.fromEntries(declared.map((name) => [name, '*']));
  const manifest = { name: `@tercet/${folder.split('/')[1]}`, dependencies };
  return importFaults({ folder, manifest }, `${folder}/src/a.ts`, importsOf('a.ts', `// line 1\n${text}`));
}

test.each([
  ['packages/scene', "import { a } from '@tercet/commands/internal'"],
  ['packages/backend-cpu', "import { a } from '@tercet/commands'"],
  ['packages/image', "import type { Worker } from 'node:worker_threads'"],
  ['packages/image', "const a = await import('pngjs/browser.js')"],
  ['packages/image', "export * from './b/c.ts'"],
  ['apps/cli', "import 'node:fs'; import '@tercet/backend-cpu'"],
])('%s may %s', (folder, text) => {
  expect(faults(folder, text)).toEqual([]);
});

test.each([
  ['packages/scene', "import { cpu } from '@tercet/backend-cpu'", 'no core package imports a backend'],
  ['packages/scene', "await import('@tercet/backend-cpu')", 'no core package imports a backend'],
  ['packages/backend-webgl', "import type { Scene } from '@tercet/scene'", 'a backend imports only'],
  ['packages/backend-webgl', "export * from '@tercet/backend-cpu'", 'a backend imports only'],
  ['packages/math', "import '@tercet/scene'", 'scene is not below math'],
  ['packages/novel', "import '@tercet/math'", 'give novel its place'],
  ['packages/scene', "import '@tercet/image'", 'does not depend on @tercet/image'],
  ['packages/scene', "import 'earcut'", 'does not depend on earcut'],
  ['packages/scene', "import 'tercet/cpu'", 'tercet is made of this package'],
  ['packages/scene', "import '../../backend-cpu/src/index.ts'", 'stays inside its package'],
  ['packages/scene', "import './b.fixture.ts'", 'does not import tests'],
  ['packages/image', "import fs from 'node:fs'", 'browsers load this file'],
  ['packages/image', "await import('fs/promises')", 'browsers load this file'],
  ['apps/playground', "import 'node:path'", 'browsers load this file'],
])('%s may not %s', (folder, text, reason) => {
  expect(faults(folder, text)).toEqual([expect.stringMatching(`^${folder}/src/a.ts:2: cannot import .*${reason}`)]);
});
