import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';

const folder = [process.env.TERCET_CORPUS].find((path) => path && existsSync(path));

export const hasCorpus = folder !== undefined;
export const NEEDS_CORPUS = hasCorpus ? '' : ' (skipped: TERCET_CORPUS does not name the corpus)';

export const inCorpus = (path: string) => join(folder ?? '', path);

/** The paths, from the corpus's folder, of its models that match. */
export function corpusModels(pattern = /./): string[] {
  const paths = folder ? readdirSync(folder, { recursive: true, encoding: 'utf8' }) : [];
  return paths.filter((path) => /\.(gltf|glb|obj|stl|ply)$/i.test(path) && pattern.test(path)).sort();
}
