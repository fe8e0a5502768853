import { SpatialIndex } from '@tercet/culling/internal';
import { box, vec3 } from '@tercet/math';
import type { Light } from '../light/light.ts';
import { NO_SLOT, type VisualNode } from './visual-node.ts';

let restlessEpoch = 0;

/** Says that nodes of any scene may have become restless. Geometry does not know its meshes, so it cannot tell them. */
export function recheckRestless(): void {
  restlessEpoch++;
}

/** What a scene shows, kept up to date as nodes come, go and move, so that a frame never walks the tree. */
export class Stage {
  readonly index = new SpatialIndex<VisualNode>();
  /** Those that are never culled. */
  readonly unbounded = new Set<VisualNode>();
  /** In the order of creation. */
  readonly lights: Light[] = [];
  readonly #nodes = new Set<VisualNode>();
  /** The first `#count` await an update. It keeps its length, so that filling it allocates nothing. */
  readonly #pending: (VisualNode | undefined)[] = [];
  readonly #bounds = box.empty();
  #count = 0;
  #epoch = restlessEpoch;

  add(node: VisualNode): void {
    // A scene that is edited but never drawn must not hold on to all that has passed through it.
    if (this.#count > 2 * this.#nodes.size + 64) this.#touchAll();
    this.#nodes.add(node);
    this.touch(node);
  }

  remove(node: VisualNode): void {
    this.#nodes.delete(node);
    this.#unindex(node);
    this.unbounded.delete(node);
    node.pending = false;
  }

  touch(node: VisualNode): void {
    if (node.pending) return;
    node.pending = true;
    this.#pending[this.#count++] = node;
  }

  update(): void {
    if (this.#epoch !== restlessEpoch) for (const node of this.#nodes) if (node.isRestless()) this.touch(node);
    const epoch = restlessEpoch;
    // Should a node throw, the next update finds the restless ones again.
    this.#epoch = -1;
    const pending = this.#pending;
    let kept = 0;
    for (let i = 0; i < this.#count; i++) {
      const node = pending[i] as VisualNode;
      if (node.stage !== this || !node.pending) continue;
      this.#place(node);
      node.pending = false;
      if (node.isRestless()) pending[kept++] = node;
    }
    for (let i = 0; i < kept; i++) (pending[i] as VisualNode).pending = true;
    pending.fill(undefined, kept, this.#count);
    this.#count = kept;
    this.#epoch = epoch;
    this.index.settle();
  }

  #touchAll(): void {
    this.#count = this.#pending.length = 0;
    for (const node of this.#nodes) {
      node.pending = false;
      this.touch(node);
    }
  }

  #place(node: VisualNode): void {
    // Reading the matrix also makes the node report its next move.
    const matrix = node.worldMatrix;
    const bounds = node.worldBounds(this.#bounds);
    if (!bounds) {
      this.#unindex(node);
      this.unbounded.add(node);
      vec3.set(matrix[12], matrix[13], matrix[14], node.center);
      return;
    }
    const center = box.center(bounds, node.center);
    if (node.slot === NO_SLOT) this.unbounded.delete(node);
    if (!Number.isFinite(center[0] + center[1] + center[2])) this.#unindex(node);
    else if (node.slot === NO_SLOT) node.slot = this.index.insert(node, bounds);
    else this.index.move(node.slot, bounds);
  }

  #unindex(node: VisualNode): void {
    if (node.slot !== NO_SLOT) this.index.remove(node.slot);
    node.slot = NO_SLOT;
  }
}
