import type { Pixmap } from '@tercet/image';
import { Mesh, PbrMaterial, Texture } from '@tercet/scene';
import type { Assembly } from '../model/assembly.ts';
import { once } from '../model/once.ts';
import { asCutOut, coversHole } from '../model/texture-alpha.ts';

/** Assimp drops opacity maps. Leaves and fences mostly name their colour map as one, so its holes are used instead. */
export async function useCutOuts({ roots, reading }: Assembly): Promise<void> {
  const meshes: Mesh[] = [];
  for (const root of roots) root.traverse((node) => void (node instanceof Mesh && meshes.push(node)));
  const cutOutOf = once((image: Pixmap) => reading.run(asCutOut(image)));
  for (const { material, geometry } of meshes) {
    if (!(material instanceof PbrMaterial) || !material.map || material.alphaMode !== 'opaque') continue;
    const texture = 'texture' in material.map ? material.map.texture : material.map;
    const cutOut = texture instanceof Texture ? await cutOutOf(texture.image) : undefined;
    const { positions, uvs, indices } = geometry;
    if (cutOut && (await reading.run(coversHole({ primitive: 'triangles', positions, uvs, indices }, cutOut.image)))) {
      material.alphaMode = cutOut.alphaMode;
    }
  }
}
