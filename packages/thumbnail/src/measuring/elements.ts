import type { Numbers } from '@tercet/math';
import { InstancedMesh, Mesh, Points, Splats, type VisualNode } from '@tercet/scene';
import { visitCopies } from '@tercet/scene/internal';
import { boundsOf, diagonalOf } from './parts.ts';

/**
 * One triangle of a mesh, one point of a cloud, or the whole of any other node. Its numbers are in the world. A visitor
 * gets the same object every time, since a model may have millions of elements.
 */
export interface Element {
  kind: 'triangle' | 'point' | 'node';
  /** Three corners, as x, y, z, x, y, z, x, y, z. A point has the same three, and a node has the ends of its bounds. */
  readonly corners: Float64Array;
  /** A point has none, and a node has an estimate from its size. */
  area: number;
  /** The unit normal of a triangle that has an area. */
  readonly normal: Float64Array;
  /** How many elements this one stands for in a sample. */
  count: number;
}

type Visit = (element: Element) => void;

const isCloud = (part: VisualNode) => part instanceof Points || part instanceof Splats;

function elementsIn(part: VisualNode): number {
  if (part instanceof Mesh) return part.geometry.triangleCount * (part instanceof InstancedMesh ? part.count : 1);
  return isCloud(part) ? part.count : 1;
}

export const countElements = (parts: readonly VisualNode[]): number =>
  parts.reduce((sum, part) => sum + elementsIn(part), 0);

function setCorner({ corners }: Element, corner: number, positions: Numbers, vertex: number, m: Numbers): void {
  const [x, y, z] = [positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]];
  for (let i = 0; i < 3; i++) corners[3 * corner + i] = m[i] * x + m[4 + i] * y + m[8 + i] * z + m[12 + i];
}

function measureTriangle(element: Element): void {
  const { corners: c, normal } = element;
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3;
    const k = (i + 2) % 3;
    normal[i] = (c[3 + j] - c[j]) * (c[6 + k] - c[k]) - (c[3 + k] - c[k]) * (c[6 + j] - c[j]);
  }
  const length = Math.sqrt(normal[0] * normal[0] + normal[1] * normal[1] + normal[2] * normal[2]);
  for (let i = 0; i < 3; i++) normal[i] /= length;
  element.area = length / 2;
}

/** Visits the first element of a part, and each `stride`th after it. */
function visitPart(part: VisualNode, stride: number, element: Element, visit: Visit): void {
  let remaining = elementsIn(part);
  const emit = () => {
    element.count = Math.min(stride, remaining);
    remaining -= stride;
    if (Number.isFinite(element.area + element.corners[0] + element.corners[1] + element.corners[2])) visit(element);
  };
  if (part instanceof Mesh) {
    let next = 0;
    element.kind = 'triangle';
    visitCopies(part, ({ positions, indices, triangleCount }, matrix) => {
      for (; next < triangleCount; next += stride) {
        for (let i = 0; i < 3; i++) setCorner(element, i, positions, indices?.[3 * next + i] ?? 3 * next + i, matrix);
        measureTriangle(element);
        emit();
      }
      next -= triangleCount;
    });
  } else if (isCloud(part)) {
    const { positions, worldMatrix, count } = part;
    Object.assign(element, { kind: 'point', area: 0 });
    for (let point = 0; point < count; point += stride) {
      for (let i = 0; i < 3; i++) setCorner(element, i, positions, point, worldMatrix);
      emit();
    }
  } else {
    const bounds = boundsOf([part]);
    element.corners.set([...bounds.min, ...bounds.max, ...bounds.max]);
    Object.assign(element, { kind: 'node', area: diagonalOf(bounds) ** 2 / 4 });
    emit();
  }
}

/** Visits every element of some parts, or with `most` an even sample of about that many, and one from each part. */
export function visitElements(parts: readonly VisualNode[], visit: Visit, most = Infinity): void {
  // An odd stride takes both triangles of quads, and does not keep to one column of a grid whose width is even.
  const stride = Math.ceil(countElements(parts) / most) | 1;
  const element: Element = {
    kind: 'node',
    corners: new Float64Array(9),
    area: 0,
    normal: new Float64Array(3),
    count: 1,
  };
  for (const part of parts) visitPart(part, stride, element, visit);
}
