/** `KHR_materials_variants`: named sets of materials for one model, such as the colours in which a chair is sold. */
import type { JsonObject } from '../text/json-object.ts';
import type { Gltf } from './document.ts';

/** The materials that variants give a primitive in place of its own, by the index of the variant. */
export function variantMaterials(primitive: JsonObject, gltf: Gltf): Map<number, JsonObject> {
  const materials = new Map<number, JsonObject>();
  for (const mapping of primitive.extension('KHR_materials_variants')?.objects('mappings') ?? []) {
    const material = mapping.item('material', gltf.materials);
    for (const { index } of mapping.items('variants', gltf.variants)) {
      if (!materials.has(index)) materials.set(index, material);
    }
  }
  return materials;
}
