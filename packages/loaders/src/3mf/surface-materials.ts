import type { Pixmap } from '@tercet/image';
import { atDepth } from '@tercet/image/internal';
import { colorFromLinear } from '@tercet/math';
import { PbrMaterial, type Texture } from '@tercet/scene';
import { weldCorners } from '../mesh/corners.ts';
import { gather, type MeshData } from '../mesh/mesh-data.ts';
import type { Assembly } from '../model/assembly.ts';
import { placeholderImage, readImages } from '../model/images.ts';
import { once } from '../model/once.ts';
import { CLAY } from '../model/plain-material.ts';
import { bakeAtlas, bakeOnColor } from './bake.ts';
import type { ModelPart } from './model-part.ts';
import type { Finish, Swatch, TextureResource } from './properties.ts';
import type { Decal, Surface } from './surfaces.ts';

const WRAPS = { wrap: 'repeat', mirror: 'mirror', clamp: 'clamp', none: 'clamp' } as const;
const PLASTIC: Finish = { metallic: 0, roughness: 0.6, opacity: 1 };

/** The alpha of a colour is not used: the specification gives it no meaning here, and CAD programs write 0. */
function createMaterial(color: readonly number[], finish = PLASTIC, name = '', map?: Texture): PbrMaterial {
  const alphaMode = finish.opacity < 1 ? 'blend' : 'opaque';
  return new PbrMaterial({
    ...finish,
    name,
    color: colorFromLinear(color.slice(0, 3)),
    map,
    alphaMode,
    doubleSided: true,
  });
}

/** Makes the mesh and material of each surface. Objects share the materials and textures that they have in common. */
export function surfaceBuilder(assembly: Assembly) {
  const { reading } = assembly;
  const images = new Map<TextureResource, Pixmap<Uint8Array>>();
  const loadImage = async (texture: TextureResource, part: ModelPart) => {
    const known = images.get(texture);
    if (known) return known;
    const [read] = await readImages([{ source: texture.path, isColor: true, from: part.reading.file }], assembly);
    const image = atDepth(read ?? placeholderImage(), 8);
    images.set(texture, image);
    return image;
  };
  const solid = once((swatch: Swatch | undefined) =>
    once((finish: Finish | undefined) => createMaterial(swatch?.color ?? CLAY, finish, swatch?.name)),
  );
  const white: Swatch = { name: '', color: [1, 1, 1, 1] };
  const decalMaps = once((_: TextureResource) => new Map<string, Texture>());
  const mapOf = async ({ texture, under }: Decal, part: ModelPart) => {
    const made = decalMaps(texture).get(String(under));
    if (made) return made;
    const [wrapU, wrapV] = texture.tileStyles.map((style) => WRAPS[style]);
    const image = await reading.run(bakeOnColor(await loadImage(texture, part), under, reading));
    const map = assembly.texture(image, { wrapU, wrapV, filter: texture.isNearest ? 'nearest' : 'linear' });
    decalMaps(texture).set(String(under), map);
    return map;
  };

  return async (surface: Surface, positions: Float32Array, isWhole: boolean, part: ModelPart) => {
    const { look, finish, layers } = surface;
    const corners = surface.corners.view();
    if (look === undefined || (typeof look === 'object' && 'color' in look)) {
      const mesh: MeshData = isWhole
        ? { primitive: 'triangles', positions, indices: new Uint32Array(corners) }
        : await reading.run(weldCorners('triangles', { positions: { values: positions, indices: corners } }));
      return { mesh, material: solid(look)(finish) };
    }
    const mesh: MeshData = { primitive: 'triangles', positions: await reading.run(gather(positions, 3, corners)) };
    const values = surface.values.view().slice();
    if (look === 'vertices') return { mesh: { ...mesh, colors: values }, material: solid(white)(finish) };
    if (look !== 'layers') {
      return {
        mesh: { ...mesh, uvs: values },
        material: createMaterial(white.color, finish, '', await mapOf(look, part)),
      };
    }
    for (const stack of layers) {
      for (const { texture } of stack) if (texture && !images.has(texture)) await loadImage(texture, part);
    }
    const { image, uvs } = await reading.run(bakeAtlas(layers, images, reading));
    // Smaller copies of the atlas would mix the cells.
    const map = assembly.texture(image, { wrap: 'clamp', mipFilter: 'none' });
    return { mesh: { ...mesh, uvs }, material: createMaterial(white.color, finish, '', map) };
  };
}
