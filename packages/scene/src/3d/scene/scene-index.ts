import { SpatialIndex } from '@tercet/culling/internal';
import { box } from '@tercet/math';
import type { EditWatcher } from '../geometry/geometry.ts';
import type { Node, NodeIndex } from '../node/node.ts';
import { Light } from './light.ts';
import { NO_SLOT, VisualNode } from './visual-node.ts';

/**
 * The lights and the drawing nodes of a scene, kept up to date as nodes come, go and move, so that a frame never walks
 * the tree. Most nodes say when their bounds change. The others have dynamic bounds, and are measured in every frame.
 */
export class SceneIndex implements NodeIndex, EditWatcher {
  /** The nodes that have bounds, for culling and picking. */
  readonly spatial = new SpatialIndex<VisualNode>();
  /** The nodes that are never culled. */
  readonly unbounded = new Set<VisualNode>();
  /** In the order of creation. */
  readonly lights: Light[] = [];
  /** Geometries hold this, so that a geometry that outlives a scene does not keep the scene alive. */
  readonly weakRef = new WeakRef(this);
  readonly #nodes = new Set<VisualNode>();
  /** The first `#count` await an update. The array keeps its length, so that filling it allocates nothing. */
  readonly #pending: (VisualNode | undefined)[] = [];
  readonly #bounds = box.empty();
  #count = 0;
  /** Whether some nodes may have dynamic bounds without being in `#pending`. */
  #mustFindDynamic = false;

  add(node: Node): void {
    if (node instanceof Light) {
      this.lights.push(node);
      this.lights.sort((a, b) => a.id - b.id);
    } else if (node instanceof VisualNode) {
      // A scene that is edited but never drawn must not hold on to every node that has passed through it.
      if (this.#count > 2 * this.#nodes.size + 64) this.#invalidateAll();
      this.#nodes.add(node);
      this.invalidate(node);
    }
  }

  remove(node: Node): void {
    if (node instanceof Light) this.lights.splice(this.lights.indexOf(node), 1);
    else if (node instanceof VisualNode) {
      this.#nodes.delete(node);
      this.#removeBounds(node);
      this.unbounded.delete(node);
      node.pending = false;
    }
  }

  invalidate(node: VisualNode): void {
    if (node.pending) return;
    node.pending = true;
    this.#pending[this.#count++] = node;
  }

  /** A geometry does not know its meshes, so the next update looks for them. Their bounds are dynamic from now on. */
  onFirstEdit(): void {
    this.#mustFindDynamic = true;
  }

  /** Measures the nodes that have changed since the last update, and those with dynamic bounds. */
  update(): void {
    if (this.#mustFindDynamic) for (const node of this.#nodes) if (node.hasDynamicBounds()) this.invalidate(node);
    // If a node throws below, the next update has to find the dynamic ones again.
    this.#mustFindDynamic = true;
    const pending = this.#pending;
    let kept = 0;
    for (let i = 0; i < this.#count; i++) {
      const node = pending[i] as VisualNode;
      if (node.sceneIndex !== this || !node.pending) continue;
      this.#measure(node);
      node.pending = false;
      if (node.hasDynamicBounds()) pending[kept++] = node;
      else node.watchEdits(this.weakRef);
    }
    for (let i = 0; i < kept; i++) (pending[i] as VisualNode).pending = true;
    pending.fill(undefined, kept, this.#count);
    this.#count = kept;
    this.#mustFindDynamic = false;
    this.spatial.settle();
  }

  #invalidateAll(): void {
    this.#count = this.#pending.length = 0;
    for (const node of this.#nodes) {
      node.pending = false;
      this.invalidate(node);
    }
  }

  #measure(node: VisualNode): void {
    // Reading the matrix also makes the node report its next move.
    const matrix = node.worldMatrix;
    const bounds = node.worldBounds(this.#bounds);
    if (!bounds) {
      this.#removeBounds(node);
      this.unbounded.add(node);
      for (let axis = 0; axis < 3; axis++) node.center[axis] = matrix[12 + axis];
      return;
    }
    const center = box.center(bounds, node.center);
    if (node.slot === NO_SLOT) this.unbounded.delete(node);
    if (!Number.isFinite(center[0] + center[1] + center[2])) this.#removeBounds(node);
    else if (node.slot === NO_SLOT) node.slot = this.spatial.insert(node, bounds);
    else this.spatial.move(node.slot, bounds);
  }

  #removeBounds(node: VisualNode): void {
    if (node.slot !== NO_SLOT) this.spatial.remove(node.slot);
    node.slot = NO_SLOT;
  }
}
