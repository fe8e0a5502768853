import type { Anisotropy } from './extensions/anisotropy.ts';
import type { Clearcoat } from './extensions/clearcoat.ts';
import type { Dispersion } from './extensions/dispersion.ts';
import type { Iridescence } from './extensions/iridescence.ts';
import type { Sheen } from './extensions/sheen.ts';
import type { Specular } from './extensions/specular.ts';
import type { SpecularGlossiness } from './extensions/specular-glossiness.ts';
import type { Transmission } from './extensions/transmission.ts';
import type { Volume } from './extensions/volume.ts';
import { EMISSION } from './features/emission.ts';
import { IOR, USUAL_IOR } from './features/ior.ts';
import { METALLIC_ROUGHNESS } from './features/metallic-roughness.ts';
import { SPECULAR_ANTIALIASING } from './features/specular-antialiasing.ts';
import { TONE_MAPPING } from './features/tone-mapping.ts';
import { LitMaterial, type LitMaterialOptions, type ReflectionModel } from './lit-material.ts';
import type { Feature } from './shading/feature.ts';
import type { FeatureList } from './shading/snapshot.ts';
import type { TextureMap } from './shading/texture-map.ts';

const MODEL: ReflectionModel = { name: 'PBR', shadings: ['smooth', 'flat'] };

/** The properties that hold extensions, from the bottom layer up. The emission lies under the last of them. */
const EXTENSIONS = [
  'specularGlossiness',
  'specular',
  'anisotropy',
  'iridescence',
  'transmission',
  'volume',
  'dispersion',
  'sheen',
  'clearcoat',
] as const;

export type PbrMaterialOptions = LitMaterialOptions &
  Partial<
    Pick<
      PbrMaterial,
      'metallic' | 'roughness' | 'metallicRoughnessMap' | 'ior' | 'specularAntialiasing' | (typeof EXTENSIONS)[number]
    >
  >;

/**
 * glTF's metallic-roughness material, with its extensions. Its shading is smooth or flat.
 *
 * @example
 * const lacquer = new PbrMaterial({ color: 'black', clearcoat: new Clearcoat() });
 * const brass = new PbrMaterial({ color: '#e1c16e', metallic: 1, roughness: 0.3 });
 */
export class PbrMaterial extends LitMaterial {
  /** From 0, the default, to 1. */
  metallic: number;
  /** From 0, a mirror, to 1. Default 0.5. */
  roughness: number;
  /** Its blue channel multiplies `metallic`, and its green `roughness`. */
  metallicRoughnessMap: TextureMap | undefined;
  /** The index of refraction, which sets how much a non-metal reflects and how a volume bends light. Default 1.5. */
  ior: number;
  /** Roughens what curves tightly on screen, so that highlights do not sparkle. Default `false`. */
  specularAntialiasing: boolean;
  specularGlossiness: SpecularGlossiness | undefined;
  specular: Specular | undefined;
  anisotropy: Anisotropy | undefined;
  iridescence: Iridescence | undefined;
  transmission: Transmission | undefined;
  volume: Volume | undefined;
  dispersion: Dispersion | undefined;
  sheen: Sheen | undefined;
  clearcoat: Clearcoat | undefined;
  /** @internal */
  readonly model = MODEL;

  constructor(options: PbrMaterialOptions = {}) {
    super(options);
    this.metallic = options.metallic ?? 0;
    this.roughness = options.roughness ?? 0.5;
    this.metallicRoughnessMap = options.metallicRoughnessMap;
    this.ior = options.ior ?? USUAL_IOR;
    this.specularAntialiasing = options.specularAntialiasing ?? false;
    for (const name of EXTENSIONS) Object.assign(this, { [name]: options[name] });
  }

  /** @internal */
  override transmits(): boolean {
    return this.transmission !== undefined;
  }

  /** @internal */
  listReflection(list: FeatureList<PbrMaterial>): void {
    if (this.specularAntialiasing) list.add(SPECULAR_ANTIALIASING);
    list.add(METALLIC_ROUGHNESS);
    if (this.ior !== USUAL_IOR) list.add(IOR);
    for (let i = 0; i < EXTENSIONS.length; i++) {
      if (i === EXTENSIONS.length - 1) list.add(EMISSION);
      const extension = this[EXTENSIONS[i]];
      if (!extension?.feature || !this.#hasAll(extension.requires)) continue;
      list.add(extension.feature as Feature<unknown>);
      list.packMaps = extension.packMaps;
    }
    list.add(TONE_MAPPING);
  }

  #hasAll(names: readonly (typeof EXTENSIONS)[number][]): boolean {
    for (let i = 0; i < names.length; i++) if (!this[names[i]]?.feature) return false;
    return true;
  }
}
