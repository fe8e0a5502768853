import { inSlices, type Steps, someInSlices } from '@tercet/math/internal';
import { facesOfCorners, forEachFace, type Polygons } from './polygons.ts';

/** Two faces point in opposite directions if the cosine between their normals is below this. */
const OPPOSITE_COSINE = -0.9999;
/** At a place with more corners than this, the rest are not searched, so that time stays linear. */
const MAX_NEIGHBOURS = 64;

/** How the faces of a mesh look. */
export interface Looks {
  /** Whether a look comes from vertices alone. Faces that share their vertices then look alike. */
  readonly arePerVertex: boolean;
  /** Says whether two faces look different where they have a corner each. */
  differ(face: number, corner: number, otherFace: number, otherCorner: number): boolean;
}

/** For each vertex, the first vertex that has the same position. */
function* firstAtSamePlace(positions: Float32Array): Steps<Int32Array> {
  const firsts = new Int32Array(positions.length / 3);
  const words = new Int32Array(positions.buffer, positions.byteOffset, positions.length);
  const bits = Math.max(2, Math.ceil(Math.log2(firsts.length * 1.5)));
  // An open-addressed hash table. A slot holds a vertex number plus one.
  const slots = new Int32Array(2 ** bits);
  // Zero and negative zero are the same place.
  const word = (at: number) => (positions[at] === 0 ? 0 : words[at]);
  const isSame = (a: number, b: number) =>
    word(3 * a) === word(3 * b) && word(3 * a + 1) === word(3 * b + 1) && word(3 * a + 2) === word(3 * b + 2);
  yield* inSlices(firsts.length, (start, end) => {
    for (let vertex = start; vertex < end; vertex++) {
      let hash = 0;
      for (let k = 0; k < 3; k++) {
        hash = Math.imul(hash ^ word(3 * vertex + k), 0x9e3779b1);
        hash ^= hash >>> 15;
      }
      let slot = Math.imul(hash, 0x9e3779b1) >>> (32 - bits);
      while (slots[slot] && !isSame(vertex, slots[slot] - 1)) slot = (slot + 1) & (slots.length - 1);
      slots[slot] ||= vertex + 1;
      firsts[vertex] = slots[slot] - 1;
    }
  });
  return firsts;
}

/** Each face's unit normal, by Newell's method. It is NaN for a face with no area. */
function* faceNormals(positions: Float32Array, polygons: Polygons): Steps<Float32Array> {
  const { corners, sizes } = polygons;
  const normals = new Float32Array(3 * sizes.length);
  yield* forEachFace(polygons, (face, first) => {
    let x = 0;
    let y = 0;
    let z = 0;
    for (let corner = first, previous = first + sizes[face] - 1; corner < first + sizes[face]; previous = corner++) {
      const a = 3 * corners[previous];
      const b = 3 * corners[corner];
      x += (positions[a + 1] - positions[b + 1]) * (positions[a + 2] + positions[b + 2]);
      y += (positions[a + 2] - positions[b + 2]) * (positions[a] + positions[b]);
      z += (positions[a] - positions[b]) * (positions[a + 1] + positions[b + 1]);
    }
    const length = Math.sqrt(x * x + y * y + z * z);
    normals[3 * face] = x / length;
    normals[3 * face + 1] = y / length;
    normals[3 * face + 2] = z / length;
  });
  return normals;
}

/**
 * Marks with a 1 each face that has a different-looking face on its back, which is how formats with one material to
 * a face model the two sides of a card or a leaf. Such a face must be drawn from the front only.
 * Returns nothing if there is no such face.
 *
 * The two sides need not share vertices or be cut into the same triangles. A face counts if each of its corners
 * touches a face that points the other way, and one of those runs back along one of its edges. The second test
 * leaves out a face that is merely wound the other way from its neighbours.
 */
export function* findBackToBack(
  positions: Float32Array,
  polygons: Polygons,
  looks: Looks,
): Steps<Uint8Array | undefined> {
  const { corners, sizes } = polygons;
  const places = yield* firstAtSamePlace(positions);
  if (looks.arePerVertex && !(yield* someInSlices(places.length, (vertex) => places[vertex] !== vertex)))
    return undefined;
  const normals = yield* faceNormals(positions, polygons);
  const faceOf = yield* facesOfCorners(polygons);
  // The corners at each place, as linked lists. A link is a corner's number plus one, and zero ends a list.
  const heads = new Int32Array(places.length);
  const links = new Int32Array(corners.length);
  yield* inSlices(corners.length, (start, end) => {
    for (let corner = start; corner < end; corner++) {
      links[corner] = heads[places[corners[corner]]];
      heads[places[corners[corner]]] = corner + 1;
    }
  });

  const cosine = (a: number, b: number) =>
    normals[3 * a] * normals[3 * b] + normals[3 * a + 1] * normals[3 * b + 1] + normals[3 * a + 2] * normals[3 * b + 2];
  const placeBefore = (corner: number) =>
    places[corners[faceOf[corner - 1] === faceOf[corner] ? corner - 1 : corner + sizes[faceOf[corner]] - 1]];

  const marks = new Uint8Array(sizes.length);
  yield* forEachFace(polygons, (face, first) => {
    let isBacked = false;
    for (let corner = first; corner < first + sizes[face]; corner++) {
      const placeAfter = places[corners[corner + 1 < first + sizes[face] ? corner + 1 : first]];
      let touches = false;
      let link = heads[places[corners[corner]]];
      for (let seen = 0; link && seen < MAX_NEIGHBOURS; seen++, link = links[link - 1]) {
        const other = link - 1;
        if (!(cosine(face, faceOf[other]) < OPPOSITE_COSINE)) continue;
        touches = true;
        isBacked ||= placeBefore(other) === placeAfter && looks.differ(face, corner, faceOf[other], other);
      }
      if (!touches && !link) return;
    }
    marks[face] = isBacked ? 1 : 0;
  });
  return marks.includes(1) ? marks : undefined;
}
