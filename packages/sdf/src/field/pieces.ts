/**
 * A fillet needs to know the faces that it runs between, and those that it ends at. So a shape is taken apart into a union
 * of pieces, each of which is an intersection of faces: its disjunctive normal form.
 */
import { type Vec3, vec3 } from '@tercet/math';
import { AXES, type Field, type Piece, unary } from './field.ts';

/** A shape that would fall into more pieces than this is taken as a single face. */
const MOST_PIECES = 64;
/** Directions, and places as a share of their size, that differ by less than this are the same. */
const ROUNDING = 1e-9;

export const halfSpace = (normal: Vec3, at: number): Field => ({
  plane: { normal, at },
  write: (writer, p) => writer.declare(`dot(${p}, ${writer.value(normal)}) - ${writer.value(at)}`),
  support: (direction, level) => (vec3.distance(direction, normal) < 1e-12 ? at + level : Infinity),
  parts: () => [],
  size: 1,
});

function complementOf(face: Field): Field {
  if (face.plane) return halfSpace(vec3.scale(face.plane.normal, -1), -face.plane.at);
  return unary(
    face,
    (writer, p) => writer.declare(`-${face.write(writer, p)}`),
    () => () => Infinity,
  );
}

/** The two planes that lie `half` to each side of the origin along an axis. */
export const slabFaces = (axis: number, half: number): Field[] =>
  [1, -1].map((sign) => halfSpace(vec3.scale(AXES[axis], sign), half));

/** The pieces of the overlap of some faces, or of the space around it. */
export const overlapOf = (faces: readonly Field[], inverted: boolean, hull?: Field): Piece[] =>
  inverted ? faces.map((face) => ({ faces: [complementOf(face)] })) : [{ faces, hull }];

/** Tells a primitive which faces it is the overlap of. */
export const withFaces = (field: Field, faces: () => Field[]): Field => ({
  ...field,
  pieces: (inverted) => overlapOf(faces(), inverted, field),
});

/** Where its faces are unknown, the sides of its bounds stand in for them, since flat ends mostly lie there. */
export function piecesOf(field: Field, inverted: boolean, dimensions: number): Piece[] {
  const known = field.pieces?.(inverted, dimensions);
  if (known) return known;
  if (inverted || field.plane) return overlapOf([field], inverted);
  const normals = AXES.slice(0, dimensions).flatMap((axis) => [axis, vec3.scale(axis, -1)]);
  const sides = normals.map((normal) => halfSpace(normal, field.support(normal, 0)));
  return overlapOf([field, ...sides.filter(({ plane }) => Number.isFinite(plane?.at))], false);
}

/** Applies an operation to each face. One that several pieces share is still shared afterwards. */
export function mapPieces(pieces: readonly Piece[], operation: (face: Field) => Field): Piece[] {
  const results = new Map(pieces.flatMap(({ faces }) => faces).map((face) => [face, operation(face)]));
  return pieces.map(({ faces, hull }) => ({
    faces: faces.map((face) => results.get(face) as Field),
    hull: hull && operation(hull),
  }));
}

/** How far a piece can reach beyond `at` along a direction, as a multiple of what rounding may account for. */
function reachBeyond({ faces, hull }: Piece, direction: Vec3, at: number): number {
  const extent = Math.min(...[...faces, hull].map((each) => each?.support(direction, 0) ?? Infinity));
  return (extent - at) / (ROUNDING * (1 + Math.abs(at)));
}

/** How far `b` can reach into the flat face of `a` that it reaches into least, in the same unit. */
const reachInto = (a: Piece, b: Piece): number =>
  Math.min(...a.faces.map(({ plane }) => (plane ? reachBeyond(b, vec3.scale(plane.normal, -1), -plane.at) : Infinity)));

const depthOfOverlap = (a: Piece, b: Piece) => Math.min(reachInto(a, b), reachInto(b, a));

/** Whether two pieces may touch. They do not if a flat face of one has a gap between them. */
export const mayTouch = (a: Piece, b: Piece): boolean => depthOfOverlap(a, b) >= -1;

const holds = (outer: Piece, inner: Piece): boolean =>
  outer.faces.every(
    (face) => inner.faces.includes(face) || (face.plane && reachBeyond(inner, face.plane.normal, face.plane.at) <= 1),
  );

/** The pieces of an intersection, without those that are empty or lie in another. There are none if they are too many. */
export function intersectPieces([first, ...rest]: readonly Piece[][]): Piece[] | undefined {
  let pieces = first;
  for (const others of rest) {
    const kept: Piece[] = [];
    for (const a of pieces) {
      for (const b of others) {
        const both = holds(b, a) ? a : holds(a, b) ? b : { faces: [...a.faces, ...b.faces], hull: a.hull ?? b.hull };
        if (depthOfOverlap(a, b) <= 1 || kept.some((piece) => holds(piece, both))) continue;
        kept.splice(0, kept.length, ...kept.filter((piece) => !holds(both, piece)), both);
        if (kept.length > MOST_PIECES) return undefined;
      }
    }
    pieces = kept;
  }
  return pieces;
}
