import { inSlices, type Steps, someInSlices } from '@tercet/math/internal';
import { toLinear } from '../mesh/srgb.ts';
import { CLAY } from '../model/plain-material.ts';
import { STL_HEADER_BYTES, STL_TRIANGLE_BYTES } from '../model/stl-signature.ts';
import type { Reading } from '../reading/reading.ts';
import type { Solid } from './solid.ts';

/** How many records past the header's count are looked at, to tell triangles from padding or text. */
const PROBED_RECORDS = 100;
/** Text and noise, read as floats, are mostly outside this range. */
const SMALLEST_EXTENT = 1e-9;
const LARGEST_COORDINATE = 1e9;

/** One of the nine coordinates of a triangle. They come after its normal. */
const coordinateOf = (view: DataView, triangle: number, k: number) =>
  view.getFloat32(STL_HEADER_BYTES + STL_TRIANGLE_BYTES * triangle + 12 + 4 * k, true);

/** Whether most of the records from `start` to `end` could be triangles of a model. */
function holdTriangles(view: DataView, start: number, end: number): boolean {
  const probed = Math.min(end - start, PROBED_RECORDS);
  let plausible = 0;
  for (let triangle = start; triangle < start + probed; triangle++) {
    const values = Array.from({ length: 9 }, (_, k) => coordinateOf(view, triangle, k));
    const hasExtent = values.some((value, k) => Math.abs(value - values[k % 3]) > SMALLEST_EXTENT);
    if (hasExtent && values.every((value) => Math.abs(value) < LARGEST_COORDINATE)) plausible++;
  }
  return plausible > probed / 2;
}

/** Exporters get the header's count wrong, so the file's length decides wherever it makes sense of the contents. */
function countTriangles(view: DataView, reading: Reading): number {
  const stated = view.getUint32(STL_HEADER_BYTES - 4, true);
  const room = (view.byteLength - STL_HEADER_BYTES) / STL_TRIANGLE_BYTES;
  const held = Math.floor(room);
  // Programs that stream a file cannot go back to fill in the count.
  if (stated === held || (stated === 0 && held === room)) return held;
  const promise = `the STL header promises ${stated} triangles`;
  if (stated > held && !(held === room && holdTriangles(view, 0, held))) {
    throw reading.truncated(`${promise} and there is room for ${held}`);
  }
  if (stated < held && !holdTriangles(view, stated, held)) {
    reading.warn('wrong-count', `ignored what follows the ${stated} triangles that the STL header promises`);
    return stated;
  }
  const doubt = stated > held ? ', but the file may have been cut short' : '';
  reading.warn('wrong-count', `${promise} and the file holds ${held}; all are drawn${doubt}`);
  return held;
}

export function* parseBinaryStl(bytes: Uint8Array, reading: Reading): Steps<Solid> {
  if (bytes.length < STL_HEADER_BYTES) throw reading.truncated('an STL header takes 84 bytes');
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const count = countTriangles(view, reading);
  reading.checkLimit('triangles', count);
  const positions = new Float32Array(9 * count);
  yield* inSlices(count, (start, end) => {
    for (let t = start; t < end; t++) for (let k = 0; k < 9; k++) positions[9 * t + k] = coordinateOf(view, t, k);
  });
  const solid: Solid = { name: '', mesh: { primitive: 'triangles', positions }, origin: [0, 0, 0] };
  if (count > 0) yield* paint(solid, view, count);
  return solid;
}

/**
 * A triangle's last two bytes may hold a 15-bit colour. Materialise Magics writes `COLOR=` and a default in the
 * header, puts red lowest and clears the top bit; VisCAM and SolidView put blue lowest and set the top bit.
 */
function* paint(solid: Solid, view: DataView, count: number): Steps {
  const header = new Uint8Array(view.buffer, view.byteOffset, STL_HEADER_BYTES - 4);
  const magics = String.fromCharCode(...header.subarray(0, -3)).indexOf('COLOR=');
  const fallback = magics < 0 ? CLAY : [6, 7, 8].map((k) => toLinear(header[magics + k] / 255));
  const levels = Array.from({ length: 32 }, (_, level) => toLinear(level / 31));
  const wordOf = (t: number) => view.getUint16(STL_HEADER_BYTES + STL_TRIANGLE_BYTES * (t + 1) - 2, true);
  const hasColor = (word: number) => word >= 0x8000 === magics < 0;
  const channel = (word: number, k: number) =>
    hasColor(word) ? levels[(word >> (5 * (magics < 0 ? 2 - k : k))) & 31] : fallback[k];

  const first = wordOf(0);
  const differsFromFirst = (t: number) => (hasColor(first) ? wordOf(t) !== first : hasColor(wordOf(t)));
  if (!(yield* someInSlices(count, differsFromFirst))) {
    // Under a Magics header, all zeros is a program that kept the header and knows nothing of colours.
    const word = first === 0 && magics >= 0 ? 0x8000 : first;
    if (magics >= 0 || hasColor(word)) solid.color = [channel(word, 0), channel(word, 1), channel(word, 2)];
    return;
  }
  const colors = new Float32Array(9 * count);
  yield* inSlices(count, (start, end) => {
    for (let t = start; t < end; t++) {
      for (let k = 0; k < 3; k++) {
        colors[9 * t + k] = colors[9 * t + 3 + k] = colors[9 * t + 6 + k] = channel(wordOf(t), k);
      }
    }
  });
  solid.mesh.colors = colors;
}
