import { checkChoice } from '@tercet/commands/internal';
import type { Color } from '@tercet/math';
import { LinearColor } from '../../color/linear-color.ts';
import { LIT, type ShadingMode } from './features/lit.ts';
import { NORMAL_MAP } from './features/normal-map.ts';
import { OCCLUSION } from './features/occlusion.ts';
import type { FeatureList } from './shading/snapshot.ts';
import type { TextureMap } from './shading/texture-map.ts';
import { SurfaceMaterial, type SurfaceMaterialOptions } from './surface-material.ts';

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

export interface ReflectionModel {
  readonly name: string;
  readonly shadings: readonly ShadingMode[];
}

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
  /** @internal */
  readonly linearEmissive: LinearColor;
  /** @internal The name of its kind, and the values that `shading` may have. */
  abstract readonly model: ReflectionModel;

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
    this.linearEmissive = new LinearColor(this.emissive);
  }

  /** @internal Adds the features that reflect and emit light. */
  abstract listReflection(list: FeatureList<this>): void;

  /** @internal */
  listFeatures(list: FeatureList<LitMaterial>): void {
    const { shading, model } = this;
    if (!model.shadings.includes(shading))
      checkChoice(`The shading of a ${model.name} material`, shading, model.shadings);
    list.add(this.normalMap && NORMAL_MAP);
    list.add(this.occlusionMap && OCCLUSION);
    this.listReflection(list);
    list.add(LIT[shading]);
  }
}
