import { type Mat4, mat4 } from '@tercet/math';
import type { Steps } from '@tercet/math/internal';
import { type LocalPositions, localPositions } from '../mesh/local-origin.ts';
import { doubleList, intList } from '../mesh/number-list.ts';
import type { Reading } from '../reading/reading.ts';
import { NONE, type Property, readProperty } from './properties.ts';
import { XmlReader } from './xml-reader.ts';

/** A build item or a component: an object, put somewhere. */
export interface Placement {
  readonly objectId: number;
  /** The part that has the object, if it is another. This is the production extension. */
  readonly path: string | undefined;
  readonly matrix: Mat4;
}

export interface ObjectMesh extends LocalPositions {
  /** Three vertex indices for each triangle. */
  readonly corners: Int32Array;
  /** `pid`, `p1`, `p2` and `p3` of each triangle, or `NONE`. It ends after the last triangle that has any. */
  readonly properties: Int32Array;
  /** What a slicer has painted on triangles, by their indices. */
  readonly paint: ReadonlyMap<number, string>;
}

export interface ModelObject {
  readonly name: string;
  /** Objects of the type `other` are no part of what is built. */
  readonly isBuilt: boolean;
  /** The property of the triangles that name none: a group or `NONE`, and an index into it. */
  readonly groupId: number;
  readonly index: number;
  mesh?: ObjectMesh;
  readonly components: Placement[];
}

/** One `.model` file of a package. */
export interface ModelPart {
  readonly reading: Reading;
  readonly metresPerUnit: number;
  readonly objects: Map<number, ModelObject>;
  readonly properties: Map<number, Property>;
  readonly build: Placement[];
}

const METRES_PER_UNIT = new Map(
  Object.entries({ micron: 1e-6, millimeter: 1e-3, centimeter: 0.01, inch: 0.0254, foot: 0.3048, meter: 1 }),
);

/** Roughly what the paint of one triangle takes in memory, beside its code. */
const PAINT_BYTES = 300;

/** The slice extension only adds to a mesh that is there anyway. */
const KNOWN_EXTENSIONS = /\/(core|material|production|slice|trianglesets)\//;

function readPlacement(xml: XmlReader): Placement {
  xml.reading.spend('nodes', 1);
  const given = xml.numbers('transform');
  if (given.length !== 0 && given.length !== 12) throw xml.corrupt(`a transform has ${given.length} numbers, not 12`);
  const matrix = mat4.identity();
  for (const [i, value] of given.entries()) matrix[i + Math.floor(i / 3)] = value;
  return { objectId: xml.number('objectid'), path: xml.text('path') || undefined, matrix };
}

function* readPlacements(xml: XmlReader, name: string, placements: Placement[]): Steps {
  for (const child of xml.children()) {
    if (xml.endsStep()) yield;
    if (child === name) placements.push(readPlacement(xml));
  }
}

function* readVertices(xml: XmlReader): Steps<LocalPositions> {
  const { reading, depth } = xml;
  const exact = doubleList();
  while (xml.nextChild(depth)) {
    if (xml.endsStep()) yield;
    if (xml.name !== 'vertex') continue;
    reading.checkLimit('triangles', Math.floor(exact.length / 9) + 1);
    exact.push(xml.number('x'));
    exact.push(xml.number('y'));
    exact.push(xml.number('z'));
  }
  return yield* localPositions(exact.view());
}

function* readTriangles(xml: XmlReader, vertexCount: number) {
  const { reading, depth } = xml;
  const [corners, properties] = [intList(), intList()];
  const paint = new Map<number, string>();
  const corner = (attribute: string) => {
    const index = xml.number(attribute);
    if (index >>> 0 === index && index < vertexCount) return corners.push(index);
    throw xml.corrupt(`there is no vertex ${index}: the mesh has ${vertexCount}, counted from 0`);
  };
  while (xml.nextChild(depth)) {
    if (xml.endsStep()) yield;
    if (xml.name !== 'triangle') continue;
    const triangle = corners.length / 3;
    reading.checkLimit('triangles', triangle + 1);
    corner('v1');
    corner('v2');
    corner('v3');
    if (xml.attributeCount === 3) continue;
    properties.padTo(4 * triangle, NONE);
    for (const attribute of ['pid', 'p1', 'p2', 'p3']) properties.push(xml.number(attribute, NONE));
    const painted = xml.text('paint_color') ?? xml.text('mmu_segmentation');
    if (!painted) continue;
    reading.spend('modelBytes', PAINT_BYTES + painted.length);
    paint.set(triangle, painted);
  }
  return { corners: corners.view(), properties: properties.view(), paint };
}

function* readMesh(xml: XmlReader): Steps<ObjectMesh | undefined> {
  let vertices: LocalPositions = { positions: new Float32Array(0), origin: [0, 0, 0] };
  let mesh: ObjectMesh | undefined;
  for (const name of xml.children()) {
    if (name === 'vertices') vertices = yield* readVertices(xml);
    else if (name === 'triangles')
      mesh = { ...vertices, ...(yield* readTriangles(xml, vertices.positions.length / 3)) };
    else if (name === 'beamlattice') xml.reading.warn('unsupported-geometry', 'a beam lattice is left out');
  }
  return mesh;
}

function* readObject(xml: XmlReader): Steps<ModelObject> {
  xml.reading.spend('nodes', 1);
  const object: ModelObject = {
    name: xml.text('name') ?? '',
    isBuilt: xml.text('type') !== 'other',
    groupId: xml.number('pid', NONE),
    index: xml.number('pindex', 0),
    components: [],
  };
  for (const name of xml.children()) {
    if (name === 'mesh' || name === 'displacementmesh') object.mesh = yield* readMesh(xml);
    else if (name === 'components') yield* readPlacements(xml, 'component', object.components);
    // Of a Boolean operation, the object that it starts from.
    else if (name === 'booleanshape') object.components.push(readPlacement(xml));
  }
  return object;
}

function* readResources(xml: XmlReader, { objects, properties, reading }: ModelPart): Steps {
  for (const name of xml.children()) {
    if (xml.endsStep()) yield;
    const id = xml.number('id', NONE);
    if (name === 'object') objects.set(id, yield* readObject(xml));
    const property = name === 'object' ? undefined : yield* readProperty(xml, properties);
    if (property) properties.set(id, property);
    reading.checkLimit('nodes', properties.size);
  }
}

export function* parseModelPart(reading: Reading): Steps<ModelPart> {
  const xml = yield* XmlReader.open(reading);
  if (xml.name !== 'model') throw reading.corrupt('is not a 3MF model: it has no <model>');
  const unit = xml.text('unit') ?? 'millimeter';
  const metresPerUnit = METRES_PER_UNIT.get(unit.toLowerCase());
  if (!metresPerUnit) throw xml.corrupt(`"${unit}" is not a unit of 3MF`);
  for (const prefix of xml.text('requiredextensions')?.match(/\S+/g) ?? []) {
    const namespace = xml.text(prefix) ?? prefix;
    if (KNOWN_EXTENSIONS.test(namespace)) continue;
    reading.warn('unsupported-extension', `drawn without the extension ${namespace}, which it requires`);
  }
  const part: ModelPart = { reading, metresPerUnit, objects: new Map(), properties: new Map(), build: [] };
  for (const name of xml.children()) {
    if (name === 'resources') yield* readResources(xml, part);
    else if (name === 'build') yield* readPlacements(xml, 'item', part.build);
  }
  return part;
}
