import { inSlices, type Steps } from '@tercet/math/internal';
import type { Faces } from './faces.ts';

/** The cells into which planes are sorted: this many for a unit of the normal, and for the model's size in offset. */
const NORMAL_CELLS = 32;
const OFFSET_CELLS = 64;
/** Keeps the edges of cells away from the round numbers at which modellers put their planes. */
const CELL_SHIFT = Math.SQRT2 - 1;
/** The normal and its opposite are told apart by this direction, to which no usual plane is parallel. */
const OBLIQUE = [0.5377, 0.3188, 0.7804];

/** Groups the faces that lie in nearly the same plane, whichever way they face. Faces that are alone are left out. */
export function* groupByPlane(faces: Faces, center: readonly number[], size: number): Steps<number[][]> {
  // The last face of each cell, and for each face the one before it. Most cells have one face, and need no list.
  const lastInCell = new Map<number, number>();
  const before = new Int32Array(faces.count);
  yield* inSlices(faces.count, (start, end) => {
    for (let face = start; face < end; face++) {
      if (!(faces.area(face) > 0)) continue;
      let side = 0;
      let offset = 0;
      for (let axis = 0; axis < 3; axis++) {
        side += faces.normal(face, axis) * OBLIQUE[axis];
        offset += faces.normal(face, axis) * (faces.corner(face, 0, axis) - center[axis]);
      }
      const sign = side < 0 ? -1 : 1;
      let cell = Math.floor((sign * offset * OFFSET_CELLS) / size + CELL_SHIFT);
      for (let axis = 0; axis < 3; axis++) {
        cell = (2 * NORMAL_CELLS + 1) * cell + Math.floor(sign * faces.normal(face, axis) * NORMAL_CELLS + CELL_SHIFT);
      }
      before[face] = lastInCell.get(cell) ?? -1;
      lastInCell.set(cell, face);
    }
  });
  const groups: number[][] = [];
  for (const last of lastInCell.values()) {
    if (before[last] < 0) continue;
    const group = [];
    for (let face = last; face >= 0; face = before[face]) group.push(face);
    groups.push(group);
  }
  return groups;
}

/** Whether an edge of `face` has all of `other` outside it, or no more than `slack` inside. */
function hasPartingEdge(faces: Faces, face: number, other: number, slack: number): boolean {
  for (let from = 0; from < 3; from++) {
    const to = (from + 1) % 3;
    const x = faces.corner(face, to, 0) - faces.corner(face, from, 0);
    const y = faces.corner(face, to, 1) - faces.corner(face, from, 1);
    const z = faces.corner(face, to, 2) - faces.corner(face, from, 2);
    let deepest = -Infinity;
    for (let corner = 0; corner < 3; corner++) {
      const u = faces.corner(other, corner, 0) - faces.corner(face, from, 0);
      const v = faces.corner(other, corner, 1) - faces.corner(face, from, 1);
      const w = faces.corner(other, corner, 2) - faces.corner(face, from, 2);
      const inside =
        faces.normal(face, 0) * (y * w - z * v) +
        faces.normal(face, 1) * (z * u - x * w) +
        faces.normal(face, 2) * (x * v - y * u);
      deepest = Math.max(deepest, inside);
    }
    if (deepest <= slack * Math.sqrt(x * x + y * y + z * z)) return true;
  }
  return false;
}

/** A crowded plane is searched only so far: this many comparisons for each of its faces, and this many pairs. */
const COMPARISONS_PER_FACE = 256;
const PAIRS_PER_FACE = 16;

/** The pairs of a group that overlap by more than `slack`, among those that `matters` picks. */
export function overlappingPairs(
  faces: Faces,
  group: readonly number[],
  slack: number,
  matters: (a: number, b: number) => boolean,
): [number, number][] {
  const [u, v] = [0, 1, 2].sort((a, b) => Math.abs(faces.normal(group[0], a)) - Math.abs(faces.normal(group[0], b)));
  const least = (face: number, axis: number) =>
    Math.min(faces.corner(face, 0, axis), faces.corner(face, 1, axis), faces.corner(face, 2, axis));
  const most = (face: number, axis: number) =>
    Math.max(faces.corner(face, 0, axis), faces.corner(face, 1, axis), faces.corner(face, 2, axis));
  const boxes = group
    .map((face) => ({ face, left: least(face, u), right: most(face, u), low: least(face, v), high: most(face, v) }))
    .sort((a, b) => a.left - b.left);
  const pairs: [number, number][] = [];
  let comparisons = COMPARISONS_PER_FACE * boxes.length;
  for (let i = 0; i < boxes.length && comparisons > 0 && pairs.length < PAIRS_PER_FACE * boxes.length; i++) {
    const a = boxes[i];
    for (let j = i + 1; j < boxes.length && boxes[j].left < a.right; j++, comparisons--) {
      const b = boxes[j];
      if (b.low >= a.high || a.low >= b.high || !matters(a.face, b.face)) continue;
      if (hasPartingEdge(faces, a.face, b.face, slack) || hasPartingEdge(faces, b.face, a.face, slack)) continue;
      pairs.push([a.face, b.face]);
    }
  }
  return pairs;
}
