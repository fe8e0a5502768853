import type { DrawContext, RenderTexture } from '@tercet/renderer';
import { borrowTwinTarget } from '@tercet/renderer/internal';
import { InstancedMesh } from '../../mesh/instanced-mesh.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import { WHOLE } from '../../mesh/mesh-batch.ts';
import { BATCHED, type Placement } from '../../mesh/placement.ts';
import type { Material } from '../../scene/material.ts';
import type { SceneView } from '../../scene/scene-view.ts';
import type { NodeBatch } from '../../scene/visual-node.ts';
import type { SurfaceMaterial } from '../surface-material.ts';
import { solidShare } from './alpha-range.ts';
import { isConvex } from './convex.ts';
import { peelStage, SlabPart, slabOf, slabStage, solidStage } from './slabs.ts';
import { standIn } from './stand-in.ts';
import { Span, TangleFinder } from './tangles.ts';

/** With more tangled triangles than this over the number of layers, fewer layers are ordered, down to `FEWEST_LAYERS`. */
const TRIANGLE_LAYERS = 2e6;
const FEWEST_LAYERS = 3;
/** The peels of a view hold no more pixels than this, at 4 bytes each. It leaves 8 layers to a target of 4096². */
const PEELED_PIXELS = 2 ** 27;
const NO_SURFACE = [0, 0, 0, 0] as const;

/** One mesh, or one group of its triangles, that blends. */
class Part extends Span {
  mesh!: Mesh;
  material!: SurfaceMaterial;
  placement = BATCHED;
  mirrored = false;
  group = WHOLE;
  /** The most surfaces that a ray can meet in it, or `Infinity` if that is unknown. */
  surfaces = 0.5;
  /** The most layers that its material asks to have in order. */
  layers = 0;

  enqueue(view: SceneView, material: Material): void {
    this.mesh.enqueuePart(view, this.placement, this.mirrored, material, this.group);
  }

  /** Lets go of the mesh, since the record outlives the frame. */
  release(): void {
    this.mesh = this.material = undefined as never;
  }
}

const copiesOf = (mesh: Mesh) => (mesh instanceof InstancedMesh ? mesh.count : 1);

/** Holds back the blended parts of a queue until all are known, and then queues each as it is or in a tangle. */
export class BlendedParts implements NodeBatch<Mesh> {
  run = 0;
  readonly #finder = new TangleFinder();
  /** The first `#count` are in use. */
  readonly #parts: Part[] = [];
  #count = 0;
  /** The tangled parts in the order in which they were queued, from the place `#firstArrival` of the queue on. */
  readonly #tangled: Part[] = [];
  #firstArrival = 0;
  readonly #peels: RenderTexture[] = [];

  add(
    mesh: Mesh,
    placement: Placement,
    mirrored: boolean,
    material: SurfaceMaterial,
    group: number,
    layers: number,
  ): void {
    this.#parts[this.#count] ??= new Part();
    const part = this.#parts[this.#count++];
    part.mesh = mesh;
    part.material = material;
    part.placement = placement;
    part.mirrored = mirrored;
    part.group = group;
    part.layers = layers;
    mesh.worldBounds(part.bounds);
    const isSimple = !mesh.skin && isConvex(mesh.morphed());
    part.surfaces = isSimple ? copiesOf(mesh) * (material.doubleSided ? 2 : 1) : Infinity;
    part.isTangled = !isSimple || copiesOf(mesh) > 1;
  }

  /** Called once all nodes have been queued. */
  finish(view: SceneView): void {
    const tangled = this.#tangled;
    this.#finder.find(this.#parts, this.#count, view);
    tangled.length = 0;
    for (let i = 0; i < this.#count; i++) {
      const part = this.#parts[i];
      const { material, mesh } = part;
      if (!part.isTangled) {
        part.enqueue(view, material);
        part.release();
        continue;
      }
      tangled.push(part);
      if (solidShare(material, mesh.morphed(), part.placement) !== 'none')
        part.enqueue(view, standIn(material, solidStage));
    }
    this.#count = 0;
    const { list } = view.queued;
    this.#firstArrival = list.size;
    for (let i = 0; i < tangled.length; i++) {
      list.distance[0] = tangled[i].sortAs;
      list.add(tangled[i].mesh, this, 'transparent', tangled[i].mesh.id, tangled[i].mesh.renderOrder);
    }
    if (tangled.length > 0) this.#peel(view);
  }

  /** Draws a run of tangled parts, slab by slab. */
  draw(context: DrawContext, view: SceneView, _meshes: readonly Mesh[], start: number, end: number): void {
    const { arrivals } = view.queued.list;
    const partAt = (place: number) => this.#tangled[arrivals[place] - this.#firstArrival];
    const enqueueRun = () => {
      for (let i = start; i < end; i++) partAt(i).enqueue(view, standIn(partAt(i).material, slabStage));
    };
    const peels = this.#peels;
    const drawSlab = (index: number, part: number) => {
      slabOf(view).select(peels, index, part);
      view.drawQueued(context, enqueueRun);
    };
    for (let index = peels.length; index >= 0; index--) {
      const isWhole = index === peels.length || context.samples === 1;
      drawSlab(index, isWhole ? SlabPart.whole : SlabPart.surface);
      if (!isWhole) drawSlab(index, SlabPart.before);
    }
    for (let i = start; i < end; i++) partAt(i).release();
  }

  #layerCount({ width, height }: RenderTexture): number {
    let [wanted, surfaces, triangles] = [0, 0, 0];
    for (const { mesh, group, layers, surfaces: own } of this.#tangled) {
      const { geometry } = mesh;
      wanted = Math.max(wanted, layers);
      surfaces += own;
      triangles += copiesOf(mesh) * (group === WHOLE ? geometry.triangleCount : geometry.groups[group].count / 3);
    }
    const affordable = Math.floor(Math.min(TRIANGLE_LAYERS / triangles, 1 + PEELED_PIXELS / (width * height)));
    return Math.min(wanted, surfaces, Math.max(FEWEST_LAYERS, affordable));
  }

  /** The last layer needs no peel: it is all that lies behind the others. */
  #peel(view: SceneView): void {
    const { context } = view;
    const { viewport } = context;
    const peels = this.#peels;
    const enqueueAll = () => {
      for (const part of this.#tangled) part.enqueue(view, standIn(part.material, peelStage));
    };
    peels.length = 0;
    for (let left = this.#layerCount(context.target); left > 1; left--) {
      const peel = borrowTwinTarget(context, 'r32float');
      slabOf(view).select(peels, peels.length, SlabPart.whole);
      context.pass(peel, { clear: NO_SURFACE, samples: 1, viewport }, () => view.drawQueued(context, enqueueAll));
      peels.push(peel);
    }
  }
}

const byQueue = /* @__PURE__ */ new WeakMap<object, BlendedParts>();

/** Those of the queue that is being filled. Like the queue, they keep their records from frame to frame. */
export function blendedPartsOf({ queued }: SceneView): BlendedParts {
  if (!byQueue.has(queued)) byQueue.set(queued, new BlendedParts());
  const parts = byQueue.get(queued) as BlendedParts;
  queued.heldBack = parts;
  return parts;
}
