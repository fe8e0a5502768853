/** The uniforms of a `ShaderMaterial` that are filled in because of their names. */
import { mat4, type Numbers } from '@tercet/math';
import type { Field } from '@tercet/renderer/internal';
import type { DataType, UniformValue } from '@tercet/shader';
import type { MatrixType } from '@tercet/shader/internal';
import type { SceneView } from '../../scene/scene-view.ts';

export function ofView(name: string, type: DataType, view: SceneView): UniformValue | undefined {
  if (name === 'cameraPosition' && type.kind === 'vector') return [...view.eye, 1].slice(0, type.size);
  if (type.kind !== 'matrix') return undefined;
  if (name !== 'viewMatrix' && name !== 'projectionMatrix' && name !== 'viewProjectionMatrix') return undefined;
  return view[name].filter((_, i) => i >> 2 < type.columns && (i & 3) < type.rows);
}

type OfMesh = (model: Numbers, view: SceneView) => Numbers;

const scratch = /* @__PURE__ */ mat4.identity();
const toWorld: OfMesh = (model) => model;
const toClip: OfMesh = (model, view) => mat4.multiply(view.viewProjectionMatrix, model, scratch);

/** Scaled so that unit normals stay so under an even scale, and never grow much under another. */
const forNormals: OfMesh = (model) => {
  const m = mat4.forNormals(model, scratch);
  let longest = 0;
  for (let at = 0; at < 12; at += 4)
    longest = Math.max(longest, Math.sqrt(m[at] ** 2 + m[at + 1] ** 2 + m[at + 2] ** 2));
  for (let i = 0; longest > 0 && i < 12; i++) m[i] /= longest;
  return m;
};

const OF_MESH: Readonly<Record<string, OfMesh>> = {
  modelMatrix: toWorld,
  modelViewMatrix: (model, view) => mat4.multiply(view.viewMatrix, model, scratch),
  modelViewProjectionMatrix: toClip,
  normalMatrix: forNormals,
  tercet_model: toWorld,
  tercet_clip: toClip,
  tercet_normal: forNormals,
};

export const isOfMesh = ({ name, type }: Field): boolean => type.kind === 'matrix' && Object.hasOwn(OF_MESH, name);

/** `start` is the byte offset of the field's variable. A smaller matrix gets the top left part. */
export function writeOfMesh(floats: Float32Array, start: number, field: Field, view: SceneView, model: Numbers): void {
  const { columns, rows } = field.type as MatrixType;
  const matrix = OF_MESH[field.name](model, view);
  for (let column = 0, at = (start + field.offset) / 4; column < columns; column++, at += rows === 2 ? 2 : 4) {
    for (let row = 0; row < rows; row++) floats[at + row] = matrix[4 * column + row];
  }
}
