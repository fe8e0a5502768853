import type { Vec2 } from '@tercet/math';
import { exactLeaf, type Field } from '../field/field.ts';
import { formula } from '../field/field-writer.ts';

/**
 * A corner is two rows of the table: where its arc starts and ends; and the arc's centre, its radius, and 1 if it turns
 * left or else -1. Inside is what lies in the polygon of those ends, or else between an arc and its chord.
 */
const ROUNDED_POLYGON = formula(/* wgsl */ `
fn roundedPolygon(p: vec2f, rows: vec2f) -> f32 {
  var nearest = 1e18;
  var inside = false;
  var last = tableRow(i32(rows.y) - 2).zw;
  for (var row = i32(rows.x); row < i32(rows.y); row += 2) {
    let ends = tableRow(row);
    let arc = tableRow(row + 1);
    let edge = ends.xy - last;
    nearest = min(nearest, distance(p, last + edge * saturate(dot(p - last, edge) / max(dot(edge, edge), 1e-30))));
    let out = p - arc.xy;
    let isBeside = (turnOf(ends.xy - arc.xy, out) * arc.w > 0) & (turnOf(out, ends.zw - arc.xy) * arc.w > 0);
    nearest = min(nearest, select(distance(p, ends.zw), abs(length(out) - arc.z), isBeside));
    let isInBulge = isBeside & (length(out) < arc.z) & (isLeftOf(p, ends.xy, ends.zw) != (arc.w > 0));
    inside = (inside != isInBulge) != (crossesRay(p, last, ends.xy) != crossesRay(p, ends.xy, ends.zw));
    last = ends.zw;
  }
  return select(nearest, -nearest, inside);
}

fn turnOf(a: vec2f, b: vec2f) -> f32 {
  return a.x * b.y - a.y * b.x;
}

// A point on a level line counts as above it, here and in crossesRay.
fn isLeftOf(p: vec2f, a: vec2f, b: vec2f) -> bool {
  return select(turnOf(b - a, p - a) > 0, (p.y >= a.y) == (b.x > a.x), a.y == b.y);
}

fn crossesRay(p: vec2f, a: vec2f, b: vec2f) -> bool {
  return ((a.y <= p.y) != (b.y <= p.y)) & (isLeftOf(p, a, b) == (b.y > a.y));
}`);

/** A corner that turns by less than this, in radians, is left as it is. */
const STRAIGHT = 1e-6;

function cornersOf(ring: readonly Vec2[], radius: number) {
  const sides = ring.map(([x, y], i) => {
    const [toX, toY] = ring[(i + 1) % ring.length];
    const length = Math.sqrt((toX - x) ** 2 + (toY - y) ** 2);
    return { length, x: (toX - x) / length, y: (toY - y) / length };
  });
  const corners = sides.map((out, i) => {
    const into = sides.at(i - 1) as typeof out;
    const sine = into.x * out.y - into.y * out.x;
    // The tangent of half the turn: how far along each side an arc of radius 1 reaches.
    const reach = Math.abs(sine) < STRAIGHT ? 0 : Math.abs(sine) / (1 + into.x * out.x + into.y * out.y);
    return { point: ring[i], into, out, reach, turn: sine < 0 ? -1 : 1 };
  });
  const roomOn = (side: number) => {
    const [start, end] = [corners.at(side) as (typeof corners)[0], corners[(side + 1) % ring.length]];
    return start.out.length / (start.reach + end.reach);
  };
  return corners.map((corner, i) => ({
    ...corner,
    radius: corner.reach && Math.min(radius, roomOn(i - 1), roomOn(i)),
  }));
}

/** The ring's corners are all different. Where two arcs do not fit on a side, both get the largest radius that does. */
export function roundedPolygonField(ring: readonly Vec2[], round: number): Field {
  const rows = cornersOf(ring, round).flatMap(({ point: [x, y], into, out, reach, turn, radius }) => {
    const [startX, startY] = [x - into.x * reach * radius, y - into.y * reach * radius];
    const center = [startX - into.y * turn * radius, startY + into.x * turn * radius];
    return [startX, startY, x + out.x * reach * radius, y + out.y * reach * radius, ...center, radius, turn];
  });
  return exactLeaf(
    (writer, p) => writer.call(ROUNDED_POLYGON, `${p}.xy`, writer.table(rows)),
    ([x, y]) => ring.reduce((most, corner) => Math.max(most, corner[0] * x + corner[1] * y), -Infinity),
  );
}
