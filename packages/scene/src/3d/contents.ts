// What nodes hold, for sibling packages that measure or restyle a model. Members marked internal are out of their reach.
import type { Pen } from '../strokes/wire-drawing.ts';
import type { CopyVisitor, Mesh } from './mesh/mesh.ts';
import { Node, type PointVisitor } from './node/node.ts';
import type { VisualNode } from './scene/visual-node.ts';
import type { Wires } from './wires/wires.ts';

/** Visits points whose hull holds what a node and its visible descendants draw. */
export const visitPoints = (node: Node, visit: PointVisitor): void => node.visitPoints(visit);

/** Visits points whose hull holds what a node draws, leaving out its children. */
export const visitOwnPoints = (node: VisualNode, visit: PointVisitor): void => node.visitOwnPoints(visit);

/** Visits a mesh's geometry as it is posed now, once for each place where it stands. */
export const visitCopies = (mesh: Mesh, visit: CopyVisitor): void => mesh.visitCopies(visit);

export const pensOf = (wires: Wires): readonly Pen[] => wires.drawing.pens;

/** A node that draws nothing, and that has the given points for its bounds and for cameras to frame. */
export class PointHull extends Node {
  readonly #supply: (visit: PointVisitor) => void;

  constructor(supply: (visit: PointVisitor) => void) {
    super();
    this.#supply = supply;
  }

  /** @internal */
  override visitPoints(visit: PointVisitor): void {
    this.#supply(visit);
  }
}
