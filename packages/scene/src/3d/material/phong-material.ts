import type { Color } from '@tercet/math';
import type { DrawContext } from '@tercet/renderer';
import { LinearColor } from '../../color/linear-color.ts';
import type { SceneView } from '../scene/scene-view.ts';
import { classicReflectance } from './classic.wgsl.ts';
import type { Reflectance } from './lit.wgsl.ts';
import { LitMaterial, type LitMaterialOptions, REFLECTANCE_FLOATS } from './lit-material.ts';
import type { TextureMap } from './texture-map.ts';

export type PhongMaterialOptions = LitMaterialOptions &
  Partial<Pick<PhongMaterial, 'specular' | 'shininess' | 'specularMap'>>;

/**
 * Matt with a Blinn-Phong highlight from each lamp.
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
  readonly #specular: LinearColor;

  constructor(options: PhongMaterialOptions = {}) {
    super(options);
    this.specular = options.specular ?? 0x444444;
    this.shininess = options.shininess ?? 30;
    this.specularMap = options.specularMap;
    this.#specular = new LinearColor(this.specular);
  }

  /** @internal */
  reflectance(): Reflectance {
    return classicReflectance(true);
  }

  /** @internal */
  override mapAt(slot: number): TextureMap | undefined {
    return slot === 4 ? this.specularMap : super.mapAt(slot);
  }

  /** @internal */
  override writeOwn(floats: Float32Array, at: number, context: DrawContext, view: SceneView): void {
    super.writeOwn(floats, at, context, view);
    this.#specular.write(this.specular, 1, floats, at + REFLECTANCE_FLOATS);
    floats[at + REFLECTANCE_FLOATS + 3] = Math.max(0, this.shininess);
  }
}
