/** A model from the visitor's own files. Nothing is uploaded. */
import { loadModel } from 'tercet';
import type { ViewDefinition } from 'tercet/view';
import { byId } from './dom.ts';

export type Files = Record<string, File>;

const MODEL = /\.(glb|gltf|obj|stl|ply|off|3mf)$/i;

async function collect(entry: FileSystemEntry, files: Files): Promise<void> {
  if (entry.isFile) {
    const file = new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    files[entry.fullPath.slice(1)] = await file;
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return;
    for (const child of batch) await collect(child, files);
  }
}

const byName = (list: Iterable<File>): Files => Object.fromEntries(Array.from(list, (file) => [file.name, file]));

async function dropped(transfer: DataTransfer): Promise<Files> {
  const entries = Array.from(transfer.items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  if (!entries.some(({ isDirectory }) => isDirectory)) return byName(transfer.files);
  const files: Files = {};
  for (const entry of entries) await collect(entry, files);
  return files;
}

/** Listens for files that are picked, and for files and folders that are dropped anywhere on the page. */
export function acceptFiles(onFiles: (files: Promise<Files>) => void): void {
  const [input, veil] = [byId<HTMLInputElement>('files'), byId('drop')];
  byId('open').onclick = () => input.click();
  input.onchange = () => {
    if (input.files?.length) onFiles(Promise.resolve(byName(input.files)));
    input.value = '';
  };
  const holdsFiles = ({ dataTransfer }: DragEvent) => dataTransfer?.types.includes('Files') === true;
  document.ondragover = (event) => {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    veil.hidden = false;
  };
  veil.ondragleave = () => {
    veil.hidden = true;
  };
  document.ondrop = (event) => {
    veil.hidden = true;
    if (!holdsFiles(event)) return;
    event.preventDefault();
    onFiles(dropped(event.dataTransfer as DataTransfer));
  };
}

export async function modelView(files: Files) {
  const paths = Object.keys(files).sort();
  const name = paths.find((path) => MODEL.test(path)) ?? (paths.length === 1 ? paths[0] : undefined);
  if (name === undefined) throw new Error('None of those files is a glTF, GLB, OBJ, STL, PLY, OFF or 3MF model.');
  const model = await loadModel(files[name], { name, files });
  const clips = model.animations.map((clip, index) => `${index + 1}. ${clip.name || 'Animation'}`);
  const view: ViewDefinition = {
    scene: model,
    animated: clips.length > 0,
    parameters: clips.length > 1 ? { animation: { type: 'choice', choices: clips } } : {},
    update: ({ animation }, { time }) => model.animate(time, animation ? clips.indexOf(String(animation)) : undefined),
  };
  const { triangles, meshes, textures } = model.counts;
  const counts = Object.entries({ triangles, meshes, textures }).map(
    ([what, count]) => `${what}: ${count.toLocaleString('en')}`,
  );
  const source = `import { loadModel } from 'tercet';
import { cpu } from 'tercet/cpu';
import { createView } from 'tercet/view';
import { webgl } from 'tercet/webgl';
import { webgpu } from 'tercet/webgpu';

await createView({
  scene: await loadModel(${JSON.stringify(name)}),
  backend: [webgpu(), webgl(), cpu()],
});
`;
  const about = `${model.format.toUpperCase()} · ${counts.join(' · ')}`;
  return { title: files[name].name, about, view, source, warnings: model.warnings, dispose: () => model.dispose() };
}
