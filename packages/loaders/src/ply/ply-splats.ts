// Gaussian splats, in the properties that the original 3D Gaussian splatting code writes.
import type { Vec3 } from '@tercet/math';
import { inSlices, type Steps, someInSlices } from '@tercet/math/internal';
import type { SplatData } from '@tercet/scene';
import { localPositions } from '../mesh/local-origin.ts';
import type { Reading } from '../reading/reading.ts';
import type { PlyBody } from './ply-body.ts';
import { Columns, FIRST_HARMONIC } from './ply-elements.ts';
import type { PlyElement } from './ply-header.ts';

/** A file's quaternion starts with w, and ours ends with it. */
const ROTATION = 'rot_1 rot_2 rot_3 rot_0';
const COLOR = 'f_dc_0 f_dc_1 f_dc_2 opacity';
/** The flat splats of 2D Gaussian splatting have no `scale_2`. */
const REQUIRED = `x y z scale_0 scale_1 ${ROTATION} ${COLOR}`;
/** A generous estimate of the bytes that one splat takes while it is read, in its node and in a renderer. */
const SPLAT_BYTES = 240;
const HARMONIC_BYTES = 6;

export interface PlySplats {
  readonly data: SplatData;
  readonly origin: Vec3;
}

/** Whether a file holds splats and nothing else to draw. */
export function holdsSplats(elements: readonly PlyElement[]): boolean {
  const filled = elements.filter(({ count }) => count > 0);
  if (filled.some(({ name }) => ['face', 'tristrips', 'edge'].includes(name))) return false;
  const vertices = filled.find(({ name }) => name === 'vertex');
  return !!vertices && !!new Columns(vertices).find([REQUIRED]);
}

/** A file lists all the red coefficients, then the green and the blue. These names put each one's three together. */
function harmonicNames(table: Columns): string[] | undefined {
  let count = 0;
  while (count < 3 * 24 && table.find([`f_rest_${count}`])) count++;
  const perChannel = count / 3;
  const kept = [15, 8, 3].find((coefficients) => coefficients <= perChannel);
  if (!kept || !Number.isInteger(perChannel)) return undefined;
  return Array.from({ length: 3 * kept }, (_, i) => `f_rest_${(i % 3) * perChannel + Math.floor(i / 3)}`);
}

/** Scales are stored as logarithms, opacities as logits, and colours as the constant spherical harmonic. */
export function* readSplats(body: PlyBody, element: PlyElement, reading: Reading): Steps<PlySplats> {
  const table = new Columns(element);
  const names = harmonicNames(table);
  reading.spend('triangles', element.count);
  reading.spend('modelBytes', element.count * (SPLAT_BYTES + HARMONIC_BYTES * (names?.length ?? 0)));
  const exact = table.collect(['x', 'y', 'z'], Float64Array);
  const scales = table.collect(['scale_0', 'scale_1', 'scale_2'], Float32Array).fill(-Infinity);
  const rotations = table.collect(ROTATION.split(' '), Float32Array);
  const colors = table.collect(COLOR.split(' '), Float32Array);
  const harmonics = names && table.collect(names, Float32Array);
  yield* body.read(element, table);
  yield* inSlices(element.count, (start, end) => {
    for (let i = 3 * start; i < 3 * end; i++) scales[i] = Math.exp(scales[i]);
    for (let i = 4 * start; i < 4 * end; i++) {
      colors[i] = (i & 3) < 3 ? 0.5 + FIRST_HARMONIC * colors[i] : 1 / (1 + Math.exp(-colors[i]));
    }
  });
  const { positions, origin } = yield* localPositions(exact);
  if (yield* someInSlices(positions.length, (i) => !Number.isFinite(positions[i]))) {
    reading.warn('non-finite-position', 'splats with a NaN or infinite position are left out');
  }
  return { data: { positions, scales, rotations, colors, harmonics }, origin };
}
