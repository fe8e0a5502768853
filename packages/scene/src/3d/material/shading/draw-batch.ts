import type { Geometry, VertexInput } from '../../geometry/geometry.ts';
import type { Mesh } from '../../mesh/mesh.ts';
import type { MeshBatch } from '../../mesh/mesh-batch.ts';
import type { MeshCall } from '../../mesh/placement.ts';
import type { SceneView } from '../../scene/scene-view.ts';
import { frameUniforms } from './frame.ts';
import { type SurfacePrograms, surfacePrograms } from './programs.ts';
import type { Snapshot } from './snapshot.ts';

/** A batch's programs and its call, with what they were made for. */
interface PreparedCall extends SurfacePrograms {
  readonly key: string;
  readonly geometry: Geometry;
  readonly layoutVersion: number;
  readonly call: MeshCall;
}

function prepareCall(view: SceneView, snapshot: Snapshot, batch: MeshBatch, geometry: Geometry): PreparedCall {
  const { key } = snapshot;
  const { layoutVersion } = geometry;
  const known = batch.preparedCalls.get(view.pass) as PreparedCall | undefined;
  if (known?.key === key && known.geometry === geometry && known.layoutVersion === layoutVersion) return known;
  const { programs, inputs, layouts } = surfacePrograms(view, snapshot, batch, geometry);
  // The placement overwrites the first places of each list.
  const vertices = [];
  for (let i = -batch.placement.layouts.length; i < inputs.length; i++) {
    vertices.push((geometry.inputs.get(inputs[Math.max(0, i)]) as VertexInput).buffer);
  }
  const call = {
    program: programs[0],
    vertices,
    uniforms: [],
    textures: [],
    indices: undefined,
    first: 0,
    count: 0,
    instances: 0,
  };
  const prepared = { programs, inputs, layouts, key, geometry, layoutVersion, call };
  batch.preparedCalls.set(view.pass, prepared);
  return prepared;
}

/** Draws the meshes of a batch from `start` to before `end`, with a built-in material. */
export function drawBatch<Parameters>(
  view: SceneView,
  material: Parameters,
  snapshot: Snapshot<Parameters>,
  batch: MeshBatch,
  meshes: readonly Mesh[],
  start: number,
  end: number,
): void {
  snapshot.bind(material, view);
  const { placement } = batch;
  const geometry = batch.material.shape(batch.geometry);
  const { programs, layouts, call } = prepareCall(view, snapshot as Snapshot, batch, geometry);

  // Uniforms and textures go in the order of their declarations: the placement's, the material's, and then the view's.
  let uniform = placement.uniforms;
  let texture = placement.textures;
  call.uniforms[uniform++] = frameUniforms(view, layouts);
  call.uniforms[uniform++] = snapshot.uniforms(material, view, layouts);
  const { maps, features } = snapshot;
  for (let i = 0; i < maps.textures.length; i++) call.textures[texture++] = maps.textures[i];
  for (let i = 0; i < features.length; i++) {
    const bindings = features[i].viewBindings?.(view);
    if (!bindings) continue;
    call.uniforms[uniform++] = bindings.uniforms(layouts);
    for (let j = 0; j < bindings.textures.length; j++) call.textures[texture++] = bindings.textures[j];
  }

  batch.setRange(call, geometry);
  // The backs and the fronts of one mesh must be drawn before those of the next.
  const step = programs.length === 1 ? end - start : 1;
  for (let first = start; first < end; first += step) {
    for (let i = 0; i < programs.length; i++) {
      call.program = programs[i];
      placement.draw(view.context, view, call, batch, meshes, first, first + step);
    }
  }
}
