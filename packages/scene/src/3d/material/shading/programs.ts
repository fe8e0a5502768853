import type { VertexFormat, VertexLayout } from '@tercet/commands';
import type { Program } from '@tercet/renderer';
import {
  CompiledProgram,
  LruCache,
  perRenderer,
  type UniformLayouts,
  uniformLayoutsOf,
} from '@tercet/renderer/internal';
import type { Shader } from '@tercet/shader';
import { compileTrusted } from '@tercet/shader/internal';
import type { Geometry, VertexInput } from '../../geometry/geometry.ts';
import type { MeshBatch } from '../../mesh/mesh-batch.ts';
import { drawStates, FLAT_SHADED, VERTEX_COLORS } from '../../scene/draw-state.ts';
import type { SceneView } from '../../scene/scene-view.ts';
import { textureUsesOf } from './maps.wgsl.ts';
import type { Snapshot } from './snapshot.ts';
import { INPUT_NAMES, surfaceWgsl } from './surface.wgsl.ts';

export interface SurfacePrograms {
  /** One for each time that a mesh is drawn. */
  readonly programs: readonly Program[];
  /** The geometry's inputs that follow the placement's vertex buffers. */
  readonly inputs: readonly string[];
  readonly layouts: UniformLayouts;
}

/** A large model has a few dozen. A server that sees every kind of model in turn keeps only the recent ones. */
const MOST_VARIANTS = 256;

const cachesOf = /* @__PURE__ */ perRenderer(() => ({
  byVariant: new LruCache<SurfacePrograms>(MOST_VARIANTS),
  // Variants that differ may still come to the same source, or to the same pipeline too.
  byPipeline: new LruCache<SurfacePrograms>(MOST_VARIANTS),
  shaders: new LruCache<Shader>(MOST_VARIANTS),
}));

/** A buffer of floats that holds one value for each vertex. */
export function floatLayout(location: number, components: number): VertexLayout {
  const format = (components === 1 ? 'float32' : `float32x${components}`) as VertexFormat;
  return { stride: 4 * components, step: 'vertex', attributes: [{ location, format, offset: 0 }] };
}

function usableInputs({ inputs }: Geometry, state: number): string[] {
  const isSmooth = inputs.has('normal') && !(state & FLAT_SHADED);
  const isUsable = (name: string) =>
    name === 'color' ? state & VERTEX_COLORS : isSmooth || (name !== 'normal' && name !== 'tangent');
  return INPUT_NAMES.filter((name) => inputs.has(name) && isUsable(name));
}

/** The programs that draw a batch with a material. They are compiled if the renderer has not met them lately. */
export function surfacePrograms(
  view: SceneView,
  snapshot: Snapshot,
  batch: MeshBatch,
  geometry: Geometry,
): SurfacePrograms {
  const { byVariant, byPipeline, shaders } = cachesOf(view.context);
  const { features, maps, state } = snapshot;
  const { placement, mirrored, receiveShadow } = batch;
  const componentsOf = (name: string) => (geometry.inputs.get(name) as VertexInput).components;
  const describe = (inputs: readonly string[]) => `${inputs.map((name) => name + componentsOf(name))} ${mirrored}`;
  const usable = usableInputs(geometry, state);

  return byVariant.get(`${snapshot.key} ${describe(usable)} ${receiveShadow} ${placement.name}`, () => {
    const mapNames = new Set(maps.reads.map(({ slot }) => slot.name));
    const variant = { view, state, maps: mapNames, inputs: new Set(usable), receiveShadow };
    const { source, inputs } = surfaceWgsl(features, maps, variant, placement);
    return byPipeline.get(`${state} ${describe(inputs)} ${source}`, () => {
      const shader = shaders.get(source, () => compileTrusted(source, { file: 'material.wgsl' }));
      const own = inputs.map((name) => floatLayout(INPUT_NAMES.indexOf(name), componentsOf(name)));
      const vertexLayouts = [...placement.layouts, ...own];
      const textureUse = { palette: 'exact', ...textureUsesOf(maps) } as const;
      const programs = drawStates(state, mirrored).map(
        (drawState) => new CompiledProgram(shader, { vertexLayouts, textureUse, ...drawState }),
      );
      return { programs, inputs, layouts: uniformLayoutsOf(shader) };
    });
  });
}
