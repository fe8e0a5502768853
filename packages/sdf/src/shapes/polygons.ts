import type { Vec2, Vec3 } from '@tercet/math';
import { exactLeaf, type Field } from '../field/field.ts';
import { formula } from '../field/field-writer.ts';

/** Closed polygons. What lies within an odd number of them is inside. */
export type Rings = readonly (readonly Vec2[])[];

/** A row of the table holds the two ends of an edge. */
const POLYGON = formula(/* wgsl */ `
fn polygon(p: vec2f, rows: vec2f) -> f32 {
  var squared = 1e37;
  var inside = false;
  for (var row = i32(rows.x); row < i32(rows.y); row++) {
    let ends = tableRow(row);
    let q = p - ends.xy;
    let edge = ends.zw - ends.xy;
    let away = q - edge * saturate(dot(q, edge) / max(dot(edge, edge), 1e-30));
    squared = min(squared, dot(away, away));
    let crosses = (ends.y <= p.y) != (ends.w <= p.y);
    inside = inside != (crosses & ((edge.x * q.y > edge.y * q.x) == (edge.y > 0)));
  }
  return select(sqrt(squared), -sqrt(squared), inside);
}`);

/**
 * The union of many polygons, each with two rows: its box; then its first corner, and the rows of its edges from there.
 * The nearest first corner bounds the distance, and only those whose boxes are within that are looked at.
 */
const POLYGONS = formula(
  /* wgsl */ `
fn polygons(p: vec2f, rows: vec2f) -> f32 {
  var nearest = 1e30;
  for (var row = i32(rows.x); row < i32(rows.y); row += 2) {
    nearest = min(nearest, distance(p, tableRow(row + 1).xy));
  }
  for (var row = i32(rows.x); row < i32(rows.y); row += 2) {
    let around = tableRow(row);
    if length(p - clamp(p, around.xy, around.zw)) <= max(nearest, 0) {
      let placed = tableRow(row + 1);
      nearest = min(nearest, polygon(p - placed.xy, placed.zw));
    }
  }
  return nearest;
}`,
  POLYGON,
);

const edgesOf = (rings: Rings, [x, y]: Vec2): number[] =>
  rings.flatMap((ring) =>
    ring.flatMap((corner, i) => [corner, ring[(i + 1) % ring.length]].flatMap(([u, v]) => [u - x, v - y])),
  );

const supportOf = (rings: Rings, [x, y]: Vec3): number =>
  rings.flat().reduce((most, corner) => Math.max(most, corner[0] * x + corner[1] * y), -Infinity);

export function polygonField(rings: Rings): Field {
  return exactLeaf(
    (writer, p) => writer.call(POLYGON, `${p}.xy`, writer.table(edgesOf(rings, [0, 0]))),
    (direction) => supportOf(rings, direction),
  );
}

/** Figures that differ only in their place, such as the same letter twice, share their edges. */
export function polygonsField(figures: readonly Rings[]): Field {
  const field = exactLeaf(
    (writer, p) => {
      const shared = new Map<string, number[]>();
      const headers = figures.flatMap((rings) => {
        const along = (x: number, y: number) => supportOf(rings, [x, y, 0]);
        const around = [-along(-1, 0), -along(0, -1), along(1, 0), along(0, 1)];
        const edges = edgesOf(rings, rings[0][0]);
        const key = edges.map((each) => each.toPrecision(5)).join();
        const rows = shared.get(key) ?? writer.table(edges);
        shared.set(key, rows);
        return [...around, ...rings[0][0], ...rows];
      });
      return writer.call(POLYGONS, `${p}.xy`, writer.table(headers));
    },
    (direction) => supportOf(figures.flat(), direction),
  );
  return { ...field, parts: () => figures.map((rings) => polygonField(rings).support) };
}
