import { type Box, box, type Ray, type Vec2, type Vec3 } from '@tercet/math';
import type { Drawable, DrawContext, Layer } from '@tercet/renderer';
import type { Batch } from '@tercet/renderer/internal';
import type { EditWatcher } from '../geometry/geometry.ts';
import { cornersOf } from '../node/corners.ts';
import { Node, type PointVisitor } from '../node/node.ts';
import type { SceneView } from './scene-view.ts';

/** Where a ray meets a node. Points and normals are in the world. */
export interface Hit {
  readonly node: VisualNode;
  readonly distance: number;
  readonly point: Vec3;
  /** The normal of the face, on its front side. */
  readonly normal: Vec3;
  /** Meshes give these three, as far as they have them. */
  readonly triangle?: number;
  readonly uv?: Vec2;
  readonly instance?: number;
  /** For points, which point it is. For wires, which of the drawing's lines, curves and dots. */
  readonly index?: number;
}

/** Draws a run of queued nodes at once. `run` belongs to the queue: start it at 0. */
export interface NodeBatch<Item extends VisualNode = VisualNode> extends Batch {
  draw(context: DrawContext, view: SceneView, nodes: readonly Item[], start: number, end: number): void;
}

export const NO_SLOT = -1;

/**
 * A node that draws. The scene culls it by its bounds, sorts it by layer and distance, and calls `draw`.
 *
 * @example
 * class Marker extends VisualNode {
 *   localBounds() {
 *     return { min: [-1, -1, 0], max: [1, 1, 0] };
 *   }
 *   draw(context, view) {
 *     const at = context.uniforms.allocate(64);
 *     context.uniforms.floats.set(mat4.multiply(view.viewProjectionMatrix, this.worldMatrix), at / 4);
 *     context.draw({ program, count: 3, uniforms: [at] });
 *   }
 * }
 */
export abstract class VisualNode extends Node implements Drawable<SceneView> {
  /** If set, it is also drawn to shadow maps, where `view.purpose` is `'shadow'`. */
  castShadow = false;
  /** Within a layer, a node with a lower number is drawn first. Distance orders only those with the same number. */
  renderOrder = 0;
  /** @internal Its place in the scene's spatial index. */
  slot = NO_SLOT;
  /** @internal Whether the scene's index has yet to measure it. */
  pending = false;
  /** @internal The middle of its bounds in the world, by which it is sorted. */
  readonly center: Vec3 = [0.5, 0, 0];
  #alone: NodeBatch | undefined;

  /** Its bounds in its own space. With `undefined` it is never culled, and cameras do not frame it. */
  abstract localBounds(): Box | undefined;

  abstract draw(context: DrawContext, view: SceneView): void;

  /** Opaque nodes are drawn first, from near to far; then the transparent and the overlay, each from far to near. */
  protected drawLayer(): Layer {
    return 'opaque';
  }

  /** Called in each frame that shows it. Override it to share a batch with other nodes, or to queue several parts. */
  enqueue(view: SceneView): void {
    this.#alone ??= { run: 0, draw: (context, seen) => this.draw(context, seen) };
    view.queue(this, this.#alone, this.drawLayer());
  }

  /** Override it to be found by `pick`. The ray is in the world, and its direction has a length of 1. */
  intersect(_ray: Ray): Hit[] {
    return [];
  }

  /** Call it when `localBounds` would give something new. */
  protected boundsChanged(): void {
    this.sceneIndex?.invalidate(this);
  }

  /** @internal Whether its bounds may change without notice, so that they are asked for in every frame. */
  hasDynamicBounds(): boolean {
    return false;
  }

  /** @internal Has the watcher told when an edit makes this node's bounds dynamic. */
  watchEdits(_watcher: WeakRef<EditWatcher>): void {}

  /** @internal */
  worldBounds(out: Box): Box | undefined {
    const bounds = this.localBounds();
    return bounds && box.transform(bounds, this.worldMatrix, out);
  }

  /** @internal */
  visitOwnPoints(visit: PointVisitor): void {
    const bounds = this.localBounds();
    if (bounds && !box.isEmpty(bounds)) visit(cornersOf(bounds), this.worldMatrix);
  }

  /** @internal */
  override visitPoints(visit: PointVisitor): void {
    this.visitOwnPoints(visit);
    super.visitPoints(visit);
  }

  /** @internal */
  override onMove(): void {
    this.sceneIndex?.invalidate(this);
  }
}
