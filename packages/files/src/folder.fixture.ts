import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { onTestFinished } from 'vitest';

/** Makes a folder for one test, with files that each hold their own path. Returns a function that joins paths to it. */
export function folderWith(...paths) {
  const folder = mkdtempSync(join(tmpdir(), 'tercet-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const path of paths) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), path);
  }
  return (path = '') => join(folder, path);
}

/** The text of the file that is being opened, or the code of its error. */
export const outcome = (opening) =>
  opening.then(
    ({ bytes }) => Buffer.from(bytes).toString(),
    (error) => error.code ?? error,
  );
