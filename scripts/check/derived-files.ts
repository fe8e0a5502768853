// The parts of package.json files and of turbo.json that follow from the packages. `pnpm check --write` stores them.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readEntries, readPackages, readParts } from '../build/workspace.ts';
import { derivedFields } from './root-manifest.ts';
import { buildTasksOf, scriptsOf } from './tasks.ts';

/** A JSON file, and the values that some of its top-level fields should have. */
export interface DerivedFile {
  /** From the root of the workspace. */
  readonly file: string;
  readonly current: Readonly<Record<string, unknown>>;
  readonly wanted: Readonly<Record<string, unknown>>;
}

export function derivedFiles(root: string): DerivedFile[] {
  const read = (file: string) => JSON.parse(readFileSync(join(root, file), 'utf8'));
  const derived = (file: string, wanted: DerivedFile['wanted']) => ({ file, current: read(file), wanted });
  const parts = readParts(root);
  const { tasks } = read('turbo.json');
  const assemble = { ...tasks['//#assemble'], dependsOn: buildTasksOf(parts) };
  return [
    derived('package.json', derivedFields(parts, readEntries(root))),
    derived('turbo.json', { tasks: { ...tasks, '//#assemble': assemble } }),
    ...readPackages(root).map((owner) => derived(`${owner.folder}/package.json`, { scripts: scriptsOf(owner) })),
  ];
}

/** The names of the fields that do not have the value that they should. */
export function staleFields({ current, wanted }: Omit<DerivedFile, 'file'>): string[] {
  return Object.keys(wanted).filter((field) => JSON.stringify(current[field] ?? {}) !== JSON.stringify(wanted[field]));
}

export function writeDerived(root: string, { file, current, wanted }: DerivedFile): void {
  writeFileSync(join(root, file), `${JSON.stringify({ ...current, ...wanted }, null, 2)}\n`);
}
