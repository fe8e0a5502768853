import { EMISSION } from './features/emission.ts';
import { METALLIC_ROUGHNESS } from './features/metallic-roughness.ts';
import { TONE_MAPPING } from './features/tone-mapping.ts';
import { LitMaterial, type LitMaterialOptions, type ReflectionModel } from './lit-material.ts';
import type { FeatureList } from './shading/snapshot.ts';
import type { TextureMap } from './shading/texture-map.ts';

const MODEL: ReflectionModel = { name: 'PBR', shadings: ['smooth', 'flat'] };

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
  /** @internal */
  readonly model = MODEL;

  constructor(options: PbrMaterialOptions = {}) {
    super(options);
    this.metallic = options.metallic ?? 0;
    this.roughness = options.roughness ?? 0.5;
    this.metallicRoughnessMap = options.metallicRoughnessMap;
  }

  /** @internal */
  listReflection(list: FeatureList<PbrMaterial>): void {
    list.add(METALLIC_ROUGHNESS);
    list.add(EMISSION);
    list.add(TONE_MAPPING);
  }
}
