// STEP and IGES, which Open CASCADE cuts into triangles.
import type { Node, PbrMaterial } from '@tercet/scene';
import { weldCorners } from '../mesh/corners.ts';
import { localPositions } from '../mesh/local-origin.ts';
import { intList } from '../mesh/number-list.ts';
import type { Assembly } from '../model/assembly.ts';
import { plainMaterial } from '../model/plain-material.ts';
import { utf8Bytes } from '../text/utf8-bytes.ts';
import { convertInWorker } from './convert.ts';
import { checkEnding } from './endings.ts';
import { containsText } from './find-text.ts';

const OCCT = { name: 'occt-import-js', factory: 'occtimportjs' };

/** How far a facet may be from the true surface: as a share of the model's size, and as an angle in radians. */
const TOLERANCES = { linearDeflectionType: 'bounding_box_ratio', linearDeflection: 0.001, angularDeflection: 0.35 };
const METRES_PER_MILLIMETRE = 0.001;

/** A run of triangles, with its colour in linear RGB. */
interface CadFace {
  readonly first: number;
  readonly last: number;
  readonly color?: number[] | null;
}

interface CadNode {
  readonly name: string;
  readonly meshes: readonly number[];
  readonly children: readonly CadNode[];
}

interface OcctMesh {
  readonly name: string;
  readonly color?: number[];
  readonly brep_faces: CadFace[];
  readonly attributes: { readonly position: { array: number[] }; readonly normal?: { array: number[] } };
  readonly index: { array: number[] };
}

type Occt = Record<
  'ReadStepFile' | 'ReadIgesFile',
  (bytes: Uint8Array, settings: object) => { success: boolean; root: CadNode; meshes: OcctMesh[] }
>;

/** Runs in the worker. Positions are in millimetres, and already where the assembly puts them. */
function tessellate(occt: Occt, input: { bytes: Uint8Array; isStep: boolean; settings: object }) {
  const result = occt[input.isStep ? 'ReadStepFile' : 'ReadIgesFile'](input.bytes, input.settings);
  if (!result.success) return undefined;
  const meshes = result.meshes.map(({ name, color, brep_faces, attributes, index }) => ({
    name,
    color,
    faces: brep_faces,
    positions: new Float64Array(attributes.position.array),
    normals: attributes.normal && new Float32Array(attributes.normal.array),
    indices: new Int32Array(index.array),
  }));
  return { root: result.root, meshes };
}

type CadMesh = NonNullable<ReturnType<typeof tessellate>>['meshes'][number];

/** The corners of a solid's triangles for each of its colours. The key is the colour's numbers, or '' for none. */
function cornersByColor({ faces, color, indices }: CadMesh) {
  const lists = new Map<string, ReturnType<typeof intList>>();
  for (const face of faces) {
    const key = String(face.color ?? color ?? '');
    const list = lists.get(key) ?? intList();
    lists.set(key, list);
    for (const index of indices.subarray(3 * face.first, 3 * face.last + 3)) list.push(index);
  }
  return lists;
}

export async function readCad(assembly: Assembly, format: 'step' | 'iges'): Promise<void> {
  const { reading } = assembly;
  const bytes = await reading.run(utf8Bytes(reading.file.bytes));
  const isStep = format === 'step';
  await reading.run(checkEnding(format, bytes, reading));
  const input = { bytes, isStep, settings: TOLERANCES };
  const conversion = { peer: OCCT, format: format.toUpperCase(), convert: tessellate, input };
  const { root, meshes } = await convertInWorker(conversion, reading);
  if (isStep && (await reading.run(containsText(bytes, 'DOCUMENT_FILE')))) {
    if (meshes.every(({ indices }) => indices.length === 0)) {
      throw reading.fault('unsupported', 'its parts are in other files; export the assembly as one file');
    }
    reading.warn('unsupported-geometry', 'it refers to other files, and any parts in those are left out');
  }

  const materials = new Map<string, PbrMaterial>();
  const place = async (solid: CadMesh, parent: Node) => {
    if (solid.faces.some(({ first, last }) => last < first)) {
      reading.warn('unsupported-geometry', 'a face could not be cut into triangles and is left out');
    }
    const { positions, origin } = await reading.run(localPositions(solid.positions));
    for (const [key, corners] of cornersByColor(solid)) {
      const indices = corners.view();
      const normals = solid.normals && { values: solid.normals, indices };
      const mesh = await reading.run(weldCorners('triangles', { positions: { values: positions, indices }, normals }));
      const color = key ? key.split(',').map(Number) : undefined;
      const material = materials.get(key) ?? (await reading.run(plainMaterial(mesh, { color })));
      materials.set(key, material);
      const shape = await assembly.shape(mesh);
      if (shape) parent.add(Object.assign(await assembly.place(shape, material, solid.name), { position: origin }));
    }
  };
  const build = async (node: CadNode, depth: number): Promise<Node> => {
    reading.checkLimit('nestingDepth', depth);
    const group = Object.assign(assembly.group([]), { name: node.name });
    for (const index of node.meshes) await place(meshes[index], group);
    for (const child of node.children) group.add(await build(child, depth + 1));
    return group;
  };
  const top = await build(root, 1);
  top.scale = [METRES_PER_MILLIMETRE, METRES_PER_MILLIMETRE, METRES_PER_MILLIMETRE];
  assembly.roots.push(top);
}
