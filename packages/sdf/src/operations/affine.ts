import { fail } from '@tercet/commands/internal';
import { type Mat4, mat4, type Vec3, vec3 } from '@tercet/math';
import { type Field, supportAlong, unary, type Write } from '../field/field.ts';
import { formula } from '../field/field-writer.ts';
import { halfSpace, mapPieces, piecesOf } from '../field/pieces.ts';

/** Each kind of transform includes those before it, and costs more to evaluate. */
const KINDS = ['shift', 'rigid', 'general'] as const;
export type AffineKind = (typeof KINDS)[number];

const TRANSFORMED = formula(/* wgsl */ `
fn transformed(p: vec3f, x: vec4f, y: vec4f, z: vec4f) -> vec3f {
  return vec3f(dot(p, x.xyz) + x.w, dot(p, y.xyz) + y.w, dot(p, z.xyz) + z.w);
}`);

/** A transformed field, which remembers its parts so that a further transform can be merged into it. */
interface Transformed extends Field {
  readonly transform?: { readonly operand: Field; readonly matrix: Mat4; readonly kind: AffineKind };
}

const columnsOf = (m: Mat4) => [0, 4, 8, 12].map((at) => m.slice(at, at + 3) as Vec3);

/** The most that a matrix stretches a length: the root of the largest eigenvalue of MᵀM, by Smith's closed form. */
function greatestStretch(matrix: Mat4): number {
  const axes = columnsOf(matrix).slice(0, 3);
  const mean = axes.reduce((sum, axis) => sum + vec3.dot(axis, axis), 0) / 3;
  const rows = axes.map((a, i) => axes.map((b, j) => vec3.dot(a, b) / mean - Number(i === j)));
  const spread = Math.sqrt(rows.reduce((sum, row) => sum + vec3.dot(row, row), 0) / 6);
  if (spread < 1e-12) return Math.sqrt(mean);
  const cosine = vec3.dot(rows[0], vec3.cross(rows[1], rows[2])) / (2 * spread ** 3);
  return Math.sqrt(mean * (1 + 2 * spread * Math.cos(Math.acos(Math.max(-1, Math.min(1, cosine))) / 3)));
}

/** One transform after another becomes one node. Distances are scaled by the least stretch, so they stay safe. */
export function transformed(operand: Transformed, matrix: Mat4, kind: AffineKind): Transformed {
  const earlier = operand.transform;
  if (earlier) {
    const both = KINDS[Math.max(KINDS.indexOf(kind), KINDS.indexOf(earlier.kind))];
    return transformed(earlier.operand, mat4.multiply(matrix, earlier.matrix), both);
  }
  const inverse = mat4.invert(matrix) ?? fail('invalid-argument', 'A shape cannot be scaled to nothing along an axis.');
  const factor = kind === 'general' ? 1 / greatestStretch(inverse) : 1;
  const [x, y, z, shift] = columnsOf(matrix);
  const write: Write = (writer, p) => {
    if (kind === 'shift') return operand.write(writer, writer.declare(`${p} - ${writer.value(shift)}`));
    const rows = [0, 1, 2].map((row) => [0, 4, 8, 12].map((column) => inverse[column + row]));
    const distance = operand.write(writer, writer.call(TRANSFORMED, p, ...rows));
    return kind === 'rigid' ? distance : writer.declare(`${distance} * ${writer.value(factor)}`);
  };
  const field = unary(operand, write, (inner) => (direction, level) => {
    const before: Vec3 = [vec3.dot(x, direction), vec3.dot(y, direction), vec3.dot(z, direction)];
    return supportAlong(inner, before, level / factor) + vec3.dot(shift, direction);
  });
  const placed = (face: Field): Field => {
    if (!face.plane) return transformed(face, matrix, kind);
    const normal = vec3.normalize(vec3.transformDirection(face.plane.normal, mat4.forNormals(matrix)));
    return halfSpace(
      normal,
      vec3.dot(normal, vec3.transformPoint(vec3.scale(face.plane.normal, face.plane.at), matrix)),
    );
  };
  return {
    ...field,
    pieces: (inverted, dimensions) => mapPieces(piecesOf(operand, inverted, dimensions), placed),
    transform: { operand, matrix, kind },
  };
}

/** The matrix that takes the three axes to these, and then shifts. */
export const matrixOf = (axes: readonly Vec3[], shift: Vec3 = [0, 0, 0]): Mat4 => [
  ...axes.flatMap((axis) => [...axis, 0]),
  ...shift,
  1,
];
