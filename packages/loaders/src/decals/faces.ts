import { type Box, box, mat4, type Numbers, vec3 } from '@tercet/math';
import { inSlices, type Steps } from '@tercet/math/internal';
import type { Geometry, Mesh } from '@tercet/scene';
import { visitCopies } from '@tercet/scene/internal';

/** Numbers for each face: three corners, a unit normal and the area. */
const STRIDE = 13;
const NORMAL = 9;
const AREA = 12;

/** One place where a mesh stands. Its triangles are the faces from `first` on. */
export interface Copy {
  readonly mesh: Mesh;
  readonly first: number;
}

/** The triangles of some meshes, as they lie in the world. A face is known by its place in the list. */
export class Faces {
  count = 0;
  readonly #numbers: Float64Array;
  readonly #copies: Copy[] = [];

  constructor(capacity: number) {
    this.#numbers = new Float64Array(STRIDE * capacity);
  }

  *add(mesh: Mesh): Steps {
    const places: [Geometry, Numbers][] = [];
    visitCopies(mesh, (geometry, matrix) => places.push([geometry, Array.from(matrix)]));
    for (const [geometry, matrix] of places) {
      const copy = { mesh, first: this.count };
      const turn = Math.sign(mat4.determinant3(matrix));
      yield* inSlices(geometry.triangleCount, (start, end) => {
        for (let triangle = start; triangle < end; triangle++) this.#addFace(geometry, triangle, matrix, turn);
        while (this.#copies.length < this.count) this.#copies.push(copy);
      });
    }
  }

  bounds(): Box {
    const bounds = box.empty();
    for (let face = 0; face < this.count; face++) {
      for (let i = 0; i < 3; i++)
        box.addPoint(bounds, this.corner(face, i, 0), this.corner(face, i, 1), this.corner(face, i, 2));
    }
    return bounds;
  }

  copyOf(face: number): Copy {
    return this.#copies[face];
  }

  corner(face: number, corner: number, axis: number): number {
    return this.#numbers[STRIDE * face + 3 * corner + axis];
  }

  /** Of its front. It is NaN for a face with no area. */
  normal(face: number, axis: number): number {
    return this.#numbers[STRIDE * face + NORMAL + axis];
  }

  area(face: number): number {
    return this.#numbers[STRIDE * face + AREA];
  }

  /** How far a corner of `other` lies in front of a face. */
  height(face: number, other: number, corner: number): number {
    let height = 0;
    for (let axis = 0; axis < 3; axis++) {
      height += this.normal(face, axis) * (this.corner(other, corner, axis) - this.corner(face, 0, axis));
    }
    return height;
  }

  /** The number of a corner's vertex in its geometry. */
  vertex(face: number, corner: number): number {
    const { mesh, first } = this.#copies[face];
    const place = 3 * (face - first) + corner;
    return mesh.geometry.indices?.[place] ?? place;
  }

  /** The normal of a face in its geometry's own space. */
  ownNormal(face: number): number[] {
    const { positions } = this.#copies[face].mesh.geometry;
    const [a, b, c] = [0, 1, 2].map((corner) => positions.subarray(3 * this.vertex(face, corner)));
    return vec3.normalize(vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a)));
  }

  #addFace({ positions, indices }: Geometry, triangle: number, m: Numbers, turn: number): void {
    const n = this.#numbers;
    const at = STRIDE * this.count++;
    for (let corner = 0; corner < 3; corner++) {
      const from = 3 * (indices ? indices[3 * triangle + corner] : 3 * triangle + corner);
      for (let i = 0; i < 3; i++) {
        n[at + 3 * corner + i] =
          m[i] * positions[from] + m[4 + i] * positions[from + 1] + m[8 + i] * positions[from + 2] + m[12 + i];
      }
    }
    let squares = 0;
    for (let i = 0; i < 3; i++) {
      const j = at + ((i + 1) % 3);
      const k = at + ((i + 2) % 3);
      const part = (n[j + 3] - n[j]) * (n[k + 6] - n[k]) - (n[k + 3] - n[k]) * (n[j + 6] - n[j]);
      n[at + NORMAL + i] = part;
      squares += part * part;
    }
    for (let i = 0; i < 3; i++) n[at + NORMAL + i] *= turn / Math.sqrt(squares);
    n[at + AREA] = Math.sqrt(squares) / 2;
  }
}
