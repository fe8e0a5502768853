/**
 * Works out the least that a glTF file will cost from the sizes in its JSON, so that a small file which asks for too
 * much is refused before any buffer is read. The readers still count what they really take.
 */
import { inSlices, type Steps } from '@tercet/math/internal';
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
const POSITION_ALONE = ['POSITION'];
const POSITION_AND_NORMAL = ['POSITION', 'NORMAL'];
const NODES_PER_STEP = 512;

/** What a mesh costs, summed over its primitives. A file may have a great many, so this allocates little. */
class MeshCost {
  /** Its primitives that have something to draw, and how many of those are lines or points. */
  parts = 0;
  linesAndPoints = 0;
  /** Triangles, line segments and points. */
  triangles = 0;
  /** Taken once, however many nodes use the mesh. */
  sharedBytes = 0;
  /** Taken for each node and instance. */
  bytesPerCopy = 0;
  /** Taken by each node for its morph weights, and for its own blended vertices if any weight is not 0. */
  weightBytes = 0;
  blendedBytes = 0;
  /** The morph offsets that are applied when every target has weight, and at the mesh's own weights. */
  readonly mostOffsets: number;
  readonly defaultOffsets: number;
  /** For each morph target, the vertices that it moves. */
  readonly #targetVertices: number[] = [];

  /** `isRead` marks the accessors that will be read, by their index. */
  constructor(mesh: JsonObject, gltf: Gltf, isRead: Uint8Array) {
    for (const primitive of mesh.objects('primitives')) this.#add(primitive, gltf, isRead);
    this.mostOffsets = this.offsetsAt(this.#targetVertices);
    this.defaultOffsets = this.offsetsAt(mesh.numbers('weights'));
  }

  offsetsAt(weights: readonly number[] = []): number {
    return weights.reduce((sum, weight, i) => sum + (weight ? (this.#targetVertices[i] ?? 0) : 0), 0);
  }

  #add(primitive: JsonObject, gltf: Gltf, isRead: Uint8Array): void {
    const { kind, vertices, indices, count } = declaredSize(primitive, gltf);
    if (count === 0) return;
    // A primitive with fewer indices than vertices keeps only those that it uses, which the JSON does not tell.
    const kept = (indices ?? vertices) < vertices ? 0 : vertices;
    const targets = primitive.objects('targets');
    this.parts++;
    this.linesAndPoints += Number(kind !== 'triangles');
    this.triangles += count;
    this.bytesPerCopy += count * BYTES_WHEN_PLACED[kind];
    this.weightBytes += WEIGHT_BYTES * targets.length;
    gltf.reading.checkLimit('triangles', Math.floor(vertices / 3));
    gltf.reading.checkLimit('bufferBytes', VECTOR_BYTES * kept);

    const attributes = primitive.required('attributes');
    const names = attributes.has('NORMAL') ? POSITION_AND_NORMAL : POSITION_ALONE;
    const isCompressed = primitive.extension(DRACO) !== undefined;
    for (let i = -1; i < targets.length; i++) {
      for (const name of names) {
        const accessor = (i < 0 ? attributes : targets[i]).optionalItem(name, gltf.accessors);
        if (!accessor) continue;
        this.sharedBytes += VECTOR_BYTES * kept;
        if (!isCompressed) isRead[accessor.index] = 1;
      }
    }
    if (kind !== 'triangles' || targets.length === 0) return;
    const blended = kept || Math.min(vertices, 3 * count);
    this.blendedBytes += VECTOR_BYTES * blended;
    for (const { index } of targets) this.#targetVertices[index] = (this.#targetVertices[index] ?? 0) + blended;
  }
}

/** The nodes whose morph weights an animation changes. Any of their targets may then have weight. */
function nodesWithAnimatedWeights(gltf: Gltf): Set<JsonObject | undefined> {
  const aims = gltf.animations.flatMap((animation) => animation.objects('channels').map((c) => c.required('target')));
  return new Set(
    aims.filter((aim) => aim.text('path') === 'weights').map((aim) => aim.optionalItem('node', gltf.nodes)),
  );
}

/** Refuses a file whose scene declares more than the limits allow. */
export function* checkDeclaredCost(gltf: Gltf, tree: readonly TreeEntry[]): Steps {
  const { reading } = gltf;
  const total = { triangles: 0, nodes: 0, morphOffsets: 0, modelBytes: 0 };
  const isRead = new Uint8Array(gltf.accessors.length);
  const animated = nodesWithAnimatedWeights(gltf);
  const costOf = once((mesh: JsonObject) => {
    const cost = new MeshCost(mesh, gltf, isRead);
    total.modelBytes += cost.sharedBytes;
    return cost;
  });

  for (let i = 0; i < tree.length; i++) {
    if (i % NODES_PER_STEP === 0) yield;
    const { node, shown } = tree[i];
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
  yield* inSlices(isRead.length, (start, end) => {
    for (let i = start; i < end; i++) if (isRead[i]) total.modelBytes += declaredBytes(gltf.accessors[i]);
  });
  for (const [name, amount] of Object.entries(total)) reading.checkLimit(name as keyof typeof total, amount);
}
