import { fail } from '@tercet/commands/internal';
import { mat4 } from '@tercet/math';
import type { DrawCall, DrawContext } from '@tercet/renderer';
import { DataBuffer, Program, type TextureValues, type UniformValues } from '@tercet/renderer';
import { findEntryPoint, NamedBindings, releaseCopies } from '@tercet/renderer/internal';
import { compileShader, type Shader, type ShaderOptions } from '@tercet/shader';
import type { Geometry } from '../../geometry/geometry.ts';
import type { CopyVisitor, Mesh } from '../../mesh/mesh.ts';
import type { MeshBatch } from '../../mesh/mesh-batch.ts';
import { DOUBLE_SIDED, drawStates } from '../../scene/draw-state.ts';
import { Material, type MaterialOptions } from '../../scene/material.ts';
import type { SceneView } from '../../scene/scene-view.ts';
import { floatLayout } from '../shading/programs.ts';
import { disposeOfMap } from '../shading/texture-map.ts';
import { isOfMesh, ofView, writeOfMesh } from './known-uniforms.ts';
import { DEFAULT_VERTEX, DEPTH_FRAGMENT } from './shader-material.wgsl.ts';

export interface ShaderMaterialOptions extends MaterialOptions, ShaderOptions {
  /** A WGSL module with a `@fragment` function, and perhaps a `@vertex` function. */
  readonly shader: string;
  readonly uniforms?: UniformValues;
  readonly textures?: TextureValues;
  readonly pointSize?: number;
  readonly lineWidth?: number;
}

/** What an input reads where the geometry does not have it. */
const FALLBACKS: Readonly<Record<string, readonly number[]>> = {
  normal: [0, 0, 1, 0],
  tangent: [1, 0, 0, 1],
  uv: [0, 0, 0, 0],
  uv1: [0, 0, 0, 0],
  color: [1, 1, 1, 1],
};

/**
 * Draws with your own WGSL. Its result is stored as it is, so return sRGB, premultiplied if the alpha mode is
 * `'blend'`. Vertex inputs take the geometry's values of the same name, and uniforms named after the matrices,
 * `cameraPosition`, `time` or `resolution` are filled in. Without a `@vertex` function, the fragment can take the
 * position and the normal in the world, `uv` and `color`, at locations 0 to 3.
 *
 * @example
 * const stripes = new ShaderMaterial({
 *   shader: `@group(0) @binding(0) var<uniform> tint: vec3f;
 *     @fragment fn main(@location(2) uv: vec2f) -> @location(0) vec4f { return vec4(tint * fract(uv.x * 8), 1); }`,
 *   uniforms: { tint: [1, 0.5, 0] },
 * });
 */
export class ShaderMaterial extends Material {
  uniforms: UniformValues;
  textures: TextureValues;
  /** For a geometry of points, or of lines: their size in CSS pixels. Default 1. */
  pointSize: number;
  lineWidth: number;
  /** Lists its uniforms and textures. */
  readonly shader: Shader;
  readonly #bindings: NamedBindings;
  readonly #inputs: readonly { readonly name: string; readonly location: number; readonly fallback?: DataBuffer }[];
  readonly #programs = new Map<string, Program[]>();

