import type { PbrMaterial } from '@tercet/scene';
import type { Assembly } from '../model/assembly.ts';
import { plainMaterial } from '../model/plain-material.ts';
import type { Reading } from '../reading/reading.ts';
import { utf8Bytes } from '../text/utf8-bytes.ts';
import { buildMaterials, type LibraryMaterial } from './mtl-materials.ts';
import { MAX_LIBRARIES } from './obj-statements.ts';
import { parseMtl } from './parse-mtl.ts';
import { parseObj } from './parse-obj.ts';

/** `mtllib` takes several names, but exporters also write one with spaces in it. Each name ends with `.mtl`. */
function libraryPaths(statements: readonly string[]): Set<string> {
  const names = statements.flatMap((statement) => statement.replaceAll('"', '').split(/(?<=\.mtl)\s+/i));
  return new Set(names.filter(Boolean).slice(0, MAX_LIBRARIES));
}

/** Every material of the libraries. The first definition wins. */
async function readLibraries(paths: ReadonlySet<string>, reading: Reading) {
  const materials = new Map<string, LibraryMaterial>();
  let complete = true;
  for (const path of paths) {
    const file = await reading.file
      .open(path)
      .catch((error) => reading.tolerate('missing-material', error, 'plain grey is used'));
    complete &&= file !== undefined;
    if (!file) continue;
    reading.spend('modelBytes', file.bytes.length);
    for (const [name, material] of parseMtl(utf8Bytes(file.bytes), reading)) {
      if (!materials.has(name)) materials.set(name, { ...material, library: file });
    }
  }
  return { materials, complete };
}

export async function readObj(assembly: Assembly): Promise<void> {
  const { reading } = assembly;
  const { parts, libraries, origin } = parseObj(reading.file.bytes, reading);
  const paths = libraryPaths(libraries);
  const { materials, complete } = await readLibraries(paths, reading);
  const byLowerCase = new Map(Array.from(materials, ([name, material]) => [name.toLowerCase(), material]));
  const used = new Map<string, LibraryMaterial>();
  for (const { material: name } of parts) {
    if (name === undefined) continue;
    const material = materials.get(name) ?? byLowerCase.get(name.toLowerCase());
    if (material) used.set(name, material);
    else if (complete && paths.size > 0 && !/^(\(null\)|none|default)?$/i.test(name)) {
      reading.warn('missing-material', `there is no material "${name}"; plain grey is used`);
    }
  }
  const built = await buildMaterials(used, assembly);
  const plain = new Map<boolean, PbrMaterial>();
  for (const { name, material, mesh } of parts) {
    const colored = mesh.colors !== undefined;
    if (!built.has(material) && !plain.has(colored)) plain.set(colored, plainMaterial(mesh));
    assembly.addMesh(mesh, built.get(material) ?? (plain.get(colored) as PbrMaterial), origin, name);
  }
}
