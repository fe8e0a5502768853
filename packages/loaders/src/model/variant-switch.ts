import type { Material, Mesh } from '@tercet/scene';

interface Entry {
  readonly mesh: Mesh;
  readonly usual: Material;
  readonly byVariant: ReadonlyMap<number, Material>;
}

/** Changes the materials of a model's meshes from one variant to another. */
export class VariantSwitch {
  readonly #entries: Entry[] = [];

  /** `usual` is for the variants that `byVariant` does not have. */
  add(mesh: Mesh, usual: Material, byVariant: ReadonlyMap<number, Material>): void {
    this.#entries.push({ mesh, usual, byVariant });
  }

  /** Without an index, each mesh gets its usual material. */
  select(variant = -1): void {
    for (const { mesh, usual, byVariant } of this.#entries) mesh.material = byVariant.get(variant) ?? usual;
  }
}
