import type { Pixmap } from '@tercet/image';
import { Splats } from '@tercet/scene';
import type { Assembly } from '../model/assembly.ts';
import { placeholderImage, readImages } from '../model/images.ts';
import { once } from '../model/once.ts';
import { plainMaterial } from '../model/plain-material.ts';
import { asCutOut, coversHole } from '../model/texture-alpha.ts';
import { withoutRepeatedColors } from '../model/vertex-tint.ts';
import { parsePly } from './parse-ply.ts';

export async function readPly(assembly: Assembly): Promise<void> {
  const { reading } = assembly;
  const { parts, texturePaths, origin, splats } = await reading.run(parsePly(reading.file.bytes, reading));
  if (splats) assembly.addSplats(new Splats(splats, { position: origin }));
  const used = [...new Set(parts.flatMap(({ texture }) => texture ?? []))];
  const read = await readImages(
    used.map((texture) => ({ source: texturePaths[texture], isColor: true })),
    assembly,
  );
  const images = new Map<number | undefined, Pixmap>(
    used.map((texture, i) => [texture, read[i] ?? placeholderImage()]),
  );
  const textureOf = once((image: Pixmap) => assembly.texture(image));
  const cutOutOf = once((image: Pixmap) => reading.run(asCutOut(image)));

  for (const part of parts) {
    const image = images.get(part.texture);
    const mesh = image ? await reading.run(withoutRepeatedColors(part.mesh, image)) : part.mesh;
    const cutOut = image && (await cutOutOf(image));
    const alphaMode = cutOut && (await reading.run(coversHole(mesh, cutOut.image))) ? cutOut.alphaMode : undefined;
    const options = { map: image && textureOf(image), alphaMode, doubleSided: part.doubleSided };
    await assembly.addRootMesh(mesh, await reading.run(plainMaterial(mesh, options)), origin);
  }
}
