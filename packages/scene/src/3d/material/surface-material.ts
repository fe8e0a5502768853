import type { Color } from '@tercet/math';
import type { AnyTexture, DrawContext, Program } from '@tercet/renderer';
import { LinearColor } from '../../color/linear-color.ts';
import type { Geometry, VertexInput } from '../geometry/geometry.ts';
import type { Lighting } from '../light/lighting.ts';
import type { Mesh } from '../mesh/mesh.ts';
import type { MeshBatch } from '../mesh/mesh-batch.ts';
import type { MeshCall } from '../mesh/placement.ts';
import { type AlphaMode, FIRST_FREE_BIT, MASKS, Material, type MaterialOptions } from '../scene/material.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { frameUniforms } from './frame-uniforms.ts';
import {
  COLOR_FLOATS,
  type Features,
  INPUT_NAMES,
  MATERIAL_BYTES,
  OWN_FLOATS,
  type Shading,
  splitMaps,
  TRANSFORM_FLOATS,
} from './surface.wgsl.ts';
import { surfacePrograms } from './surface-programs.ts';
import {
  describeMap,
  disposeOfMap,
  MAP_BITS,
  MAP_NAMES,
  REPEATED,
  type TextureMap,
  TRANSFORMED,
  textureOf,
} from './texture-map.ts';

export type SurfaceMaterialOptions = MaterialOptions &
  Partial<Pick<SurfaceMaterial, 'color' | 'opacity' | 'map' | 'alphaCutoff' | 'vertexColors'>>;

const VERTEX_COLORS = FIRST_FREE_BIT;
const DEEP_TARGET = 2 * FIRST_FREE_BIT;

const DEPTH_ONLY: Shading = {
  wgsl: 'fn shade(in: Varyings, front: bool, base: vec4f) -> vec4f { return vec4f(in.clip.zzz, base.a); }',
};

/** A batch's call, and what it was made for. */
interface Binding {
  readonly kind: string;
  readonly lightingKey: string | undefined;
  readonly state: number;
  readonly maps: number;
  readonly geometry: Geometry;
  readonly layoutVersion: number;
  readonly programs: readonly Program[];
  readonly call: MeshCall;
}

/** What the built-in materials share: a colour, which is multiplied by a map and by the colours of vertices. */
export abstract class SurfaceMaterial extends Material {
  /** Default white. */
  color: Color;
  /** Multiplies the colour's alpha. */
  opacity: number;
  map: TextureMap | undefined;
  /** With the alpha mode `'mask'`, what has less alpha than this is not drawn. Default 0.5. */
  alphaCutoff: number;
  /** Whether the geometry's colours count, if it has any. Default `true`. */
  vertexColors: boolean;
  readonly #color: LinearColor;
  // What was worked out for the view with this id.
  #view = -1;
  #uniforms = 0;
  #state = 0;
  #maps = 0;
  readonly #textures: AnyTexture[] = [];

  constructor(options: SurfaceMaterialOptions = {}) {
    super(options);
    this.color = options.color ?? 0xffffff;
    this.opacity = options.opacity ?? 1;
    this.map = options.map;
    this.alphaCutoff = options.alphaCutoff ?? 0.5;
    this.vertexColors = options.vertexColors ?? true;
    this.#color = new LinearColor(this.color);
  }

  dispose(): void {
    for (let slot = 0; slot < MAP_NAMES.length; slot++) disposeOfMap(this.mapAt(slot));
  }

  /** @internal Tells apart all that `compose` does other than by its arguments. */
  abstract kind(): string;

  /** @internal */
  abstract compose(features: Features, lighting: Lighting | undefined): Shading;

  /** @internal Writes the uniforms that `compose` adds. */
  writeOwn(_floats: Float32Array, _at: number, _context: DrawContext, _view: SceneView): void {}

  /** @internal */
  mapAt(slot: number): TextureMap | undefined {
    return slot === 0 ? this.map : undefined;
  }

  /** @internal Whether the last map holds data, so that it can share its texels with the occlusion map. */
  sharesMaps(): boolean {
    return false;
  }

  /** @internal */
  lighting(_context: DrawContext, _view: SceneView): Lighting | undefined {
    return undefined;
  }

