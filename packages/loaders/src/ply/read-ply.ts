import type { Assembly } from '../model/assembly.ts';
import { placeholderImage, readImages } from '../model/images.ts';
import { plainMaterial } from '../model/plain-material.ts';
import { parsePly } from './parse-ply.ts';

export async function readPly(assembly: Assembly): Promise<void> {
  const { reading } = assembly;
  const { meshes, comments, origin } = parsePly(reading.file.bytes, reading);
  const paths = comments.flatMap((comment) => /^TextureFile\s+(.+)/i.exec(comment)?.[1] ?? []);
  if (paths.length > 1) reading.warn('unused-texture', `only the first of its ${paths.length} textures is used`);
  for (const mesh of meshes) {
    const image =
      mesh.uvs &&
      paths.length > 0 &&
      ((await readImages([{ source: paths[0], isColor: true }], assembly))[0] ?? placeholderImage());
    assembly.addMesh(mesh, plainMaterial(mesh, { map: image ? assembly.texture(image) : undefined }), origin);
  }
}
