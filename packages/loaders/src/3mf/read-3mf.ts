import { type Mat4, mat4, vec3 } from '@tercet/math';
import { inSlices } from '@tercet/math/internal';
import type { Node } from '@tercet/scene';
import type { Archive, Member } from '../archive/archive.ts';
import type { MeshData } from '../mesh/mesh-data.ts';
import type { Assembly } from '../model/assembly.ts';
import { once } from '../model/once.ts';
import { Reading } from '../reading/reading.ts';
import { type ModelObject, type ModelPart, type ObjectMesh, type Placement, parseModelPart } from './model-part.ts';
import { readSlicerProject, type SlicerObject, type SlicerPart } from './slicer-project.ts';
import { surfaceBuilder } from './surface-materials.ts';
import { surfacesOf } from './surfaces.ts';
import { XmlReader } from './xml-reader.ts';

const NO_ROTATION = [0, 0, 0, 1];

async function openMember(archive: Archive, member: Member): Promise<Reading> {
  return new Reading(await archive.open(member), archive.reading.signal, archive.reading);
}

/** The part that the package's relationships start from. Without those, the usual one. */
async function findRootPart(archive: Archive): Promise<Member> {
  const relationships = archive.at('_rels/.rels');
  if (relationships) {
    const xml = await archive.reading.run(XmlReader.open(await openMember(archive, relationships)));
    while (xml.nextChild(1)) {
      const target = xml.text('Type')?.endsWith('/3dmodel') && archive.at(xml.text('Target') ?? '');
      if (target) return target;
    }
  }
  const root = archive.at('3D/3dmodel.model');
  if (!root) throw archive.reading.corrupt('the 3MF package does not say which of its parts is the model');
  return root;
}

/** Whether the axes are not at right angles, which a node's position, rotation and scale cannot express. */
function isSheared(matrix: Mat4): boolean {
  const axes = [0, 4, 8].map((at) => vec3.normalize([matrix[at], matrix[at + 1], matrix[at + 2]]));
  return axes.some((axis, i) => Math.abs(vec3.dot(axis, axes[(i + 1) % 3])) > 1e-4);
}

function transformed(mesh: MeshData, matrix: Mat4): MeshData {
  const positions = mesh.positions.map((_, i, all) => {
    const [row, first] = [i % 3, i - (i % 3)];
    return (
      matrix[row] * all[first] + matrix[4 + row] * all[first + 1] + matrix[8 + row] * all[first + 2] + matrix[12 + row]
    );
  });
  return { ...mesh, positions };
}

/** Where an object is in the tree of components. */
interface Context {
  readonly part: ModelPart;
  /** From the space of the object's parent to that of the build item. */
  readonly matrix: Mat4;
  readonly ancestors: readonly ModelObject[];
  /** What a slicer says of the build item. */
  readonly project: SlicerObject | undefined;
  readonly filament: number;
}

/** Reads a 3MF package: a node for each build item, with a mesh under it for each surface of its components. */
export async function read3mf(assembly: Assembly, archive: Archive): Promise<void> {
  const partOf = once(async (member: Member) =>
    assembly.reading.run(parseModelPart(await openMember(archive, member))),
  );
  const root = await partOf(await findRootPart(archive));
  const { objects: projects, filaments } = await readSlicerProject(archive);
  const buildSurface = surfaceBuilder(assembly);
  const shapeOf = once((mesh: MeshData) => assembly.shape(mesh));
  const built = once((_: ObjectMesh) => new Map<number, Awaited<ReturnType<typeof buildSurface>>[]>());

  async function piecesOf(object: ModelObject, mesh: ObjectMesh, { part, filament }: Context, runs: SlicerPart[]) {
    const known = built(mesh).get(filament);
    if (known) return known;
    const { surfaces, positions } = await part.reading.run(
      surfacesOf(object, mesh, part, { filaments, filament, runs }),
    );
    const isWhole = surfaces.length === 1 && surfaces[0].corners.length === mesh.corners.length;
    const pieces = [];
    for (const surface of surfaces) pieces.push(await buildSurface(surface, positions, isWhole, part));
    built(mesh).set(filament, pieces);
    return pieces;
  }

  async function resolve({ objectId, path }: Placement, from: ModelPart) {
    const member = path === undefined ? undefined : archive.at(path);
    if (path !== undefined && !member) throw from.reading.fault('not-found', `refers to "${path}", which is missing`);
    const part = member ? await partOf(member) : from;
    const object = part.objects.get(objectId);
    if (!object) throw part.reading.corrupt(`there is no object ${objectId}`);
    return { part, object };
  }

  /** Adds the meshes of an object and its components to a build item's node. */
  async function place(placement: Placement, parent: Context, item: Node): Promise<void> {
    const { part, object } = await resolve(placement, parent.part);
    const { reading } = part;
    if (parent.ancestors.includes(object)) throw reading.corrupt(`object ${placement.objectId} contains itself`);
    reading.checkLimit('nestingDepth', parent.ancestors.length);
    reading.spend('nodes', 1);
    // Components can multiply without any mesh to parse, so the signal is given its chance here too.
    await reading.run(inSlices(0, () => {}));
    const isItem = parent.ancestors.length === 0;
    const settings = isItem ? parent.project : parent.project?.components.get(placement.objectId);
    const runs = (isItem && parent.project?.runs) || [];
    if (settings?.role === 'negative' || runs.some(({ role }) => role === 'negative')) {
      reading.warn('unsupported-geometry', "a slicer's negative part is not cut out of the model");
    }
    if (!object.isBuilt || (settings && settings.role !== 'solid')) return;
    const name = settings?.name || object.name;
    if (isItem) item.name = name;

    const scale = part.metresPerUnit / parent.part.metresPerUnit;
    const local = mat4.multiply(placement.matrix, mat4.compose([0, 0, 0], NO_ROTATION, [scale, scale, scale]));
    const context: Context = {
      ...parent,
      part,
      matrix: mat4.multiply(parent.matrix, local),
      ancestors: [...parent.ancestors, object],
      filament: settings?.filament || parent.filament,
    };
    for (const component of object.components) await place(component, context, item);
    if (!object.mesh) return;
    const matrix = mat4.multiply(context.matrix, mat4.compose(object.mesh.origin, NO_ROTATION, [1, 1, 1]));
    const sheared = isSheared(matrix);
    for (const { mesh, material } of await piecesOf(object, object.mesh, context, runs)) {
      const shape = await shapeOf(sheared ? transformed(mesh, matrix) : mesh);
      if (shape) item.add(Object.assign(await assembly.place(shape, material, name), sheared ? {} : { matrix }));
    }
  }

  for (const placement of root.build) {
    const item = assembly.group([]);
    item.scale = [root.metresPerUnit, root.metresPerUnit, root.metresPerUnit];
    const project = projects.get(placement.objectId);
    await place(placement, { part: root, matrix: mat4.identity(), ancestors: [], project, filament: 1 }, item);
    assembly.roots.push(item);
  }
}
