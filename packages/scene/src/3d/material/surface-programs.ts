import type { VertexFormat, VertexLayout } from '@tercet/commands';
import type { Program, TextureUse } from '@tercet/renderer';
import { CompiledProgram } from '@tercet/renderer/internal';
import type { Shader } from '@tercet/shader';
import { compileTrusted } from '@tercet/shader/internal';
import type { Geometry, VertexInput } from '../geometry/geometry.ts';
import type { MeshBatch } from '../mesh/mesh-batch.ts';
import { drawStates } from '../scene/material.ts';
import { type Features, INPUT_NAMES, inputsRead, isColorMap, type Shading, surfaceWgsl } from './surface.wgsl.ts';
import { MAP_NAMES } from './texture-map.ts';

export interface SurfacePrograms {
  /** One for each time that a mesh is drawn. */
  readonly programs: readonly Program[];
  /** The geometry's inputs that follow the placement's vertex buffers. */
  readonly inputs: readonly string[];
}

// Materials and meshes come and go, but the variants that an app uses are few. They are kept for good.
const variants = /* @__PURE__ */ new Map<string, SurfacePrograms>();
const shaders = /* @__PURE__ */ new Map<string, Shader>();

/** A buffer of floats that holds one value for each vertex. */
export function floatLayout(location: number, components: number): VertexLayout {
  const format = (components === 1 ? 'float32' : `float32x${components}`) as VertexFormat;
  return { stride: 4 * components, step: 'vertex', attributes: [{ location, format, offset: 0 }] };
}

/** `kind` must tell apart all that `shadingOf` does other than by the features. */
export function surfacePrograms(
  kind: string,
  features: Features,
  shadingOf: () => Shading,
  { placement, mirrored }: MeshBatch,
  geometry: Geometry,
  exact: boolean,
): SurfacePrograms {
  const { state, maps, has, receiveShadow } = features;
  const componentsOf = (name: string) => (geometry.inputs.get(name) as VertexInput).components;
  const layout = [...has].map((name) => name + componentsOf(name));
  const key = [kind, state, Object.values(maps), layout, receiveShadow, placement.name, mirrored, exact].join(' ');
  const known = variants.get(key);
  if (known) return known;
  const shading = shadingOf();
  const source = surfaceWgsl(features, shading, placement, exact);
  const shader = shaders.get(source) ?? compileTrusted(source, { file: 'material.wgsl' });
  shaders.set(source, shader);
  const inputs = inputsRead(features, shading);
  const vertexLayouts = [
    ...placement.layouts,
    ...inputs.map((name) => floatLayout(INPUT_NAMES.indexOf(name), componentsOf(name))),
  ];
  const textureUse: Record<string, TextureUse> = { palette: 'exact' };
  for (const name of MAP_NAMES) if (isColorMap(name, shading)) textureUse[name] = 'linear';
  const programs = drawStates(state, mirrored).map(
    (drawState) => new CompiledProgram(shader, { vertexLayouts, textureUse, ...drawState }),
  );
  variants.set(key, { programs, inputs });
  return { programs, inputs };
}
