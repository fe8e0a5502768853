import type { Assembly } from '../model/assembly.ts';
import { plainMaterial } from '../model/plain-material.ts';
import { parseStl } from './parse-stl.ts';

export function readStl(assembly: Assembly): void {
  const solids = parseStl(assembly.reading.file.bytes, assembly.reading);
  if (solids.length === 0) return;
  // Only a binary file has colours, and that has one solid.
  const material = plainMaterial(solids[0].mesh, { color: solids[0].color });
  for (const { mesh, origin, name } of solids) assembly.addMesh(mesh, material, origin, name);
}
