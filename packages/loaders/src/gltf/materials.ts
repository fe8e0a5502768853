import { colorFromLinear, type Vec2 } from '@tercet/math';
import { PbrMaterial, UnlitMaterial } from '@tercet/scene';
import type { ModelMaterial } from '../model/model.ts';
import type { JsonObject } from '../text/json-object.ts';
import type { Gltf } from './document.ts';
import { extensionMapsOf, MATERIAL_EXTENSIONS, readExtensions } from './material-extensions.ts';
import type { Textures } from './textures.ts';

const TRANSFORM = 'KHR_texture_transform';
const ALPHA_MODES = { OPAQUE: 'opaque', MASK: 'mask', BLEND: 'blend' } as const;

const saturate = (value: number) => Math.min(1, Math.max(0, value));
const isUnlit = (material: JsonObject) => material.extension('KHR_materials_unlit') !== undefined;
const glossOf = (material: JsonObject) => material.extension('KHR_materials_pbrSpecularGlossiness');

/** The maps that hold sRGB colour. All others hold data. */
export const COLOR_MAPS = ['map', 'emissiveMap'];

/** The references to textures that will be drawn, by the name of the map. */
export function mapsOf(material: JsonObject, { pointers }: Gltf): Partial<Record<string, JsonObject>> {
  const gloss = glossOf(material);
  const metal = gloss ? undefined : material.object('pbrMetallicRoughness');
  const map = gloss?.object('diffuseTexture') ?? metal?.object('baseColorTexture');
  if (isUnlit(material)) return { map };
  return {
    map,
    metallicRoughnessMap: metal?.object('metallicRoughnessTexture'),
    normalMap: material.object('normalTexture'),
    occlusionMap: material.object('occlusionTexture'),
    emissiveMap: material.object('emissiveTexture'),
    ...extensionMapsOf(material, pointers),
  };
}

function uvSetOf(info: JsonObject): number {
  const own = info.whole('texCoord', 0);
  return info.extension(TRANSFORM)?.whole('texCoord', own) ?? own;
}

/** The two glTF sets that become `uvs` and `uvs1`: 0 and 1, unless the material leaves one free and needs another. */
export function uvSetsOf(material: JsonObject | undefined, gltf: Gltf): number[] {
  const maps = material ? mapsOf(material, gltf) : {};
  const used = new Set(Object.values(maps).flatMap((info) => (info ? uvSetOf(info) : [])));
  const others = [...used].filter((set) => set > 1);
  return [0, 1].map((set) => (used.has(set) ? set : (others.shift() ?? set)));
}

/**
 * Such a file is made for viewers that antialias highlights, and all its materials get that. Files of core materials do
 * not, because people hold golden images of them.
 */
const usesExtensions = ({ root }: Gltf) =>
  root.texts('extensionsUsed').some((name) => MATERIAL_EXTENSIONS.includes(name));

/** Without a material, glTF asks for rough white metal. */
export function readMaterial(material: JsonObject | undefined, gltf: Gltf, textures: Textures): ModelMaterial {
  if (!material) return new PbrMaterial({ metallic: 1, roughness: 1 });
  const maps = mapsOf(material, gltf);
  const uvSets = uvSetsOf(material, gltf);
  const mapFor = (slot: string) => {
    const info = maps[slot];
    const texture = info && textures(info.item('index', gltf.textures), slot === 'map');
    if (!info || !texture) return undefined;
    const uvSet = uvSets.indexOf(uvSetOf(info));
    if (uvSet < 0)
      gltf.reading.warn(
        'unused-texture',
        `${info.path} is left out: a material can use only two sets of texture coordinates`,
      );
    const transform = info.extension(TRANSFORM);
    if (uvSet < 0) return undefined;
    if (uvSet === 0 && !transform && !gltf.pointers.reach(info, 'extensions')) return texture;
    return gltf.pointers.bind(info, {
      texture,
      uvSet: uvSet as 0 | 1,
      offset: (transform?.numbers('offset', 2) ?? [0, 0]) as Vec2,
      rotation: transform?.number('rotation', 0) ?? 0,
      scale: (transform?.numbers('scale', 2) ?? [1, 1]) as Vec2,
    });
  };

  const gloss = glossOf(material);
  const metal = gloss ? undefined : material.object('pbrMetallicRoughness');
  const color = gloss?.numbers('diffuseFactor', 4) ?? metal?.numbers('baseColorFactor', 4) ?? [1, 1, 1, 1];
  const surface = {
    name: material.name,
    color: colorFromLinear(color.map(saturate)),
    map: mapFor('map'),
    doubleSided: material.flag('doubleSided'),
    alphaMode: material.choice('alphaMode', ALPHA_MODES, 'OPAQUE'),
    alphaCutoff: material.number('alphaCutoff', 0.5),
  };
  if (isUnlit(material)) return new UnlitMaterial(surface);

  const [metallicRoughnessMap, emissiveMap] = [mapFor('metallicRoughnessMap'), mapFor('emissiveMap')];
  // A factor that was meant to scale a lost map would make the whole surface glow, or turn it to metal.
  const emissive = maps.emissiveMap && !emissiveMap ? undefined : material.numbers('emissiveFactor', 3);
  const isMetalKnown = !gloss && (metallicRoughnessMap || !maps.metallicRoughnessMap);
  return new PbrMaterial({
    ...surface,
    metallic: isMetalKnown ? saturate(metal?.number('metallicFactor', 1) ?? 1) : 0,
    roughness: saturate(metal?.number('roughnessFactor', 1) ?? 1),
    metallicRoughnessMap,
    normalMap: mapFor('normalMap'),
    normalScale: maps.normalMap?.number('scale', 1) ?? 1,
    occlusionMap: mapFor('occlusionMap'),
    occlusionStrength: saturate(maps.occlusionMap?.number('strength', 1) ?? 1),
    emissive: colorFromLinear((emissive ?? [0, 0, 0]).map((value) => Math.max(0, value))),
    emissiveIntensity: Math.max(
      0,
      material.extension('KHR_materials_emissive_strength')?.number('emissiveStrength', 1) ?? 1,
    ),
    emissiveMap,
    specularAntialiasing: usesExtensions(gltf),
    ...readExtensions(material, gltf.pointers, mapFor),
  });
}
