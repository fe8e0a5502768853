import { fail } from '@tercet/commands/internal';
import { type Box, box, mat4, type Vec3, vec3 } from '@tercet/math';
import type { Geometry } from '../geometry/geometry.ts';
import type { GeometryData } from '../geometry/geometry-data.ts';
import { ROW_FLOATS, readRows } from './placement.ts';

/** Visits the joints that move a vertex, with shares that add up to 1. With no weights it follows its first joint. */
function forInfluences(geometry: Geometry, vertex: number, visit: (joint: number, share: number) => void): void {
  const joints = geometry.joints as Uint16Array;
  const weights = geometry.weights as Float32Array;
  const at = 4 * vertex;
  const total = weights[at] + weights[at + 1] + weights[at + 2] + weights[at + 3];
  if (!(total > 0)) visit(joints[at], 1);
  else for (let i = at; i < at + 4; i++) if (weights[i]) visit(joints[i], weights[i] / total);
}

/** For each joint, the box around the vertices that it moves. */
export function jointBoxes(geometry: Geometry, count: number): (Box | undefined)[] {
  const { positions, vertexCount } = geometry;
  const boxes: (Box | undefined)[] = Array.from({ length: count });
  let vertex = 0;
  const add = (joint: number) => {
    if (joint >= count) fail('out-of-range', `A geometry uses joint ${joint}, but its skin has only ${count}.`);
    boxes[joint] ??= box.empty();
    box.addPoint(boxes[joint], positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);
  };
  for (; vertex < vertexCount; vertex++) forInfluences(geometry, vertex, add);
  return boxes;
}

/** The positions and normals of a geometry under a palette of joint matrices. */
export function poseVertices(geometry: Geometry, palette: Float32Array): Partial<GeometryData> {
  const positions = geometry.positions.slice();
  const normals = geometry.normals?.slice();
  const rows = new Float32Array(ROW_FLOATS);
  const [matrix, forNormals] = [mat4.identity(), mat4.identity()];
  const v: Vec3 = [0, 0, 0];
  const add = (joint: number, share: number) => {
    for (let i = 0; i < ROW_FLOATS; i++) rows[i] += palette[ROW_FLOATS * joint + i] * share;
  };
  for (let at = 0; at < positions.length; at += 3) {
    rows.fill(0);
    forInfluences(geometry, at / 3, add);
    readRows(rows, 0, matrix);
    positions.set(vec3.transformPoint(vec3.set(positions[at], positions[at + 1], positions[at + 2], v), matrix, v), at);
    if (!normals) continue;
    vec3.transformDirection(
      vec3.set(normals[at], normals[at + 1], normals[at + 2], v),
      mat4.forNormals(matrix, forNormals),
      v,
    );
    normals.set(vec3.normalize(v, v), at);
  }
  return { positions, normals };
}
