/**
 * A path is a run of quadratic Bézier pieces in the table, two rows to each: start and end; then the control point, and
 * how far the piece strays from its chord.
 */
import { formula } from '../field/field-writer.ts';

/** Newton's method from `guess`. It finds the nearest point because a piece turns little. */
const PIECE = formula(/* wgsl */ `
fn pieceDistance(q: vec2f, control: vec2f, end: vec2f, guess: f32) -> f32 {
  let bend = end - 2 * control;
  var t = guess;
  for (var i = 0; i < 3; i++) {
    let away = (2 * control + bend * t) * t - q;
    let tangent = 2 * (control + bend * t);
    let speed = dot(tangent, tangent);
    t = saturate(t - dot(away, tangent) / max(speed + 2 * dot(away, bend), 0.25 * speed + 1e-30));
  }
  return min(distance((2 * control + bend * t) * t, q), min(length(q), distance(end, q)));
}`);

/** The distance to the line, and the winding number: that of the chords, corrected between each chord and its curve. */
const PATH = formula(
  /* wgsl */ `
fn tracePath(p: vec2f, first: i32, last: i32) -> vec2f {
  var nearest = 1e30;
  var winding = 0.0;
  for (var row = first; row < last; row += 2) {
    let ends = tableRow(row);
    let curve = tableRow(row + 1);
    let q = p - ends.xy;
    let chord = ends.zw - ends.xy;
    let along = saturate(dot(q, chord) / max(dot(chord, chord), 1e-30));
    let toChord = distance(q, chord * along);
    // A point on the chord counts as a little above it and to its right.
    let area = chord.x * q.y - chord.y * q.x;
    let side = select(area, select(chord.x, -chord.y, chord.x == 0), area == 0);
    let crosses = (ends.y <= p.y) != (ends.w <= p.y);
    winding += select(0, sign(chord.y), crosses & ((side > 0) == (chord.y > 0)));
    if curve.z == 0 {
      nearest = min(nearest, toChord);
    } else if toChord - curve.z <= nearest {
      let control = curve.xy - ends.xy;
      nearest = min(nearest, pieceDistance(q, control, chord, along));
      let whole = chord.x * control.y - chord.y * control.x;
      let toEnd = q.x * control.y - q.y * control.x;
      let between = ((side > 0) == (whole > 0)) & (area * area < 4 * toEnd * (whole - area - toEnd));
      winding -= select(0, sign(whole), between);
    }
  }
  return vec2f(nearest, winding);
}`,
  PIECE,
);

export const STROKE = formula(
  /* wgsl */ `
fn stroke(p: vec3f, rows: vec2f, radius: f32) -> f32 {
  return tracePath(p.xy, i32(rows.x), i32(rows.y)).x - radius;
}`,
  PATH,
);

export const FILL = formula(
  /* wgsl */ `
fn fill(p: vec3f, rows: vec2f) -> f32 {
  let traced = tracePath(p.xy, i32(rows.x), i32(rows.y));
  return select(-traced.x, traced.x, traced.y == 0);
}`,
  PATH,
);
