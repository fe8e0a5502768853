/** The `KHR_materials_` extensions that become extensions of `PbrMaterial`. The defaults here are glTF's. */
import { type Color, colorFromLinear } from '@tercet/math';
import {
  Anisotropy,
  Clearcoat,
  Dispersion,
  Iridescence,
  type PbrMaterialOptions,
  Sheen,
  Specular,
  SpecularGlossiness,
  type TextureMap,
  Transmission,
  Volume,
} from '@tercet/scene';
import type { JsonObject } from '../text/json-object.ts';
import type { Pointers } from './pointers.ts';

/** Gives the map that a reference of this name stands for, if there is one and its image could be read. */
export type MapReader = (name: string) => TextureMap | undefined;

interface ExtensionReader {
  /** The names of its references to textures. */
  readonly textures: readonly string[];
  /** Whether it changes nothing, as with a factor of 0. Exporters write many such, and they should cost nothing. */
  isIdle(json: JsonObject): boolean;
  /** `maps` are in the order of `textures`. */
  read(json: JsonObject, maps: readonly (TextureMap | undefined)[]): PbrMaterialOptions;
}

const share = (json: JsonObject, key: string, usual: number) => Math.min(1, Math.max(0, json.number(key, usual)));
const amount = (json: JsonObject, key: string, usual: number) => Math.max(0, json.number(key, usual));
const channels = (json: JsonObject, key: string, usual: number) =>
  (json.numbers(key, 3) ?? [usual, usual, usual]).map((value) => Math.max(0, value));
const color = (json: JsonObject, key: string, usual: number): Color => colorFromLinear(channels(json, key, usual));
const isZero = (key: string) => (json: JsonObject) => !(json.number(key, 0) > 0);

const READERS: Readonly<Record<string, ExtensionReader>> = {
  KHR_materials_ior: {
    textures: [],
    isIdle: () => false,
    read: (json) => ({ ior: amount(json, 'ior', 1.5) }),
  },
  KHR_materials_pbrSpecularGlossiness: {
    textures: ['specularGlossinessTexture'],
    isIdle: () => false,
    read(json, [map]) {
      // Factors that were meant to scale a lost map would turn the whole surface into a mirror.
      if (!map && json.has('specularGlossinessTexture'))
        return { metallic: 0, roughness: 1 - share(json, 'glossinessFactor', 1) / 2 };
      const glossiness = share(json, 'glossinessFactor', 1);
      return {
        specularGlossiness: new SpecularGlossiness({ color: color(json, 'specularFactor', 1), glossiness, map }),
      };
    },
  },
  KHR_materials_specular: {
    textures: ['specularTexture', 'specularColorTexture'],
    isIdle: () => false,
    read: (json, [map, colorMap]) => ({
      specular: new Specular({
        strength: share(json, 'specularFactor', 1),
        map,
        color: color(json, 'specularColorFactor', 1),
        colorMap,
      }),
    }),
  },
  KHR_materials_anisotropy: {
    textures: ['anisotropyTexture'],
    isIdle: isZero('anisotropyStrength'),
    read: (json, [map]) => ({
      anisotropy: new Anisotropy({
        strength: share(json, 'anisotropyStrength', 0),
        rotation: json.number('anisotropyRotation', 0),
        map,
      }),
    }),
  },
  KHR_materials_iridescence: {
    textures: ['iridescenceTexture', 'iridescenceThicknessTexture'],
    isIdle: isZero('iridescenceFactor'),
    read: (json, [map, thicknessMap]) => ({
      iridescence: new Iridescence({
        strength: share(json, 'iridescenceFactor', 0),
        map,
        ior: amount(json, 'iridescenceIor', 1.3),
        minThickness: amount(json, 'iridescenceThicknessMinimum', 100),
        thickness: amount(json, 'iridescenceThicknessMaximum', 400),
        thicknessMap,
      }),
    }),
  },
  KHR_materials_transmission: {
    textures: ['transmissionTexture'],
    isIdle: isZero('transmissionFactor'),
    read: (json, [map]) => ({
      transmission: new Transmission({ strength: share(json, 'transmissionFactor', 0), map }),
    }),
  },
  KHR_materials_volume: {
    textures: ['thicknessTexture'],
    isIdle: isZero('thicknessFactor'),
    read: (json, [thicknessMap]) => ({
      volume: new Volume({
        thickness: amount(json, 'thicknessFactor', 0),
        thicknessMap,
        attenuationColor: color(json, 'attenuationColor', 1),
        // Some exporters write 0 for no attenuation.
        attenuationDistance: amount(json, 'attenuationDistance', 0) || Infinity,
      }),
    }),
  },
  KHR_materials_dispersion: {
    textures: [],
    isIdle: isZero('dispersion'),
    read: (json) => ({ dispersion: new Dispersion({ strength: amount(json, 'dispersion', 0) }) }),
  },
  KHR_materials_sheen: {
    textures: ['sheenColorTexture', 'sheenRoughnessTexture'],
    isIdle: (json) => !channels(json, 'sheenColorFactor', 0).some(Boolean),
    read: (json, [colorMap, roughnessMap]) => ({
      sheen: new Sheen({
        color: color(json, 'sheenColorFactor', 0),
        colorMap,
        roughness: share(json, 'sheenRoughnessFactor', 0),
        roughnessMap,
      }),
    }),
  },
  KHR_materials_clearcoat: {
    textures: ['clearcoatTexture', 'clearcoatRoughnessTexture', 'clearcoatNormalTexture'],
    isIdle: isZero('clearcoatFactor'),
    read: (json, [map, roughnessMap, normalMap]) => ({
      clearcoat: new Clearcoat({
        strength: share(json, 'clearcoatFactor', 0),
        map,
        roughness: share(json, 'clearcoatRoughnessFactor', 0),
        roughnessMap,
        normalMap,
        normalScale: json.object('clearcoatNormalTexture')?.number('scale', 1),
      }),
    }),
  },
};

export const MATERIAL_EXTENSIONS = /* @__PURE__ */ Object.keys(READERS);

/** An idle extension counts if it is animated. */
function activeExtensions(material: JsonObject, pointers: Pointers): [JsonObject, ExtensionReader][] {
  return Object.entries(READERS).flatMap(([name, reader]) => {
    const json = material.extension(name);
    return json && (!reader.isIdle(json) || pointers.reach(json)) ? [[json, reader]] : [];
  });
}

/** The references to textures in the extensions that will be drawn, under glTF's names for them. */
export function extensionMapsOf(material: JsonObject, pointers: Pointers): Partial<Record<string, JsonObject>> {
  return Object.fromEntries(
    activeExtensions(material, pointers).flatMap(([json, { textures }]) =>
      textures.map((key) => [key, json.object(key)]),
    ),
  );
}

export function readExtensions(material: JsonObject, pointers: Pointers, readMap: MapReader): PbrMaterialOptions {
  const options = activeExtensions(material, pointers).map(([json, { textures, read }]) =>
    read(json, textures.map(readMap)),
  );
  return Object.assign({}, ...options);
}
