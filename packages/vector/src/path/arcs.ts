import { angleOf, direction } from '../geometry/trigonometry.ts';

/** Radians of an ellipse to one cubic curve, which then strays by 0.0004% of the radius. */
const ARC_STEP = Math.PI / 4;

/** Part of an ellipse. Angles are radians, clockwise where Y points down. */
export interface Arc {
  readonly x: number;
  readonly y: number;
  readonly radiusX: number;
  readonly radiusY: number;
  /** Of the ellipse's own X axis. */
  readonly rotation: number;
  readonly from: number;
  /** Negative for an arc that runs counterclockwise. */
  readonly sweep: number;
}

/** The x and y of the arc's start, and then of the three points of each cubic curve along it. */
export function arcPoints({ x, y, radiusX, radiusY, rotation, from, sweep }: Arc): number[] {
  const { 0: axisX, 1: axisY } = direction(rotation);
  const curves = radiusX || radiusY ? Math.ceil(Math.abs(sweep) / ARC_STEP - 1e-9) : 0;
  const { 0: cosine, 1: sine } = direction(sweep / Math.max(1, curves) / 4);
  const handle = ((4 / 3) * sine) / cosine;
  // The points are first those of the unit circle.
  let { 0: u, 1: v } = direction(from);
  const points = [u, v];
  for (let i = 1; i <= curves; i++) {
    points.push(u - handle * v, v + handle * u);
    ({ 0: u, 1: v } = direction(i === curves && Math.abs(sweep) === 2 * Math.PI ? from : from + (sweep * i) / curves));
    points.push(u + handle * v, v - handle * u, u, v);
  }
  for (let at = 0; at < points.length; at += 2) {
    const across = radiusX * points[at];
    const down = radiusY * points[at + 1];
    points[at] = x + across * axisX - down * axisY;
    points[at + 1] = y + across * axisY + down * axisX;
  }
  return points;
}

/** The sweep of a canvas's arc: it goes the way that it is told, and no further than once round. */
export function sweepBetween(from: number, to: number, counterclockwise: boolean): number {
  const turn = 2 * Math.PI;
  const sign = counterclockwise ? -1 : 1;
  const ahead = sign * (to - from);
  return sign * (ahead < 0 ? turn + (ahead % turn) : Math.min(ahead, turn));
}

/** An arc as SVG gives it. */
export interface EndpointArc {
  readonly start: readonly [x: number, y: number];
  readonly end: readonly [x: number, y: number];
  readonly radiusX: number;
  readonly radiusY: number;
  readonly rotation: number;
  readonly large: boolean;
  readonly clockwise: boolean;
}

/** Finds the centre. Radii that are too small to reach grow until they do. The ends must differ, and no radius be 0. */
export function centerArc({ start, end, radiusX, radiusY, rotation, large, clockwise }: EndpointArc): Arc {
  const { 0: axisX, 1: axisY } = direction(rotation);
  const halfX = (start[0] - end[0]) / 2;
  const halfY = (start[1] - end[1]) / 2;
  // From the middle of the chord to the start, in the space where the ellipse is the unit circle.
  let u = (halfX * axisX + halfY * axisY) / radiusX;
  let v = (halfY * axisX - halfX * axisY) / radiusY;
  const growth = Math.max(1, Math.sqrt(u * u + v * v));
  u /= growth;
  v /= growth;
  const halfChord = Math.sqrt(u * u + v * v);
  const apothem = growth > 1 ? 0 : Math.sqrt(Math.max(0, 1 - halfChord * halfChord));
  const side = ((large === clockwise ? -1 : 1) * apothem) / halfChord;
  const centerU = side * v;
  const centerV = -side * u;
  const shorter = 2 * angleOf(apothem, halfChord);
  return {
    x: end[0] + halfX + growth * (radiusX * centerU * axisX - radiusY * centerV * axisY),
    y: end[1] + halfY + growth * (radiusX * centerU * axisY + radiusY * centerV * axisX),
    radiusX: radiusX * growth,
    radiusY: radiusY * growth,
    rotation,
    from: angleOf(u - centerU, v - centerV),
    sweep: (clockwise ? 1 : -1) * (large ? 2 * Math.PI - shorter : shorter),
  };
}
