import { type Formula, formula } from '../field/field-writer.ts';

/** `a` and `b` are planes, as a unit normal and the distance of a point from each. */
const TO_CLEARANCE = formula(/* wgsl */ `
// The shortest move that takes the point \`radius\` clear of both planes. Its w is 1 if it then touches both.
fn toClearance(a: vec4f, b: vec4f, radius: f32) -> vec4f {
  let sum = a.xyz + b.xyz;
  let difference = a.xyz - b.xyz;
  let outwards = (2 * radius - a.w - b.w) / max(dot(sum, sum), 1e-6);
  let sideways = (b.w - a.w) / max(dot(difference, difference), 1e-6);
  if abs(sideways) < outwards {
    // Between planes that face each other there is no such point.
    let isShut = dot(sum, sum) < 1e-6;
    return vec4f(select(outwards * sum + sideways * difference, 1e3 * radius * a.xyz, isShut), 1);
  }
  let nearer = select(b, a, a.w < b.w);
  return vec4f(nearer.xyz * max(radius - nearer.w, 0), 0);
}`);

/**
 * The field of a union with its fillets. `curved` names the function that gives the distance to a curved face.
 *
 * In the table, a face is a row with its plane, or with zeros and its index for `curved`. A joint is two rows: where the
 * faces of its two pieces start and end, and its radius. The union of two pieces is the intersection, over each face of
 * one and each of the other, of the union of those two. So each such pair is filleted alone, and the largest distance
 * counts. A pair of flush faces has no fillet, and that cuts off the fillets which end there.
 */
export const filletsFormula = (curved: string): Formula =>
  formula(
    /* wgsl */ `
fn ${curved}Fillets(p: vec3f, sharp: f32, joints: vec2f, largest: f32) -> f32 {
  var result = sharp;
  for (var row = i32(joints.x); row < i32(joints.y) && sharp < 2 * largest; row += 2) {
    let faces = vec4i(tableRow(row));
    let radius = tableRow(row + 1).x;
    let away = vec2f(${curved}Piece(p, faces.xy), ${curved}Piece(p, faces.zw));
    // The pieces know nothing of earlier blends, so what those took from them is taken again. Off a corner, the distance
    // to a piece's faces is less than the true one, by up to √3.
    let nearer = min(away.x, away.y);
    let taken = max(sharp - max(nearer, 1.75 * nearer), 0);
    var filleted = max(away.x, away.y) - 2 * radius;
    for (var a = faces.x; a < faces.y && filleted + taken < result; a++) {
      let toA = ${curved}Face(p, a);
      for (var b = faces.z; b < faces.w && toA > filleted; b++) {
        let toEither = min(toA, ${curved}Face(p, b));
        if toEither > filleted { filleted = max(filleted, min(toEither, ${curved}Rolled(p, a, b, radius))); }
      }
    }
    result = min(result, filleted + taken);
  }
  return min(sharp, max(result, 2 * (sharp - largest)));
}

fn ${curved}Face(p: vec3f, row: i32) -> f32 {
  let plane = tableRow(row);
  if all(plane.xyz == vec3f()) { return ${curved}(p, i32(plane.w)); }
  return dot(plane.xyz, p) - plane.w;
}

fn ${curved}Piece(p: vec3f, rows: vec2i) -> f32 {
  var distance = -1e30;
  for (var row = rows.x; row < rows.y; row++) { distance = max(distance, ${curved}Face(p, row)); }
  return distance;
}

// The plane that touches a face where it is nearest to \`near\`: its normal, and the distance of \`p\` from it.
fn ${curved}Tangent(p: vec3f, row: i32, near: vec3f, spacing: f32) -> vec4f {
  let plane = tableRow(row);
  if any(plane.xyz != vec3f()) { return vec4f(plane.xyz, dot(plane.xyz, p) - plane.w); }
  var sums = vec4f();
  for (var i = 0; i < 6; i++) {
    let tap = vec3f(vec3i(i >> 1) == vec3i(0, 1, 2)) * f32(2 * (i & 1) - 1);
    sums += vec4f(tap, spacing / 3) * ${curved}(near + tap * spacing, i32(plane.w));
  }
  let tangent = sums / max(length(sums.xyz), 1e-30);
  return vec4f(tangent.xyz, tangent.w + dot(tangent.xyz, p - near));
}

// How deep a point is in the nearest ball that touches two faces, whose centre is found by Newton's method. If a face has
// an inner corner, the centre goes back and forth between its two sides. The last two steps then give a mitre.
fn ${curved}Rolled(p: vec3f, a: i32, b: i32, radius: f32) -> f32 {
  var center = p;
  var depths = vec2f();
  for (var i = 0; i < 6; i++) {
    let way = toClearance(${curved}Tangent(p, a, center, radius / 32), ${curved}Tangent(p, b, center, radius / 32), radius);
    let next = p + way.xyz * min(1, 3 * radius / max(length(way.xyz), radius));
    depths = vec2f(depths.y, select(1e30, radius - length(way.xyz), way.w > 0));
    if distance(next, center) < radius / 512 { return depths.y; }
    center = next;
  }
  return min(depths.x, depths.y);
}`,
    TO_CLEARANCE,
  );
