/** Leaves out an operand of a sharp union or difference at the points where it cannot change the distance. */
import { box, vec3 } from '@tercet/math';
import { boundsOf, type Field } from '../field/field.ts';
import { type FieldWriter, formula } from '../field/field-writer.ts';

/** A primitive with one transform takes little more work than the test would. */
const LEAST_SIZE = 3;
/** Branches make a shader slower to compile, and bring a huge one nearer to its limits. */
const MOST_BRANCHES = 32;
/** The margin round an operand, as a share of its smallest side. */
const MARGIN = 0.25;
/** Stands for a side that has no end. */
const ENDLESS = 1e30;

/**
 * Outside the box, the operand's distance is over the margin. So it is not the least of a union whose `distance` is
 * under that.
 */
const MAY_BE_LEAST = formula(/* wgsl */ `
fn mayBeLeast(p: vec3f, distance: f32, center: vec3f, margin: f32, half: vec3f) -> bool {
  return all(abs(p - center) <= half) | (distance > margin);
}`);

export function isWorthSkipping({ branches }: FieldWriter, { size }: Field): boolean {
  return size >= LEAST_SIZE && branches < MOST_BRANCHES;
}

/** Gives the least of `distance` and that of the operand. */
export function writeLeastIfNear(writer: FieldWriter, p: string, distance: string, operand: Field, dimensions: number) {
  const sides = box.size(boundsOf(operand.support, dimensions)).slice(0, dimensions);
  const margin = MARGIN * Math.min(...sides.map((side) => Math.max(side, 0) || 0), ENDLESS);
  const { min, max } = boundsOf((direction) => operand.support(direction, margin), dimensions);
  const isBounded = (axis: number) => axis < dimensions && Number.isFinite(max[axis] - min[axis]);
  const center = vec3.lerp(min, max, 0.5).map((middle, axis) => (isBounded(axis) ? middle : 0));
  const half = center.map((middle, axis) => (isBounded(axis) ? max[axis] - middle : ENDLESS));
  const least = writer.declare(distance, 'var');
  writer.if(writer.call(MAY_BE_LEAST, p, least, center, margin, half), () =>
    writer.line(`${least} = min(${least}, ${operand.write(writer, p)});`),
  );
  return least;
}
