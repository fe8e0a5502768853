import type { Vec3 } from '@tercet/math';
import { localPositions } from '../mesh/local-origin.ts';
import type { MeshData } from '../mesh/mesh-data.ts';
import { doubleList } from '../mesh/number-list.ts';
import { toLinear } from '../mesh/srgb.ts';
import { CLAY } from '../model/plain-material.ts';
import { binaryStlFits, isAsciiStl, STL_HEADER_BYTES, STL_TRIANGLE_BYTES } from '../model/stl-signature.ts';
import type { Reading } from '../reading/reading.ts';
import { Scanner } from '../text/scanner.ts';
import { utf8Bytes } from '../text/utf8-bytes.ts';

/** One solid of an STL file. It has no normals: stored ones are often zero or wrong, and the winding says the same. */
export interface Solid {
  name: string;
  mesh: MeshData;
  origin: Vec3;
  /** Linear RGB, if all its faces have the same colour. */
  color?: [number, number, number];
}

export function parseStl(bytes: Uint8Array, reading: Reading): Solid[] {
  // Many binary files begin with "solid" too, so the length decides first.
  if (!binaryStlFits(bytes) && isAsciiStl(bytes)) return parseAscii(utf8Bytes(bytes), reading);
  return [parseBinary(bytes, reading)];
}

function parseBinary(bytes: Uint8Array, reading: Reading): Solid {
  if (bytes.length < STL_HEADER_BYTES) throw reading.truncated('an STL header takes 84 bytes');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const room = (bytes.length - STL_HEADER_BYTES) / STL_TRIANGLE_BYTES;
  // Programs that stream a file cannot go back to fill in the count.
  const count = view.getUint32(STL_HEADER_BYTES - 4, true) || (Number.isInteger(room) ? room : 0);
  if (count > room) {
    throw reading.truncated(`the STL header promises ${count} triangles and there is room for ${Math.floor(room)}`);
  }
  reading.checkLimit('triangles', count);
  if (room - count >= 1)
    reading.warn('wrong-count', `ignored what follows the ${count} triangles that the STL header promises`);

  const positions = new Float32Array(9 * count);
  for (let t = 0, at = STL_HEADER_BYTES + 12; t < count; t++, at += STL_TRIANGLE_BYTES) {
    for (let k = 0; k < 9; k++) positions[9 * t + k] = view.getFloat32(at + 4 * k, true);
  }
  const solid: Solid = { name: '', mesh: { primitive: 'triangles', positions }, origin: [0, 0, 0] };
  if (count > 0) paint(solid, view, count);
  return solid;
}

/**
 * A triangle's last two bytes may hold a 15-bit colour. Materialise Magics writes `COLOR=` and a default in the
 * header, puts red lowest and clears the top bit; VisCAM and SolidView put blue lowest and set the top bit.
 */
function paint(solid: Solid, view: DataView, count: number): void {
  const header = new Uint8Array(view.buffer, view.byteOffset, STL_HEADER_BYTES - 4);
  const magics = String.fromCharCode(...header.subarray(0, -3)).indexOf('COLOR=');
  const fallback = magics < 0 ? CLAY : [6, 7, 8].map((k) => toLinear(header[magics + k] / 255));
  const levels = Array.from({ length: 32 }, (_, level) => toLinear(level / 31));
  const wordOf = (t: number) => view.getUint16(STL_HEADER_BYTES + STL_TRIANGLE_BYTES * (t + 1) - 2, true);
  const hasColor = (word: number) => word >= 0x8000 === magics < 0;
  const channel = (word: number, k: number) =>
    hasColor(word) ? levels[(word >> (5 * (magics < 0 ? 2 - k : k))) & 31] : fallback[k];

  const first = wordOf(0);
  let alike = 1;
  while (alike < count && (hasColor(first) ? wordOf(alike) === first : !hasColor(wordOf(alike)))) alike++;
  if (alike === count) {
    // Under a Magics header, all zeros is a program that kept the header and knows nothing of colours.
    const word = first === 0 && magics >= 0 ? 0x8000 : first;
    if (magics >= 0 || hasColor(word)) solid.color = [channel(word, 0), channel(word, 1), channel(word, 2)];
    return;
  }
  const colors = new Float32Array(9 * count);
  for (let t = 0; t < count; t++) {
    for (let k = 0; k < 3; k++) {
      colors[9 * t + k] = colors[9 * t + 3 + k] = colors[9 * t + 6 + k] = channel(wordOf(t), k);
    }
  }
  solid.mesh.colors = colors;
}

function parseAscii(bytes: Uint8Array, reading: Reading): Solid[] {
  const scanner = new Scanner(bytes);
  const positions = doubleList();
  const solids: { name: string; start: number }[] = [];
  /** The corners of the facet being read; undefined between facets. */
  let facet: number[] | undefined;
  let ended = true;
  const fault = (reason: string) => {
    const line = scanner.line();
    scanner.skipLine();
    return scanner.nextWord() ? reading.corrupt(reason, line) : reading.truncated('the last STL facet is cut off');
  };

  while (scanner.nextWord()) {
    if (scanner.take('vertex')) {
      if (!facet) throw fault('a vertex outside a facet');
      for (let k = 0; k < 3; k++) {
        const value = scanner.nextWord() ? scanner.numberOrNaN() : undefined;
        if (value === undefined) throw fault('a vertex needs three numbers');
        facet.push(value);
      }
    } else if (scanner.take('facet')) {
      if (facet) throw fault('a facet begins inside another');
      facet = [];
      ended = false;
    } else if (scanner.take('normal')) {
      for (let k = 0; k < 3 && scanner.more(); k++) scanner.number();
    } else if (scanner.take('endfacet')) {
      if (!facet || facet.length < 9) throw fault('a facet needs three vertices');
      for (let third = 6; third < facet.length; third += 3) {
        for (let k = 0; k < 9; k++) positions.push(facet[k < 3 ? k : third - 6 + k]);
      }
      reading.checkLimit('triangles', positions.length / 9);
      facet = undefined;
    } else if (scanner.take('outer') || scanner.take('loop') || scanner.take('endloop')) {
      // These say nothing that the facet does not.
    } else if (!facet && scanner.take('solid')) {
      solids.push({ name: scanner.rest(), start: positions.length });
      reading.checkLimit('nodes', solids.length);
      ended = false;
    } else if (!facet && (scanner.take('endsolid') || (scanner.take('end') && scanner.more()))) {
      scanner.skipLine();
      ended = true;
    } else if (scanner.take('color') || (ended && solids.length > 0)) {
      scanner.skipLine();
    } else {
      throw fault(`"${scanner.word().slice(0, 20)}" is not an STL keyword`);
    }
  }
  if (!ended) throw reading.truncated('the STL text stops before "endsolid"');

  const { positions: all, origin } = localPositions(positions.view());
  return solids.map(({ name, start }, i) => ({
    name,
    origin,
    mesh: { primitive: 'triangles', positions: all.subarray(start, solids[i + 1]?.start) },
  }));
}
