import type { DrawContext } from '@tercet/renderer';
import type { SceneView } from '../scene/scene-view.ts';
import type { Reflectance } from './lit.wgsl.ts';
import { LitMaterial, type LitMaterialOptions, REFLECTANCE_FLOATS } from './lit-material.ts';
import { METALLIC_ROUGHNESS } from './pbr.wgsl.ts';
import type { TextureMap } from './texture-map.ts';

export type PbrMaterialOptions = LitMaterialOptions &
  Partial<Pick<PbrMaterial, 'metallic' | 'roughness' | 'metallicRoughnessMap'>>;

/**
 * glTF's metallic-roughness material. Its shading is smooth or flat.
 *
 * @example
 * const brass = new PbrMaterial({ color: '#e1c16e', metallic: 1, roughness: 0.3 });
 */
export class PbrMaterial extends LitMaterial {
  /** From 0, the default, to 1. */
  metallic: number;
  /** From 0, a mirror, to 1. Default 0.5. */
  roughness: number;
  /** Its blue channel multiplies `metallic`, and its green `roughness`. */
  metallicRoughnessMap: TextureMap | undefined;

  constructor(options: PbrMaterialOptions = {}) {
    super(options);
    this.metallic = options.metallic ?? 0;
    this.roughness = options.roughness ?? 0.5;
    this.metallicRoughnessMap = options.metallicRoughnessMap;
  }

  /** @internal */
  reflectance(): Reflectance {
    return METALLIC_ROUGHNESS;
  }

  /** @internal */
  override mapAt(slot: number): TextureMap | undefined {
    return slot === 4 ? this.metallicRoughnessMap : super.mapAt(slot);
  }

  /** @internal */
  override sharesMaps(): boolean {
    return true;
  }

  /** @internal */
  override writeOwn(floats: Float32Array, at: number, context: DrawContext, view: SceneView): void {
    super.writeOwn(floats, at, context, view);
    floats[at + REFLECTANCE_FLOATS] = this.metallic;
    floats[at + REFLECTANCE_FLOATS + 1] = this.roughness;
  }
}
