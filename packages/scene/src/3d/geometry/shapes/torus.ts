import { type Vec3, vec3 } from '@tercet/math';
import type { Geometry } from '../geometry.ts';
import { checkCounts, checkLengths, cosTurns, geometryOf, sinTurns } from './patches.ts';

export interface TorusOptions {
  /** From the origin to the middle of the tube, 1 by default. */
  readonly radius?: number;
  /** The radius of the tube, 0.4 by default. */
  readonly tube?: number;
  /** Divisions along the tube: by default 64 for a torus and 192 for a knot. */
  readonly segments?: number;
  /** Divisions around the tube, 24 by default. */
  readonly tubeSegments?: number;
}

export interface TorusKnotOptions extends TorusOptions {
  /** Turns around the axis, 2 by default. */
  readonly p?: number;
  /** Turns through the hole, 3 by default. */
  readonly q?: number;
}

/** A closed curve that goes around the origin, for t from 0 to 1. */
type Curve = (t: number) => Vec3;

/** Half the step over which a tangent is measured. */
const TANGENT_STEP = 1e-5;

/** A tube around a curve, with u along it. Its seam is on the side nearest the origin, where it shows least. */
function sweep(shape: string, curve: Curve, options: TorusOptions, defaultSegments: number): Geometry {
  const { radius = 1, tube = 0.4, segments = defaultSegments, tubeSegments = 24 } = options;
  checkLengths(shape, { radius, tube });
  checkCounts(shape, 3, { segments, tubeSegments });
  const frames = Array.from({ length: segments }, (_, i) => {
    const center = curve(i / segments);
    const along = vec3.subtract(curve(i / segments + TANGENT_STEP), curve(i / segments - TANGENT_STEP));
    const up = vec3.normalize(vec3.cross(center, along));
    return { center: vec3.scale(center, radius), up, inward: vec3.normalize(vec3.cross(up, along)) };
  });
  return geometryOf({
    columns: segments,
    rows: tubeSegments,
    at(u, v, position, normal) {
      const { center, up, inward } = frames[Math.round(u * segments) % segments];
      vec3.addScaled(vec3.scale(inward, cosTurns(v), normal), up, sinTurns(v), normal);
      vec3.addScaled(center, normal, tube, position);
    },
  });
}

/** A ring around Z. */
export function torusGeometry(options: TorusOptions = {}): Geometry {
  return sweep('torus', (t) => [cosTurns(t), sinTurns(t), 0], options, 64);
}

/** A (p, q) knot, by default the trefoil, wound on a torus around Z whose tube has half of its `radius`. */
export function torusKnotGeometry(options: TorusKnotOptions = {}): Geometry {
  const { p = 2, q = 3 } = options;
  checkCounts('torus knot', 1, { p, q });
  const curve: Curve = (t) => {
    const out = 1 + cosTurns(q * t) / 2;
    return [out * cosTurns(p * t), out * sinTurns(p * t), sinTurns(q * t) / 2];
  };
  return sweep('torus knot', curve, options, 192);
}