  /** @internal */
  override usualAlphaMode(): AlphaMode {
    return this.#color.of(this.color)[3] * this.opacity < 1 ? 'blend' : 'opaque';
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
    if (this.#view !== view.id) this.#prepare(context, view);
    const { placement } = batch;
    const lighting = view.purpose === 'color' ? this.lighting(context, view) : undefined;
    const { geometry, programs, call } = this.#bind(view, batch, lighting);
    call.uniforms[placement.uniforms] = frameUniforms(view);
    call.uniforms[placement.uniforms + 1] = this.#uniforms;
    let texture = placement.textures;
    for (let i = 0; i < this.#textures.length; i++) call.textures[texture++] = this.#textures[i];
    if (lighting) {
      call.uniforms[placement.uniforms + 2] = lighting.uniforms;
      for (let i = 0; i < lighting.textures.length; i++) call.textures[texture++] = lighting.textures[i];
    }
    batch.setRange(call, geometry);
    // The backs and the fronts of one mesh must be drawn before those of the next.
    const step = programs.length === 1 ? end - start : 1;
    for (let first = start; first < end; first += step) {
      for (let i = 0; i < programs.length; i++) {
        call.program = programs[i];
        placement.draw(context, view, call, batch, meshes, first, first + step);
      }
    }
  }

  #prepare(context: DrawContext, view: SceneView): void {
    const shadow = view.purpose === 'shadow';
    const state = this.state(view);
    this.#uniforms = context.uniforms.allocate(MATERIAL_BYTES);
    const { floats } = context.uniforms;
    const at = this.#uniforms / 4;
    const color = this.#color.of(this.color);
    for (let i = 0; i < 3; i++) floats[at + COLOR_FLOATS + i] = color[i];
    floats[at + COLOR_FLOATS + 3] = color[3] * this.opacity;
    floats[at + COLOR_FLOATS + 4] = this.alphaCutoff;
    this.writeOwn(floats, at + OWN_FLOATS, context, view);
    const textures = this.#textures;
    const slots = !shadow ? MAP_NAMES.length : state & MASKS ? 1 : 0;
    let count = 0;
    this.#maps = 0;
    for (let slot = 0, before = 0; slot < slots; slot++) {
      const map = this.mapAt(slot);
      let bits = map ? describeMap(map, floats, at + TRANSFORM_FLOATS * slot) : 0;
      const alike = slot === MAP_NAMES.length - 1 && bits === before && !(bits & TRANSFORMED) && this.sharesMaps();
      if (map && alike && textures[count - 1] === textureOf(map)) bits |= REPEATED;
      else if (map) textures[count++] = textureOf(map);
      this.#maps |= bits << (MAP_BITS * slot);
      before = bits;
    }
    if (textures.length > count) textures.length = count;
    const colored = this.vertexColors && slots > 0;
    this.#state = state | (colored ? VERTEX_COLORS : 0) | (context.target.format === 'rgba8unorm' ? 0 : DEEP_TARGET);
    this.#view = view.id;
  }

  #bind(view: SceneView, batch: MeshBatch, lighting: Lighting | undefined): Binding {
    const geometry = this.shape(batch.geometry);
    const kind = view.purpose === 'shadow' ? 'shadow' : this.kind();
    const known = batch.notes[view.purpose] as Binding | undefined;
    const sameShader =
      known?.kind === kind &&
      known.lightingKey === lighting?.key &&
      known.state === this.#state &&
      known.maps === this.#maps;
    if (sameShader && known.geometry === geometry && known.layoutVersion === geometry.layoutVersion) return known;
    const binding = this.#newBinding(kind, batch, geometry, lighting);
    batch.notes[view.purpose] = binding;
    return binding;
  }

  #newBinding(kind: string, batch: MeshBatch, geometry: Geometry, lighting: Lighting | undefined): Binding {
    const [state, maps] = [this.#state, this.#maps];
    const usable = INPUT_NAMES.filter(
      (name) => geometry.inputs.has(name) && (name !== 'color' || state & VERTEX_COLORS),
    );
    const receiveShadow = batch.receiveShadow && !!lighting?.hasShadows;
    const features = { state, maps: splitMaps(maps), has: new Set(usable), receiveShadow };
    const shading = () => (kind === 'shadow' ? DEPTH_ONLY : this.compose(features, lighting));
    const exact = (state & DEEP_TARGET) !== 0;
    const { programs, inputs } = surfacePrograms(`${kind} ${lighting?.key}`, features, shading, batch, geometry, exact);
    const buffers = inputs.map((name) => (geometry.inputs.get(name) as VertexInput).buffer);
    // The placement overwrites the first places of each list.
    const vertices = [...batch.placement.layouts.map(() => buffers[0]), ...buffers];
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
    return {
      kind,
      lightingKey: lighting?.key,
      state,
      maps,
      geometry,
      layoutVersion: geometry.layoutVersion,
      programs,
      call,
    };
  }
}
