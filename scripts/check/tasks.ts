// Turbo silently skips a package that lacks a task's script. So the scripts are derived here, and checked.
import type { Package } from '../build/workspace.ts';

const COMPILE = 'node ../../scripts/clean.js && tsc --noCheck';

/** The scripts that a package should have. Steps that it runs after the compiler, and its other scripts, are kept. */
export function scriptsOf({ folder, manifest }: Package): Record<string, string> {
  const { scripts = {} } = manifest;
  const test = `vitest run --root ../.. --project unit --passWithNoTests ${folder}/`;
  // A private package is never built. The root's type check covers it.
  if (manifest.private) return { ...scripts, test };
  const build = (scripts.build ?? 'tsc').replace(/^.*?\btsc\b( --noCheck)?/, COMPILE);
  return { ...scripts, build, typecheck: 'tsc --noEmit', test };
}

/** The tasks that must be done before `tercet` is assembled. */
export const buildTasksOf = (parts: readonly Package[]): string[] =>
  parts.map(({ manifest }) => `${manifest.name}#build`);
