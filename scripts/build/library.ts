import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import { compactWgsl } from './compact-wgsl.ts';
import { rewriteImports } from './imports.ts';
import { filesUnder, type Package, SCOPE } from './workspace.ts';

/** The modules whose WGSL no user reads. That of `sdf` is given out as text, and so keeps its layout. */
const HIDDEN_SHADERS = /^(renderer|scene|backend-webgpu)\/.*\.js$/;

/** Where in the library each specifier leads: `@tercet/math/internal` to `math/internal.js`. */
function exportedFiles(parts: readonly Package[]): Map<string, string> {
  return new Map(
    parts.flatMap(({ manifest: { name, exports = {} } }) =>
      Object.entries(exports).map(([subpath, target]) => [
        posix.join(name, subpath),
        posix.join(
          name.slice(SCOPE.length),
          posix.relative('dist', typeof target === 'string' ? target : target.default),
        ),
      ]),
    ),
  );
}

/**
 * Whether a file is the compiler's output for a source file that is gone. Turbo restores a cached build over whatever
 * is in the folder, so a change of branch can leave such files behind.
 */
function isLeftOver(file: string, built: string, source: string): boolean {
  const stem = /^(.*)\.(js|d\.ts)$/.exec(file.slice(built.length))?.[1];
  return stem !== undefined && existsSync(`${built}${stem}.d.ts`) && !existsSync(`${source}${stem}.ts`);
}

/**
 * Copies each package's build into a folder of `library` and makes the imports between them relative. Modules stay
 * one to a file, so that a bundler can drop those that an app does not use.
 */
export function assembleLibrary(root: string, parts: readonly Package[], library: string): void {
  for (const { folder, manifest } of parts) {
    const [built, source] = [join(root, folder, 'dist'), join(root, folder, 'src')];
    const filter = (file: string) => !isLeftOver(file, built, source);
    cpSync(built, join(library, manifest.name.slice(SCOPE.length)), { recursive: true, filter });
  }
  const targets = exportedFiles(parts);
  for (const file of filesUnder(library).filter((name) => /\.(js|d\.ts)$/.test(name))) {
    const built = readFileSync(join(library, file), 'utf8');
    const text = HIDDEN_SHADERS.test(file) ? compactWgsl(file, built) : built;
    if (text === built && !text.includes(SCOPE)) continue;
    const relative = (specifier: string) => {
      if (!specifier.startsWith(SCOPE)) return specifier;
      const target = targets.get(specifier);
      if (!target) throw new Error(`${file} imports ${specifier}, which no public package exports`);
      return posix.relative(posix.dirname(file), target).replace(/^(?!\.)/, './');
    };
    writeFileSync(join(library, file), rewriteImports(file, text, relative));
  }
}
