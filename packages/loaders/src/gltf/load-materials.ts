import type { Mesh } from '@tercet/scene';
import type { Assembly } from '../model/assembly.ts';
import type { ModelMaterial } from '../model/model.ts';
import { once } from '../model/once.ts';
import type { JsonObject } from '../text/json-object.ts';
import { COLOR_MAPS, mapsOf, readMaterial } from './materials.ts';
import type { Choices, Part } from './meshes.ts';
import type { GeometrySource } from './primitives.ts';
import { loadTextures } from './textures.ts';

export interface Materials {
  materialOf(material: JsonObject | undefined): ModelMaterial;
  /** Lets the model switch a mesh between its materials. */
  offerChoices(mesh: Mesh, choices: Choices): void;
}

/** Decodes the textures of the materials that these parts may have, and no others. */
export async function loadMaterials(
  { gltf, views }: GeometrySource,
  parts: readonly Part[],
  assembly: Assembly,
): Promise<Materials> {
  const used = new Set<JsonObject | undefined>();
  for (const { material, choices } of parts) {
    used.add(material);
    if (choices) for (const other of [choices.usual, ...choices.byVariant.values()]) used.add(other);
  }
  const maps = [...used].flatMap((material) => (material ? Object.entries(mapsOf(material, gltf)) : []));
  const requests = maps.flatMap(([slot, info]) =>
    info ? { texture: info.item('index', gltf.textures), isColor: COLOR_MAPS.includes(slot) } : [],
  );
  const textures = await loadTextures(gltf, views, requests, assembly);
  const materialOf = once((json: JsonObject | undefined) => {
    const material = readMaterial(json, gltf, textures);
    assembly.materials.add(material);
    return json ? gltf.pointers.bind(json, material) : material;
  });
  const byVariantOf = once(
    ({ byVariant }: Choices) => new Map(Array.from(byVariant, ([variant, json]) => [variant, materialOf(json)])),
  );
  return {
    materialOf,
    offerChoices: (mesh, choices) => assembly.variantSwitch?.add(mesh, materialOf(choices.usual), byVariantOf(choices)),
  };
}
