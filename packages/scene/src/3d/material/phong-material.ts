import type { Color } from '@tercet/math';
import { LinearColor } from '../../color/linear-color.ts';
import { BLINN_PHONG } from './features/blinn-phong.ts';
import { EMISSION } from './features/emission.ts';
import { LAMBERT } from './features/lambert.ts';
import { LitMaterial, type LitMaterialOptions, type ReflectionModel } from './lit-material.ts';
import type { FeatureList } from './shading/snapshot.ts';
import type { TextureMap } from './shading/texture-map.ts';

const MODEL: ReflectionModel = { name: 'Phong', shadings: ['smooth', 'flat', 'gouraud'] };

export type PhongMaterialOptions = LitMaterialOptions &
  Partial<Pick<PhongMaterial, 'specular' | 'shininess' | 'specularMap'>>;

/**
 * Matt with a Blinn-Phong highlight from each light.
 *
 * @example
 * const plastic = new PhongMaterial({ color: 'crimson', shininess: 80 });
 */
export class PhongMaterial extends LitMaterial {
  /** The colour of highlights, times `specularMap`. By default a dark grey, as of plastic. */
  specular: Color;
  /** The exponent: the higher, the tighter the highlight. Default 30. */
  shininess: number;
  specularMap: TextureMap | undefined;
  /** @internal */
  readonly linearSpecular: LinearColor;
  /** @internal */
  readonly model = MODEL;

  constructor(options: PhongMaterialOptions = {}) {
    super(options);
    this.specular = options.specular ?? 0x444444;
    this.shininess = options.shininess ?? 30;
    this.specularMap = options.specularMap;
    this.linearSpecular = new LinearColor(this.specular);
  }

  /** @internal */
  listReflection(list: FeatureList<PhongMaterial>): void {
    list.add(LAMBERT);
    list.add(BLINN_PHONG);
    list.add(EMISSION);
  }
}
