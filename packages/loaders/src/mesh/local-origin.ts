import { type Box, box, type Vec3 } from '@tercet/math';
import { inSlices, type Steps } from '@tercet/math/internal';

/** A model that lies this many times its own size from the origin would lose eight of a float's 24 bits. */
const FAR = 256;
/** How many vertices are looked at to find where most of them lie. */
const SAMPLES = 1000;
/** The share of the vertices at each end of an axis that may be strays. */
const STRAY_SHARE = 0.1;

export interface LocalPositions {
  readonly positions: Float32Array;
  /** What the positions are measured from. */
  readonly origin: Vec3;
}

function middleIfFar(bounds: Box): Vec3 | undefined {
  const middle = box.center(bounds);
  const size = Math.max(...box.size(bounds));
  return size > 0 && Math.max(...middle.map(Math.abs)) > FAR * size ? middle : undefined;
}

const isFinitePoint = (exact: Float64Array, at: number) =>
  Number.isFinite(Math.fround(exact[at] + exact[at + 1] + exact[at + 2]));

/** The box around the bulk of the vertices. Scanners write the points that they failed to measure at the origin. */
function bulkOf(exact: Float64Array, used: ArrayLike<number> | undefined, count: number): Box {
  const samples: number[] = [];
  for (let i = 0; i < Math.min(count, SAMPLES); i++) {
    const place = Math.floor(i * Math.max(1, count / SAMPLES));
    const at = 3 * (used ? used[place] : place);
    if (isFinitePoint(exact, at) && (exact[at] || exact[at + 1] || exact[at + 2])) samples.push(at);
  }
  const bulk = box.empty();
  if (samples.length === 0) return bulk;
  const [x, y, z] = [0, 1, 2].map((axis) => samples.map((at) => exact[at + axis]).sort((a, b) => a - b));
  const strays = Math.floor(STRAY_SHARE * samples.length);
  for (const rank of [strays, samples.length - 1 - strays]) box.addPoint(bulk, x[rank], y[rank], z[rank]);
  return bulk;
}

/**
 * Narrows positions to floats. Those of a survey or a scan in map coordinates, where floats are half a metre apart,
 * are first measured from their middle. Only the vertices in `used` decide where that is; by default, all do.
 */
export function* localPositions(exact: Float64Array, used?: ArrayLike<number>): Steps<LocalPositions> {
  const count = used ? used.length : exact.length / 3;
  const bounds = box.empty();
  yield* inSlices(count, (start, end) => {
    for (let i = start; i < end; i++) {
      const at = 3 * (used ? used[i] : i);
      if (isFinitePoint(exact, at)) box.addPoint(bounds, exact[at], exact[at + 1], exact[at + 2]);
    }
  });
  const origin = middleIfFar(bounds) ?? middleIfFar(bulkOf(exact, used, count));
  const positions = new Float32Array(exact.length);
  yield* inSlices(exact.length, (start, end) => {
    if (!origin) positions.set(exact.subarray(start, end), start);
    else for (let i = start; i < end; i++) positions[i] = exact[i] - origin[i % 3];
  });
  return { positions, origin: origin ?? [0, 0, 0] };
}
