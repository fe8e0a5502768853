import { vec3 } from '@tercet/math';
import type { Geometry } from '../geometry.ts';
import { checkCounts, checkLengths, cosTurns, geometryOf, type Patch, sinTurns } from './patches.ts';

export interface ConeOptions {
  /** At the bottom, 1 by default. */
  readonly radius?: number;
  /** 1 by default. */
  readonly height?: number;
  /** Divisions around the axis, 48 by default. */
  readonly segments?: number;
  /** Divisions along the axis, 1 by default. */
  readonly rings?: number;
  /** Whether the ends are closed, as they are by default. */
  readonly capped?: boolean;
}

export interface CylinderOptions extends ConeOptions {
  /** By default the same as `radius`. */
  readonly topRadius?: number;
}

/** A disc that faces up (`side` is 1) or down (−1), cut out of the texture as a circle. */
function cap(side: number, radius: number, height: number, segments: number): Patch {
  return {
    columns: segments,
    rows: 1,
    pointed: { top: side > 0, bottom: side < 0 },
    at(u, v, position, normal, uv) {
      const out = side > 0 ? v : 1 - v;
      const [x, z] = [-out * sinTurns(u), -out * cosTurns(u)];
      vec3.set(radius * x, (side * height) / 2, radius * z, position);
      vec3.set(0, side, 0, normal);
      uv[0] = (1 + x) / 2;
      uv[1] = (1 + side * z) / 2;
    },
  };
}

function tapered(shape: string, options: CylinderOptions): Geometry {
  const { radius = 1, topRadius = radius, height = 1, segments = 48, rings = 1, capped = true } = options;
  checkLengths(shape, { radius, topRadius, height });
  checkCounts(shape, 3, { segments });
  checkCounts(shape, 1, { rings });
  const wall: Patch = {
    columns: segments,
    rows: rings,
    pointed: { top: topRadius === 0, bottom: radius === 0 },
    at(_, v, position, normal, uv) {
      const out = topRadius * (1 - v) + radius * v;
      // A tip has a vertex for each triangle, which faces the way that the middle of the triangle does.
      if (out === 0) uv[0] += (v - 0.5) / segments;
      const [x, z] = [-sinTurns(uv[0]), -cosTurns(uv[0])];
      vec3.set(out * x, height * (0.5 - v), out * z, position);
      vec3.set(height * x, radius - topRadius, height * z, normal);
    },
  };
  const patches = [wall];
  if (capped && topRadius > 0) patches.push(cap(1, topRadius, height, segments));
  if (capped && radius > 0) patches.push(cap(-1, radius, height, segments));
  return geometryOf(...patches);
}

/** A cylinder about the origin, along Y. The texture wraps around it, with its middle towards +Z. */
export function cylinderGeometry(options: CylinderOptions = {}): Geometry {
  return tapered('cylinder', options);
}

/** A cone that points up Y, with the origin at half its height. */
export function coneGeometry(options: ConeOptions = {}): Geometry {
  return tapered('cone', { ...options, topRadius: 0 });
}
