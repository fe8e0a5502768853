import { box, type Vec3 } from '@tercet/math';

/** A model that lies this many times its own size from the origin would lose eight of a float's 24 bits. */
const FAR = 256;

export interface LocalPositions {
  readonly positions: Float32Array;
  /** What the positions are measured from. */
  readonly origin: Vec3;
}

/**
 * Narrows positions to floats. Those of a survey or a scan in map coordinates, where floats are half a metre apart,
 * are first measured from their middle.
 */
export function localPositions(exact: Float64Array): LocalPositions {
  const bounds = box.empty();
  for (let i = 0; i < exact.length; i += 3) {
    if (Number.isFinite(Math.fround(exact[i] + exact[i + 1] + exact[i + 2])))
      box.addPoint(bounds, exact[i], exact[i + 1], exact[i + 2]);
  }
  const origin = box.center(bounds);
  const size = Math.max(...box.size(bounds));
  const isFar = size > 0 && Math.max(...origin.map(Math.abs)) > FAR * size;
  if (!isFar) return { positions: new Float32Array(exact), origin: [0, 0, 0] };
  const positions = new Float32Array(exact.length);
  for (let i = 0; i < exact.length; i++) positions[i] = exact[i] - origin[i % 3];
  return { positions, origin };
}
