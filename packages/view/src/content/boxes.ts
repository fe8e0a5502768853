/** The bounding box of everything in a scene that draws, as wires. */
import { box, mat4, vec3 } from '@tercet/math';
import { Mesh, type Node, Node2D, type Painter, Scene2D, VisualNode, WireDrawing, Wires } from '@tercet/scene';
import { STROKES } from '@tercet/scene/internal';
import type { ViewDefinition } from './definition.ts';

export type BoxColor = ViewDefinition['boxColor'];

const COLORS = ['#ffd166', '#5fd4c4', '#ff7f9f', '#8ab4ff', '#b5e36b', '#d79bff'];
/** More boxes than this would hide the picture. */
const MAX_BOXES = 5000;

function shown<Part extends { visible: boolean; children: readonly Part[] }>(root: Part, found: Part[] = []): Part[] {
  if (!root.visible || found.length >= MAX_BOXES) return found;
  found.push(root);
  for (const child of root.children) shown(child, found);
  return found;
}

export function boxesIn3d(root: Node, wanted: (node: Node) => boolean, colorOf: BoxColor): Wires {
  const drawing = new WireDrawing();
  const visuals = shown(root)
    .filter(wanted)
    .filter((node) => node instanceof VisualNode);
  for (const [index, node] of visuals.entries()) {
    const isSkinned = node instanceof Mesh && node.skin !== undefined;
    const bounds = isSkinned ? node.getBounds() : node.localBounds();
    if (!bounds || box.isEmpty(bounds) || !Number.isFinite(vec3.length(box.size(bounds)))) continue;
    const matrix = mat4.multiply(
      mat4.invert(root.worldMatrix) ?? mat4.identity(),
      isSkinned ? mat4.identity() : node.worldMatrix,
    );
    const corner = (bits: number) =>
      vec3.transformPoint(
        [0, 1, 2].map((axis) => ((bits >> axis) & 1 ? bounds.max : bounds.min)[axis]),
        matrix,
      );
    const style = { color: colorOf?.(index, node) ?? COLORS[index % COLORS.length] };
    for (let from = 0; from < 8; from++)
      for (const bit of [1, 2, 4]) if (!(from & bit)) drawing.line(corner(from), corner(from | bit), style);
  }
  return new Wires(drawing);
}

export function boxesIn2d(root: Node2D, colorOf: BoxColor): Scene2D {
  const drawing = new WireDrawing();
  let index = 0;
  for (const node of shown(root)) {
    const { x = 0, y = 0, width = 0, height = 0 } = node.contentBounds() ?? {};
    const corners = [0, 1, 3, 2].map((bits) => node.localToWorld(x + width * (bits & 1), y + height * (bits >> 1)));
    if (!(width + height > 0 && corners.flat().every(Number.isFinite))) continue;
    drawing.polyline(corners, { closed: true, color: colorOf?.(index, node) ?? COLORS[index % COLORS.length] });
    index++;
  }
  return new Scene2D().add(
    Object.assign(new Node2D(), { paint: (painter: Painter) => painter.command(STROKES, drawing) }),
  );
}
