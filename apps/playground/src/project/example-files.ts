import { type Entry, fileOf } from '@tercet/examples/gallery';
import { type Files, MAIN, shaderProgram, viewProgram } from './project.ts';

// Vite reads these files as text when it builds, and needs their path as a literal.
const MODULE_TEXTS = import.meta.glob<string>(['./*.ts', '!./*.wgsl.ts'], {
  base: '../../../../packages/examples/src/gallery/views',
  query: '?raw',
  import: 'default',
});

/** An example's program and every file that it imports. The first is the one to read. */
export async function exampleFiles(entry: Entry): Promise<Files> {
  const name = fileOf(entry);
  if (entry.shader !== undefined) return { [name]: entry.shader, [MAIN]: shaderProgram(name) };
  const files = new Map([[MAIN, viewProgram(await MODULE_TEXTS[`./${name}`]())]]);
  // The loop also visits the files that it adds.
  for (const text of files.values())
    for (const [, imported] of text.matchAll(/ from '\.\/(.+)'/g))
      files.set(imported, await MODULE_TEXTS[`./${imported}`]());
  return Object.fromEntries(files);
}
