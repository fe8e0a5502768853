import { vec3 } from '@tercet/math';
import type { Geometry } from '../geometry.ts';
import { checkCounts, checkLengths, cosTurns, geometryOf, sinTurns } from './patches.ts';

export interface SphereOptions {
  /** 1 by default. */
  readonly radius?: number;
  /** Divisions around the equator, 48 by default. */
  readonly segments?: number;
  /** Divisions from pole to pole; by default half as many. */
  readonly rings?: number;
}

/** A sphere about the origin with its poles on Y. A map of the world fits it, with the map's middle towards +Z. */
export function sphereGeometry(options: SphereOptions = {}): Geometry {
  const { radius = 1, segments = 48, rings = Math.ceil(segments / 2) } = options;
  checkLengths('sphere', { radius });
  checkCounts('sphere', 3, { segments });
  checkCounts('sphere', 2, { rings });
  return geometryOf({
    columns: segments,
    rows: rings,
    pointed: { top: true, bottom: true },
    at(u, v, position, normal, uv) {
      const across = sinTurns(v / 2);
      vec3.scale(vec3.set(-across * sinTurns(u), cosTurns(v / 2), -across * cosTurns(u), normal), radius, position);
      // A pole has a vertex for each triangle, which belongs over the middle of that triangle's base.
      if (across === 0) uv[0] += (v - 0.5) / segments;
    },
  });
}