  constructor(options: ShaderMaterialOptions) {
    super(options);
    // By itself first, so that a mistake at its end is not blamed on what is added.
    const own = compileShader(options.shader, options);
    findEntryPoint(own, 'fragment');
    const hasVertex = own.entryPoints.some(({ stage }) => stage === 'vertex');
    this.shader = compileShader(own.source + DEPTH_FRAGMENT + (hasVertex ? '' : DEFAULT_VERTEX), options);
    this.#bindings = new NamedBindings(this.shader);
    this.#inputs = findEntryPoint(this.shader, 'vertex').inputs.flatMap(({ name, location }) => {
      const fallback = Object.hasOwn(FALLBACKS, name) ? new DataBuffer(Float32Array.from(FALLBACKS[name])) : undefined;
      return location === undefined ? [] : [{ name, location, fallback }];
    });
    this.uniforms = { ...options.uniforms };
    this.textures = { ...options.textures };
    this.pointSize = options.pointSize ?? 1;
    this.lineWidth = options.lineWidth ?? 1;
  }

  dispose(): void {
    for (const texture of Object.values(this.textures)) disposeOfMap(texture);
    for (const program of [...this.#programs.values()].flat()) program.dispose();
    for (const { fallback } of this.#inputs) if (fallback) releaseCopies(fallback);
    this.#programs.clear();
  }

  /** @internal */
  override drawsAnyTopology(): boolean {
    return true;
  }

  /** @internal */
  draw(
    context: DrawContext,
    view: SceneView,
    batch: MeshBatch,
    meshes: readonly Mesh[],
    start: number,
    end: number,
  ): void {
    const textures = this.#bindings.textures(this.textures);
    const shared = this.#bindings.uniforms(context, this.uniforms, (name, type) => ofView(name, type, view));
    const fields = this.#bindings.fields.filter(
      (field) => isOfMesh(field) && !Object.hasOwn(this.uniforms, field.name),
    );
    const uniforms = [...shared];
    let shape: Geometry | undefined;
    let calls: DrawCall[] = [];
    const drawCopy: CopyVisitor = (geometry, matrix, instance) => {
      // An instanced mesh is queued once for its mirrored copies and once for the others.
      if (instance !== undefined && mat4.determinant3(matrix) < 0 !== batch.mirrored) return;
      if (geometry !== shape) {
        const vertices = this.#inputs.map(
          ({ name, fallback }) => geometry.inputs.get(name)?.buffer ?? fallback ?? this.#lacks(name),
        );
        calls = this.#programsFor(view, geometry, batch.mirrored).map((program) => ({
          program,
          vertices,
          uniforms,
          textures,
          count: 0,
          pointSize: this.pointSize,
          lineWidth: this.lineWidth,
        }));
        for (const call of calls) batch.setRange(call, geometry);
        shape = geometry;
      }
      for (let i = 0; i < fields.length; i++) {
        const { variable } = fields[i];
        if (i === 0 || variable !== fields[i - 1].variable) {
          const { size } = this.shader.uniforms[variable];
          uniforms[variable] = context.uniforms.allocate(size);
          context.uniforms.words.copyWithin(
            uniforms[variable] / 4,
            shared[variable] / 4,
            (shared[variable] + size) / 4,
          );
        }
        writeOfMesh(context.uniforms.floats, uniforms[variable], fields[i], view, matrix);
      }
      for (let i = 0; i < calls.length; i++) context.draw(calls[i]);
    };
    for (let i = start; i < end; i++) meshes[i].visitCopies(drawCopy, undefined, view);
  }

  #programsFor(view: SceneView, geometry: Geometry, mirrored: boolean): Program[] {
    const sizes = this.#inputs.map(({ name }) => geometry.inputs.get(name)?.components);
    const { topology } = geometry;
    // Points and lines have no backs to draw first.
    const state = this.state(view) & ~(topology ? DOUBLE_SIDED : 0);
    const key = `${view.purpose} ${state} ${mirrored} ${sizes} ${topology?.name}`;
    let programs = this.#programs.get(key);
    if (programs) return programs;
    const vertexLayouts = this.#inputs.map(({ name, location }, i) => {
      if (name === 'joints')
        return { stride: 8, step: 'vertex', attributes: [{ location, format: 'uint16x4', offset: 0 }] } as const;
      // A fallback is the value of the one instance, so every vertex reads it.
      return { ...floatLayout(location, sizes[i] ?? 4), step: sizes[i] ? 'vertex' : 'instance' } as const;
    });
    const fragment = view.purpose === 'shadow' ? 'tercet_depth' : undefined;
    programs = drawStates(state, mirrored).map(
      (drawState) => new Program({ shader: this.shader, fragment, vertexLayouts, topology, ...drawState }),
    );
    this.#programs.set(key, programs);
    return programs;
  }

  #lacks(name: string): never {
    fail('invalid-draw', `${this.shader.file} takes the vertex input '${name}'. Give it in the geometry's attributes.`);
  }
}
