import type { Steps } from '@tercet/math/internal';
import type { Assembly } from '../model/assembly.ts';
import { plainMaterial } from '../model/plain-material.ts';
import { binaryStlFits, isAsciiStl } from '../model/stl-signature.ts';
import type { Reading } from '../reading/reading.ts';
import { utf8Bytes } from '../text/utf8-bytes.ts';
import { parseAsciiStl } from './ascii-stl.ts';
import { parseBinaryStl } from './binary-stl.ts';
import type { Solid } from './solid.ts';

function* parseStl(bytes: Uint8Array, reading: Reading): Steps<Solid[]> {
  // Many binary files begin with "solid" too, so the length decides first.
  if (!binaryStlFits(bytes) && isAsciiStl(bytes)) return yield* parseAsciiStl(yield* utf8Bytes(bytes), reading);
  return [yield* parseBinaryStl(bytes, reading)];
}

export async function readStl(assembly: Assembly): Promise<void> {
  const { reading } = assembly;
  const solids = await reading.run(parseStl(reading.file.bytes, reading));
  if (solids.length === 0) return;
  // Only a binary file has colours, and that has one solid.
  const material = await reading.run(plainMaterial(solids[0].mesh, { color: solids[0].color }));
  for (const { mesh, origin, name } of solids) await assembly.addRootMesh(mesh, material, origin, name);
}
