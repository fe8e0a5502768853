import { type Box, box, vec3 } from '@tercet/math';
import { type Node, VisualNode } from '@tercet/scene';
import { PointHull, visitOwnPoints } from '@tercet/scene/internal';

/** A node and its descendants, leaving out those that are hidden. */
export function visibleNodes(root: Node): Node[] {
  const found = [root];
  for (const node of found) for (const child of node.children) if (child.visible) found.push(child);
  return found;
}

/** The nodes of a model that draw something. */
export const partsOf = (model: Node): VisualNode[] => visibleNodes(model).filter((node) => node instanceof VisualNode);

/** The box around what some parts draw, without their children. */
export function boundsOf(parts: readonly VisualNode[]): Box {
  return new PointHull((visit) => {
    for (const part of parts) visitOwnPoints(part, visit);
  }).getBounds();
}

export const diagonalOf = (bounds: Box): number => (box.isEmpty(bounds) ? 0 : vec3.length(box.size(bounds)));
