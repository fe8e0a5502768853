/** The operations that turn a 2D field into a 3D one, and the reverse. */
import { box, type Vec3, vec3 } from '@tercet/math';
import { evaluatorOf } from '../field/compile.ts';
import { boundsOf, type Field, type Support, sizeOf, supportAlong, unary, type Write } from '../field/field.ts';
import { formula } from '../field/field-writer.ts';
import { intersectPieces, mapPieces, overlapOf, piecesOf, slabFaces } from '../field/pieces.ts';
import { CORNER } from '../field/primitives.wgsl.ts';
import { TURNED_BACK } from './repeat.ts';

const UNTWISTED = formula(
  /* wgsl */ `
fn untwisted(p: vec3f, half: f32, rate: f32) -> vec3f {
  let angle = rate * clamp(p.z, -half, half);
  return vec3f(turnedBack(p.xy, vec2f(cos(angle), sin(angle))), 0);
}`,
  TURNED_BACK,
);

const CAPPED = formula(
  /* wgsl */ `
fn capped(profile: f32, z: f32, half: f32, radius: f32) -> f32 {
  return corner(vec2f(profile, abs(z) - half), radius);
}`,
  CORNER,
);

const LOFTED = formula(/* wgsl */ `
fn lofted(back: f32, front: f32, z: f32, half: f32, damping: f32) -> f32 {
  return mix(back, front, saturate(z * (0.5 / half) + 0.5)) * damping;
}`);

const RADIUS_DIRECTIONS = 32;
const LOFT_SCAN_CELLS = 32;

/** The radius of a circle about the origin that holds a 2D field. */
function radiusOf(support: Support, level: number): number {
  const step = (2 * Math.PI) / RADIUS_DIRECTIONS;
  const along = (_: unknown, i: number) => support([Math.cos(i * step), Math.sin(i * step), 0], level);
  return Math.max(0, ...Array.from({ length: RADIUS_DIRECTIONS }, along)) / Math.cos(step / 2);
}

/** The support function of a profile between two caps, where its distances have been divided by `slope`. */
const prism =
  (profile: Support, half: number, slope = 1): Support =>
  ([x, y, z], level) =>
    supportAlong(profile, [x, y, 0], level * slope) + Math.abs(z) * (half + level);

/** A face of a profile, drawn out without end along Z. */
function wallOf(face: Field): Field {
  if (face.plane) return face;
  const write: Write = (writer, p) => face.write(writer, writer.declare(`vec3f(${p}.xy, 0)`));
  return unary(
    face,
    write,
    (inner) => (direction, level) => (Math.abs(direction[2]) < 1e-12 ? inner(direction, level) : Infinity),
  );
}

export function extruded(profile: Field, half: number, round: number): Field {
  const write: Write = (writer, p) =>
    writer.call(CAPPED, profile.write(writer, writer.declare(`vec3f(${p}.xy, 0)`)), `${p}.z`, half, round);
  const field = unary(profile, write, (inner) => prism(inner, half));
  const pieces = (inverted: boolean) => {
    const both = [mapPieces(piecesOf(profile, inverted, 2), wallOf), overlapOf(slabFaces(2, half), inverted)];
    return inverted ? both.flat() : intersectPieces(both);
  };
  return round > 0 ? field : { ...field, pieces };
}

/** Twisting steepens a field, by most at its rim. Dividing by that keeps it from overestimating. */
export function twisted(profile: Field, half: number, round: number, twist: number): Field {
  const rate = twist / (2 * half);
  const slope = Math.hypot(1, rate * radiusOf(profile.support, 0));
  const write: Write = (writer, p) => {
    const distance = profile.write(writer, writer.call(UNTWISTED, p, half, rate));
    return writer.call(CAPPED, `${distance} * ${writer.value(1 / slope)}`, `${p}.z`, half, round);
  };
  return unary(profile, write, (inner) => prism((_, level) => radiusOf(inner, level), half, slope));
}

/** An upper bound on how much two 2D fields differ within some bounds: the most on a grid, plus a cell's diagonal. */
function greatestGap(a: Field, b: Field, support: Support): number {
  const bounds = boundsOf(support, 2);
  if (box.isEmpty(bounds)) return 0;
  const [first, second] = [a, b].map(evaluatorOf);
  const cell = vec3.scale(box.size(bounds), 1 / LOFT_SCAN_CELLS);
  let gap = 0;
  for (let i = 0; i <= LOFT_SCAN_CELLS; i++) {
    for (let j = 0; j <= LOFT_SCAN_CELLS; j++) {
      const [x, y] = [bounds.min[0] + i * cell[0], bounds.min[1] + j * cell[1]];
      gap = Math.max(gap, Math.abs(first(x, y, 0) - second(x, y, 0)));
    }
  }
  return gap + vec3.length(cell);
}

export function lofted(back: Field, front: Field, half: number, round: number): Field {
  const either: Support = (direction, level) =>
    Math.max(back.support(direction, level), front.support(direction, level));
  const slope = Math.hypot(1, greatestGap(back, front, either) / (2 * half));
  return {
    write(writer, p) {
      const flat = writer.declare(`vec3f(${p}.xy, 0)`);
      const profile = writer.call(
        LOFTED,
        back.write(writer, flat),
        front.write(writer, flat),
        `${p}.z`,
        half,
        1 / slope,
      );
      return writer.call(CAPPED, profile, `${p}.z`, half, round);
    },
    support: prism(either, half, slope),
    parts: () => [...back.parts(), ...front.parts()].map((part) => prism(part, half)),
    size: sizeOf([back, front]),
  };
}

export function revolved(profile: Field): Field {
  return unary(
    profile,
    (writer, p) => profile.write(writer, writer.declare(`vec3f(length(${p}.xz), ${p}.y, 0)`)),
    (inner) =>
      ([x, y, z], level) =>
        inner([Math.hypot(x, z), y, 0], level),
  );
}

/**
 * A section, as seen from the side that its unit normal points to. Y is up, or if the normal is Y, X is to the right.
 */
export function sliced(solid: Field, normal: Vec3, at: number): Field {
  const right: Vec3 = normal[0] || normal[2] ? vec3.normalize([normal[2], 0, -normal[0]]) : [1, 0, 0];
  const up = vec3.cross(normal, right);
  const write: Write = (writer, p) => {
    const [x, y, origin] = [right, up, vec3.scale(normal, at)].map((each) => writer.value(each));
    return solid.write(writer, writer.declare(`${origin} + ${x} * ${p}.x + ${y} * ${p}.y`));
  };
  return unary(solid, write, (inner) => (direction, level) => {
    return inner(vec3.addScaled(vec3.scale(right, direction[0]), up, direction[1]), level);
  });
}
