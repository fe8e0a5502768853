import type { PbrMaterial } from '@tercet/scene';
import type { Assembly } from '../model/assembly.ts';
import { plainMaterial } from '../model/plain-material.ts';
import { withoutRepeatedColors } from '../model/vertex-tint.ts';
import type { Reading } from '../reading/reading.ts';
import { buildMaterials, type LibraryMaterial, type UsedMaterial } from './mtl-materials.ts';
import { MAX_LIBRARIES } from './obj-statements.ts';
import { parseMtl } from './parse-mtl.ts';
import { type Obj, type ObjPart, parseObj } from './parse-obj.ts';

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
    const library = await reading
      .follow(path)
      .catch((error) => reading.tolerate('missing-material', error, 'plain grey is used'));
    complete &&= library !== undefined;
    if (!library) continue;
    for (const [name, material] of await reading.run(parseMtl(library))) {
      if (!materials.has(name)) materials.set(name, { ...material, library: library.file });
    }
  }
  return { materials, complete };
}

/** The materials that the parts name, each with the meshes that use it. */
async function findMaterials({ parts, libraries }: Obj, reading: Reading): Promise<Map<string, UsedMaterial>> {
  const paths = libraryPaths(libraries);
  const { materials, complete } = await readLibraries(paths, reading);
  const byLowerCase = new Map(Array.from(materials, ([name, material]) => [name.toLowerCase(), material]));
  const used = new Map<string, UsedMaterial>();
  for (const { material: name, mesh } of parts) {
    if (name === undefined || used.get(name)?.meshes.push(mesh)) continue;
    const material = materials.get(name) ?? byLowerCase.get(name.toLowerCase());
    if (material) used.set(name, { ...material, meshes: [mesh] });
    else if (complete && paths.size > 0 && !/^(\(null\)|none|default)?$/i.test(name)) {
      reading.warn('missing-material', `there is no material "${name}"; plain grey is used`);
    }
  }
  return used;
}

export async function readObj(assembly: Assembly): Promise<void> {
  const { reading } = assembly;
  const obj = await reading.run(parseObj(reading.file.bytes, reading));
  const { parts, origin, malformed } = obj;
  if (malformed) reading.warn('malformed-number', malformed.reason, malformed.line);
  const built = await buildMaterials(await findMaterials(obj, reading), assembly);
  const plain = new Map<string, PbrMaterial>();
  const plainFor = async ({ mesh, doubleSided }: ObjPart) => {
    const kind = `${mesh.colors !== undefined} ${doubleSided}`;
    const material = plain.get(kind) ?? (await reading.run(plainMaterial(mesh, { doubleSided })));
    plain.set(kind, material);
    return material;
  };
  for (const part of parts) {
    const named = built.get(part.material);
    const mesh = named?.image ? await reading.run(withoutRepeatedColors(part.mesh, named.image)) : part.mesh;
    await assembly.addRootMesh(mesh, named?.material(part.doubleSided) ?? (await plainFor(part)), origin, part.name);
  }
  if (malformed && assembly.counts.meshes === 0) throw reading.corrupt(malformed.reason, malformed.line);
}
