import type { Assembly, Shape } from '../model/assembly.ts';
import { once } from '../model/once.ts';
import type { JsonObject } from '../text/json-object.ts';
import { Accessors } from './accessors.ts';
import { loadBufferViews } from './buffer-views.ts';
import type { Gltf } from './document.ts';
import { uvSetsOf } from './materials.ts';
import { DRACO, type GeometrySource, readPrimitive } from './primitives.ts';
import { variantMaterials } from './variants.ts';

/** One primitive of a mesh, read. */
export interface Part {
  readonly shape: Shape;
  /** Its material in the chosen variant. */
  readonly material: JsonObject | undefined;
  /** Its material in no variant and in each. It has these only if variants change it and all of them are loaded. */
  readonly choices?: Choices | undefined;
  /** Its mesh's default morph weights. */
  readonly weights: readonly number[] | undefined;
}

export interface Choices {
  readonly usual: JsonObject | undefined;
  readonly byVariant: ReadonlyMap<number, JsonObject>;
}

/** A file's mappings are not looked at unless a variant is asked for, so a fault in them does no harm until then. */
function materialsOf(primitive: JsonObject, gltf: Gltf, variant: JsonObject | undefined, allVariants: boolean) {
  const usual = primitive.optionalItem('material', gltf.materials);
  if (!variant && !allVariants) return { material: usual };
  const byVariant = variantMaterials(primitive, gltf);
  const material = (variant && byVariant.get(variant.index)) ?? usual;
  return { material, choices: allVariants && byVariant.size > 0 ? { usual, byVariant } : undefined };
}

/** Reads each mesh into parts. Buffers load meanwhile, and the Draco decoder if it is needed. */
export async function readMeshes(
  gltf: Gltf,
  meshes: ReadonlySet<JsonObject>,
  variant: JsonObject | undefined,
  assembly: Assembly,
) {
  const primitives = new Map(Array.from(meshes, (mesh) => [mesh, mesh.objects('primitives')]));
  const isCompressed = [...primitives.values()].some((list) => list.some((primitive) => primitive.extension(DRACO)));
  const [views, draco] = await Promise.all([
    loadBufferViews(gltf),
    isCompressed ? import('./draco.ts').then(({ loadDraco }) => loadDraco(gltf.reading)) : undefined,
  ]);
  const source: GeometrySource = { gltf, views, accessors: new Accessors(gltf, views), draco };
  const uvSets = once((material: JsonObject | undefined) => uvSetsOf(material, gltf));
  const parts = new Map<JsonObject | undefined, Part[]>();
  for (const [mesh, list] of primitives) {
    const weights = mesh.numbers('weights');
    const targetNames = mesh.extraTexts('targetNames');
    const read: Part[] = [];
    for (const primitive of list) {
      const { material, choices } = materialsOf(primitive, gltf, variant, assembly.variantSwitch !== undefined);
      const sets = uvSets(material);
      if (choices && [choices.usual, ...choices.byVariant.values()].some((each) => `${uvSets(each)}` !== `${sets}`)) {
        const reason = 'has variants with other sets of texture coordinates, which are right only if chosen at load';
        gltf.reading.warn('missing-attribute', `${primitive.path} ${reason}`);
      }
      const data = await gltf.reading.run(readPrimitive(source, primitive, sets, targetNames));
      const shape = data && (await assembly.shape(data));
      if (shape) read.push({ shape, material, choices, weights });
    }
    parts.set(mesh, read);
  }
  return { source, parts };
}
