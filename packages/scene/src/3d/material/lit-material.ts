import { checkChoice } from '@tercet/commands/internal';
import type { Color } from '@tercet/math';
import type { DrawContext } from '@tercet/renderer';
import { LinearColor } from '../../color/linear-color.ts';
import { type Lighting, lightingOf } from '../light/lighting.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { litShading, type Reflectance } from './lit.wgsl.ts';
import type { Features, Shading } from './surface.wgsl.ts';
import { SurfaceMaterial, type SurfaceMaterialOptions } from './surface-material.ts';
import type { TextureMap } from './texture-map.ts';

/** Light is worked out for each pixel, for each pixel with one normal to a face, or for each vertex. */
export type ShadingMode = 'smooth' | 'flat' | 'gouraud';

export type LitMaterialOptions = SurfaceMaterialOptions &
  Partial<
    Pick<
      LitMaterial,
      | 'shading'
      | 'emissive'
      | 'emissiveIntensity'
      | 'emissiveMap'
      | 'normalMap'
      | 'normalScale'
      | 'occlusionMap'
      | 'occlusionStrength'
    >
  >;

/** Where the uniforms of one kind of lit material start, in floats after those that all have. */
export const REFLECTANCE_FLOATS = 8;

/** What the materials that respond to light share. */
export abstract class LitMaterial extends SurfaceMaterial {
  /** Default `'smooth'`. A geometry without normals is always flat. Gouraud shading has no normal or occlusion map. */
  shading: ShadingMode;
  /** The light that it gives off by itself, times `emissiveIntensity` and `emissiveMap`. Default black. */
  emissive: Color;
  emissiveIntensity: number;
  emissiveMap: TextureMap | undefined;
  /** In tangent space, with green up the image, as in glTF. */
  normalMap: TextureMap | undefined;
  normalScale: number;
  /** Its red channel dims the ambient light and the environment. */
  occlusionMap: TextureMap | undefined;
  occlusionStrength: number;
  readonly #emissive: LinearColor;
  #kind = '';
  #kindOf: ShadingMode | undefined;

  constructor(options: LitMaterialOptions = {}) {
    super(options);
    this.shading = options.shading ?? 'smooth';
    this.emissive = options.emissive ?? 0;
    this.emissiveIntensity = options.emissiveIntensity ?? 1;
    this.emissiveMap = options.emissiveMap;
    this.normalMap = options.normalMap;
    this.normalScale = options.normalScale ?? 1;
    this.occlusionMap = options.occlusionMap;
    this.occlusionStrength = options.occlusionStrength ?? 1;
    this.#emissive = new LinearColor(this.emissive);
  }

  /** @internal */
  abstract reflectance(): Reflectance;

  /** @internal */
  kind(): string {
    if (this.#kindOf !== this.shading) {
      const { name, shadings } = this.reflectance();
      checkChoice(`The shading of a ${name} material`, this.shading, shadings);
      this.#kind = `${name} ${this.shading}`;
      this.#kindOf = this.shading;
    }
    return this.#kind;
  }

  /** @internal */
  compose(features: Features, lighting: Lighting): Shading {
    return litShading(this.reflectance(), features.has.has('normal') ? this.shading : 'flat', features, lighting);
  }

  /** @internal */
  override lighting(_context: DrawContext, view: SceneView): Lighting {
    return lightingOf(view);
  }

  /** @internal */
  override mapAt(slot: number): TextureMap | undefined {
    if (slot === 1) return this.emissiveMap;
    return slot === 2 ? this.normalMap : slot === 3 ? this.occlusionMap : super.mapAt(slot);
  }

  /** @internal */
  override writeOwn(floats: Float32Array, at: number, _context: DrawContext, view: SceneView): void {
    this.#emissive.write(this.emissive, this.emissiveIntensity * view.scene.exposure, floats, at);
    floats[at + 3] = this.normalScale;
    floats[at + 4] = this.occlusionStrength;
  }
}
