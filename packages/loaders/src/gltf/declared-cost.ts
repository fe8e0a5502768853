/**
 * Works out the least that a glTF file will cost from the sizes in its JSON, so that a small file which asks for too
 * much is refused before any buffer is read. The readers still count what they really take.
 */
import { LINE_BYTES, POINT_BYTES } from '../model/lines-and-points.ts';
import { once } from '../model/once.ts';
import type { JsonObject } from '../text/json-object.ts';
import { declaredBytes } from './accessors.ts';
import type { Gltf } from './document.ts';
import { declaredInstances, MATRIX_BYTES } from './instances.ts';
import { DRACO, declaredSize } from './primitives.ts';
import type { TreeEntry } from './tree.ts';

const VECTOR_BYTES = 12;
const WEIGHT_BYTES = 8;
const BYTES_WHEN_PLACED = { triangles: 0, lines: LINE_BYTES, points: POINT_BYTES };

/** What a mesh costs, summed over its primitives. */
interface MeshCost {
  /** Its primitives that have something to draw, and how many of those are lines or points. */
  parts: number;
  linesAndPoints: number;
  /** Triangles, line segments and points. */
  triangles: number;
  /** Taken once, however many nodes use the mesh. */
  sharedBytes: number;
  /** Taken for each node and instance. */
  bytesPerCopy: number;
  /** Taken by each node for its morph weights, and for its own blended vertices if any weight is not 0. */
  weightBytes: number;
  blendedBytes: number;
  /** For each morph target, the vertices that it moves. */
  readonly targetVertices: number[];
}

/** `accessors` collects those that will be read. */
function addPrimitive(cost: MeshCost, primitive: JsonObject, gltf: Gltf, accessors: Set<JsonObject>): void {
  const { kind, vertices, indices, count } = declaredSize(primitive, gltf);
  if (count === 0) return;
  // A primitive with fewer indices than vertices keeps only those that it uses, which the JSON does not tell.
  const kept = (indices ?? vertices) < vertices ? 0 : vertices;
  const targets = primitive.objects('targets');
  cost.parts++;
  cost.linesAndPoints += Number(kind !== 'triangles');
  cost.triangles += count;
  cost.bytesPerCopy += count * BYTES_WHEN_PLACED[kind];
  cost.weightBytes += WEIGHT_BYTES * targets.length;
  gltf.reading.checkLimit('triangles', Math.floor(vertices / 3));
  gltf.reading.checkLimit('bufferBytes', VECTOR_BYTES * kept);

  const attributes = primitive.required('attributes');
  const arrays = attributes.has('NORMAL') ? ['POSITION', 'NORMAL'] : ['POSITION'];
  for (const from of [attributes, ...targets]) {
    for (const accessor of arrays.flatMap((name) => from.optionalItem(name, gltf.accessors) ?? [])) {
      cost.sharedBytes += VECTOR_BYTES * kept;
      if (!primitive.extension(DRACO)) accessors.add(accessor);
    }
  }
  if (kind !== 'triangles' || targets.length === 0) return;
  const blended = kept || Math.min(vertices, 3 * count);
  cost.blendedBytes += VECTOR_BYTES * blended;
  for (const { index } of targets) cost.targetVertices[index] = (cost.targetVertices[index] ?? 0) + blended;
}

function meshCost(mesh: JsonObject, gltf: Gltf, accessors: Set<JsonObject>): MeshCost {
  const sizes = { parts: 0, linesAndPoints: 0, triangles: 0 };
  const cost = { ...sizes, sharedBytes: 0, bytesPerCopy: 0, weightBytes: 0, blendedBytes: 0, targetVertices: [] };
  for (const primitive of mesh.objects('primitives')) addPrimitive(cost, primitive, gltf, accessors);
  return cost;
}

/** The nodes whose morph weights an animation changes. Any of their targets may then have weight. */
function nodesWithAnimatedWeights(gltf: Gltf): Set<JsonObject | undefined> {
  const aims = gltf.animations.flatMap((animation) => animation.objects('channels').map((c) => c.required('target')));
  return new Set(
    aims.filter((aim) => aim.text('path') === 'weights').map((aim) => aim.optionalItem('node', gltf.nodes)),
  );
}

/** Refuses a file whose scene declares more than the limits allow. */
export function checkDeclaredCost(gltf: Gltf, tree: readonly TreeEntry[]): void {
  const { reading } = gltf;
  const total = { triangles: 0, nodes: 0, morphOffsets: 0, modelBytes: 0 };
  const accessors = new Set<JsonObject>();
  const animated = nodesWithAnimatedWeights(gltf);
  const costOf = once((mesh: JsonObject) => {
    const cost = meshCost(mesh, gltf, accessors);
    total.modelBytes += cost.sharedBytes;
    const offsetsAt = (weights: readonly number[] = []) =>
      weights.reduce((sum, weight, i) => sum + (weight ? (cost.targetVertices[i] ?? 0) : 0), 0);
    const mostOffsets = offsetsAt(cost.targetVertices);
    return { ...cost, offsetsAt, mostOffsets, defaultOffsets: offsetsAt(mesh.numbers('weights')) };
  });

  for (const { node, shown } of tree) {
    const mesh = shown ? node.optionalItem('mesh', gltf.meshes) : undefined;
    const cost = mesh && costOf(mesh);
    total.nodes += cost?.parts || 1;
    if (!cost?.parts) continue;
    const instances = declaredInstances(node, gltf);
    const copies = instances ?? 1;
    const matrixBytes = MATRIX_BYTES * (instances ?? 0);
    if (cost.parts > cost.linesAndPoints) reading.checkLimit('bufferBytes', matrixBytes);
    const ownOffsets = node.has('weights') ? cost.offsetsAt(node.numbers('weights')) : cost.defaultOffsets;
    const offsets = animated.has(node) || gltf.pointers.reach(node, 'weights') ? cost.mostOffsets : ownOffsets;
    total.triangles += copies * cost.triangles;
    total.nodes += (instances ?? 0) * cost.linesAndPoints;
    total.morphOffsets += offsets;
    total.modelBytes += matrixBytes * (1 + cost.parts) + copies * cost.bytesPerCopy;
    total.modelBytes += cost.weightBytes + (offsets > 0 ? cost.blendedBytes : 0);
  }
  for (const accessor of accessors) total.modelBytes += declaredBytes(accessor);
  for (const [name, amount] of Object.entries(total)) reading.checkLimit(name as keyof typeof total, amount);
}
