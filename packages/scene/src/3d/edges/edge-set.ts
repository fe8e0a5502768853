import type { Numbers, Vec3 } from '@tercet/math';
import type { Geometry } from '../geometry/geometry.ts';
import { type Adjacency, COLLAPSED, nextCorner, OPEN } from './adjacency.ts';

/** A segment is its two ends. */
export const SEGMENT_FLOATS = 6;
/** Faces whose normals have a cosine over this lie in one plane, and the edge between them is never a silhouette. */
const COPLANAR = 1 - 1e-7;
/** A triangle whose height is less than this share of its length has a normal that is mostly rounding error. */
const THINNEST = 1e-5;

/** The edges of one shape, sorted into creases, which are always drawn, and bends, which may be silhouettes. */
export class EdgeSet {
  /** The sides that are open, or whose faces meet at more than the crease angle. */
  readonly creases: Int32Array;
  readonly #bends: Int32Array;
  readonly #adjacency: Adjacency;
  readonly #positions: Float32Array;
  readonly #indices: Numbers | undefined;
  /** Three numbers to a triangle. A sliver has zeros. */
  readonly #normals: Float32Array;
  /** For each triangle, 1 if it faces the latest eye. */
  readonly #facing: Uint8Array;

  constructor(shape: Geometry, adjacency: Adjacency, creaseAngle: number) {
    const { partners, reversed } = adjacency;
    this.#adjacency = adjacency;
    this.#positions = shape.positions;
    this.#indices = shape.indices;
    this.#facing = new Uint8Array(shape.triangleCount);
    this.#normals = this.#faceNormals();
    const normals = this.#normals;
    // The allowance keeps the faces of a regular prism, which all meet at one angle, on one side of the limit.
    const sharp = Math.cos(creaseAngle) - 1e-4;
    // Creases fill it from the front, and bends from the back.
    const sides = new Int32Array(partners.length);
    let creases = 0;
    let bends = sides.length;
    for (let side = 0; side < partners.length; side++) {
      const partner = partners[side];
      if (partner === OPEN) sides[creases++] = side;
      else if (partner !== COLLAPSED && partner > side) {
        const a = side - (side % 3);
        const b = partner - (partner % 3);
        if (!(this.#hasNormal(a) && this.#hasNormal(b))) continue;
        const product = normals[a] * normals[b] + normals[a + 1] * normals[b + 1] + normals[a + 2] * normals[b + 2];
        const cosine = reversed[side] ? -product : product;
        if (cosine < sharp) sides[creases++] = side;
        else if (cosine < COPLANAR) sides[--bends] = side;
      }
    }
    this.creases = sides.slice(0, creases);
    this.#bends = sides.slice(bends);
  }

  /** The bends between a face that the eye sees and one that it does not. A `w` of 0 makes the eye a direction. */
  silhouettes([x, y, z]: Vec3, w: number): number[] {
    const { partners, reversed } = this.#adjacency;
    const [positions, normals, facing, bends] = [this.#positions, this.#normals, this.#facing, this.#bends];
    const found: number[] = [];
    if (bends.length === 0) return found;
    for (let triangle = 0, at = 0; triangle < facing.length; triangle++, at += 3) {
      const corner = this.#positionOf(at);
      const ahead =
        normals[at] * (x - w * positions[corner]) +
        normals[at + 1] * (y - w * positions[corner + 1]) +
        normals[at + 2] * (z - w * positions[corner + 2]);
      facing[triangle] = ahead > 0 ? 1 : 0;
    }
    for (let i = 0; i < bends.length; i++) {
      const side = bends[i];
      if (facing[(side / 3) | 0] ^ facing[(partners[side] / 3) | 0] ^ reversed[side]) found.push(side);
    }
    return found;
  }

  writeSegments(sides: Numbers, floats: Float32Array, start = 0): void {
    for (let i = 0, at = start; i < sides.length; i++, at += SEGMENT_FLOATS) {
      const from = this.#positionOf(sides[i]);
      const to = this.#positionOf(nextCorner(sides[i]));
      for (let axis = 0; axis < 3; axis++) {
        floats[at + axis] = this.#positions[from + axis];
        floats[at + 3 + axis] = this.#positions[to + axis];
      }
    }
  }

  #positionOf(corner: number): number {
    return 3 * (this.#indices ? this.#indices[corner] : corner);
  }

  #hasNormal(at: number): boolean {
    return this.#normals[at] !== 0 || this.#normals[at + 1] !== 0 || this.#normals[at + 2] !== 0;
  }

  #faceNormals(): Float32Array {
    const p = this.#positions;
    const normals = new Float32Array(3 * this.#facing.length);
    for (let at = 0; at < normals.length; at += 3) {
      const a = this.#positionOf(at);
      const b = this.#positionOf(at + 1);
      const c = this.#positionOf(at + 2);
      const ux = p[b] - p[a];
      const uy = p[b + 1] - p[a + 1];
      const uz = p[b + 2] - p[a + 2];
      const vx = p[c] - p[a];
      const vy = p[c + 1] - p[a + 1];
      const vz = p[c + 2] - p[a + 2];
      const x = uy * vz - uz * vy;
      const y = uz * vx - ux * vz;
      const z = ux * vy - uy * vx;
      const length = Math.sqrt(x * x + y * y + z * z);
      if (!(length > THINNEST * Math.max(ux * ux + uy * uy + uz * uz, vx * vx + vy * vy + vz * vz))) continue;
      normals[at] = x / length;
      normals[at + 1] = y / length;
      normals[at + 2] = z / length;
    }
    return normals;
  }
}
