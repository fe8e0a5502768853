import { byId, h } from '../page/dom.ts';
import type { OwnFiles } from './own-files.ts';

const MODEL = /\.(glb|gltf|obj|stl|ply|off|3mf|zip|gz)$/i;

/** The paths of the models among some files. A single file is tried whatever its name. */
export function modelsAmong(files: OwnFiles): string[] {
  const paths = Object.keys(files).sort();
  const models = paths.length === 1 ? paths : paths.filter((path) => MODEL.test(path));
  if (models.length === 0) throw new Error('None of those files is a glTF, GLB, OBJ, STL, PLY, OFF, 3MF or ZIP file.');
  return models;
}

/** Offers a list of the models that came together. It is hidden for fewer than two. */
export function offerModels(paths: readonly string[], shown = '', onChoose?: (path: string) => void): void {
  const list = byId<HTMLSelectElement>('models');
  list.replaceChildren(...paths.map((path) => h('option', { value: path, selected: path === shown }, path)));
  list.onchange = () => onChoose?.(list.value);
  byId('model-choice').hidden = paths.length < 2;
}
