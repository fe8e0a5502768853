import { checkChoice, fail } from '@tercet/commands/internal';
import { type Box, mat4, type Numbers, quat, type Vec3, vec3 } from '@tercet/math';
import { direction, finite, nonNegative, perAxis, positive, refuse, vector, whole } from '../field/check.ts';
import { compileField, evaluatorOf } from '../field/compile.ts';
import { AXES, boundsOf, type Field } from '../field/field.ts';
import { type AffineKind, matrixOf, transformed } from '../operations/affine.ts';
import { type Blend, type Combination, combined } from '../operations/combine.ts';
import { extruded, lofted, revolved, sliced, twisted } from '../operations/dimension.ts';
import { cut, elongated, offset, shell } from '../operations/modify.ts';
import { ring, row } from '../operations/repeat.ts';

export type Axis = 'x' | 'y' | 'z';

export interface ExtrudeOptions {
  /** The radius of the edges of its ends. Default 0. */
  readonly round?: number;
  /** Radians by which the front is turned against the back, counter-clockwise. */
  readonly twist?: number;
}

const MAX_IN_A_ROW = 1_000_000;
const MAX_IN_A_RING = 10_000;

function axisOf(axis: Axis | Numbers): Vec3 {
  if (typeof axis !== 'string') return direction('The axis', axis, 3);
  checkChoice('The axis', axis, ['x', 'y', 'z']);
  return AXES['xyz'.indexOf(axis)];
}

/**
 * A signed distance field. It never changes: each method gives a new shape. Shapes that are built the same way from
 * other numbers share one shader.
 *
 * @example
 * const part = box([4, 1, 2], { round: 0.1 }).subtract(cylinder({ radius: 0.5, height: 2 }), { chamfer: 0.1 });
 * part.distance([0, 0, 0]); // 0.5
 */
export abstract class Shape {
  abstract readonly dimensions: 2 | 3;
  /** @internal */
  readonly field: Field;
  #bounds: Box | undefined;

  /** @internal */
  constructor(field: Field) {
    this.field = field;
  }

  /** A box around it, which may be larger than it has to be. In 2D, z is 0. */
  get bounds(): Box {
    this.#bounds ??= boundsOf(this.field.support, this.dimensions);
    return { min: [...this.#bounds.min], max: [...this.#bounds.max] };
  }

  /** A box around each of the primitives that it is made of, as they are placed, in the order of their use. */
  partBounds(): Box[] {
    return this.field.parts().map((support) => boundsOf(support, this.dimensions));
  }

  /** The signed distance, negative inside. It is the true distance to a primitive; after some operations it is less. */
  distance(point: Numbers): number {
    if (point?.length !== this.dimensions) refuse('The point', point, `${this.dimensions} numbers`);
    return evaluatorOf(this.field)(point[0], point[1], point[2] ?? 0);
  }

  /**
   * WGSL that declares `fn shapeDistance(p: vec3f) -> f32`, and the values of its uniforms by name, as `PixelShader`
   * takes them. They are in group 0, from binding 1 on. In 2D, give z as 0.
   */
  toWgsl(): { wgsl: string; uniforms: Record<string, Float32Array> } {
    const { wgsl, uniforms } = compileField(this.field);
    const entries = uniforms.map(({ name, bytes, floats }) => {
      const padded = new Float32Array(bytes / 4);
      padded.set(floats);
      return [name, padded];
    });
    return { wgsl, uniforms: Object.fromEntries(entries) };
  }

  union(others: this | readonly this[], blend: Blend = {}): this {
    return this.#combine('union', others, blend);
  }

  subtract(others: this | readonly this[], blend: Blend = {}): this {
    return this.#combine('difference', others, blend);
  }

  intersect(others: this | readonly this[], blend: Blend = {}): this {
    return this.#combine('intersection', others, blend);
  }

  translate(by: Numbers): this {
    return this.place(matrixOf(AXES, vector('The translation', by, this.dimensions)), 'shift');
  }

  /** Scales about the origin, by one factor or by one for each axis. */
  scale(factors: Numbers | number): this {
    const each = perAxis('The scale', factors, this.dimensions);
    return this.place(matrixOf(AXES.map((axis, i) => vec3.scale(axis, each[i]))), 'general');
  }

  /** Its mirror image in the plane, or in 2D the line, through the origin that has this normal. */
  mirror(normal: Numbers): this {
    const unit = direction("The mirror's normal", normal, this.dimensions);
    return this.place(matrixOf(AXES.map((axis, i) => vec3.addScaled(axis, unit, -2 * unit[i]))), 'rigid');
  }

  /** Moves its surface outwards, or with a negative amount inwards. */
  offset(amount: number): this {
    return this.derive(offset(this.field, finite('The offset', amount)));
  }

  /** A wall along its surface, half inside and half outside. */
  shell(thickness: number): this {
    return this.derive(shell(this.field, positive("A shell's thickness", thickness)));
  }

  /** Pulls it apart at the origin by a length for each axis, and fills the gaps. */
  elongate(lengths: Numbers): this {
    return this.derive(elongated(this.field, vector('The elongation', lengths, this.dimensions, nonNegative)));
  }

  /** Takes away all that lies further than `at` from the origin in the direction of `normal`. */
  cut(normal: Numbers, at = 0, blend: Blend = {}): this {
    const unit = direction("The cut's normal", normal, this.dimensions);
    return this.derive(cut(this.field, unit, finite("The cut's place", at), blend, this.dimensions));
  }

  /** A grid of copies, centred on where it is now, with a count and a spacing for each axis. */
  repeatGrid(counts: Numbers | number, spacing: Numbers | number): this {
    const { dimensions } = this;
    const numbers = perAxis("A grid's count", counts, dimensions, (what, count) => whole(what, count, 1, MAX_IN_A_ROW));
    const steps = perAxis("A grid's spacing", spacing, dimensions, nonNegative);
    let field = this.field;
    for (let axis = 0; axis < dimensions; axis++) {
      field = row(field, axis, steps[axis] > 0 ? numbers[axis] : 1, steps[axis] || 1);
    }
    return this.derive(field);
  }

  /** @internal */
  protected abstract derive(field: Field): this;

  /** @internal */
  protected place(matrix: number[], kind: AffineKind): this {
    // In 2D any factor will do for z, as long as it stretches neither most nor least.
    if (this.dimensions === 2) matrix[10] = Math.sqrt(Math.abs(matrix[0] * matrix[5] - matrix[1] * matrix[4]));
    return this.derive(transformed(this.field, matrix, kind));
  }

  /** @internal */
  protected turn(axis: Vec3, angle: number): this {
    return this.place(
      mat4.compose([0, 0, 0], quat.fromAxisAngle(axis, finite('The angle', angle)), [1, 1, 1]),
      'rigid',
    );
  }

  /** @internal */
  protected surround(axis: number, count: number): this {
    return this.derive(ring(this.field, axis, whole("A ring's count", count, 1, MAX_IN_A_RING)));
  }

  #combine(kind: Combination, others: Shape | readonly Shape[], blend: Blend): this {
    if (blend instanceof Shape) fail('invalid-argument', 'Give several shapes as one array.');
    const fields = [others].flat().map((other) => fieldOf(other, this.dimensions));
    return this.derive(combined(kind, [this.field, ...fields], blend, this.dimensions));
  }
}

export function fieldOf(shape: Shape, dimensions: 2 | 3): Field {
  if (!(shape instanceof Shape)) refuse('The shape', shape, `a ${dimensions}D shape`);
  if (shape.dimensions === dimensions) return shape.field;
  const advice = dimensions === 3 ? 'Extrude, revolve or loft it' : 'Slice it';
  fail('invalid-argument', `A ${dimensions}D shape is needed, and this is ${shape.dimensions}D. ${advice} first.`);
}

function slabOf(depth: number, round = 0): [half: number, round: number] {
  const half = positive('The depth', depth) / 2;
  return [half, Math.min(half, nonNegative('round', round))];
}

function matrixNumbers(matrix: Numbers, count: number): number[] {
  if (matrix?.length !== count) refuse('The matrix', matrix, `${count} numbers`);
  return Array.from(matrix, (number) => finite('A number of the matrix', number));
}

/** A shape in the plane, with Y up. */
export class Shape2D extends Shape {
  readonly dimensions = 2;

  /** Rotates counter-clockwise about the origin, in radians. */
  rotate(angle: number): this {
    return this.turn(AXES[2], angle);
  }

  /** Transforms by the six numbers of an affine matrix, column by column, as in CSS. */
  transform(matrix: Numbers): this {
    const [a, b, c, d, x, y] = matrixNumbers(matrix, 6);
    return this.place(matrixOf([[a, b, 0], [c, d, 0], AXES[2]], [x, y, 0]), 'general');
  }

  /** Copies at equal angles about the origin. */
  repeatRadial(count: number): this {
    return this.surround(2, count);
  }

  /** Extrudes it along Z, by half the depth to each side. */
  extrude(depth: number, { round, twist }: ExtrudeOptions = {}): Shape3D {
    const slab = slabOf(depth, round);
    if (twist === undefined) return new Shape3D(extruded(this.field, ...slab));
    return new Shape3D(twisted(this.field, ...slab, finite('The twist', twist)));
  }

  /**
   * Extrudes along Z, by half the depth to each side, changing from this shape at the back to another at the front.
   * They should overlap.
   */
  loft(front: Shape2D, depth: number, { round }: Pick<ExtrudeOptions, 'round'> = {}): Shape3D {
    return new Shape3D(lofted(this.field, fieldOf(front, 2), ...slabOf(depth, round)));
  }

  /** Sweeps what lies to the right of the Y axis about that axis. */
  revolve(): Shape3D {
    return new Shape3D(revolved(this.field));
  }

  /** @internal */
  protected derive(field: Field): this {
    return new Shape2D(field) as this;
  }
}

/** A shape in space. */
export class Shape3D extends Shape {
  readonly dimensions = 3;

  /** Rotates counter-clockwise about an axis through the origin, in radians. */
  rotate(axis: Axis | Numbers, angle: number): this {
    return this.turn(axisOf(axis), angle);
  }

  /** Transforms by an affine `Mat4`. */
  transform(matrix: Numbers): this {
    const m = matrixNumbers(matrix, 16);
    if (m[3] || m[7] || m[11] || m[15] !== 1) refuse("The matrix's last row", [m[3], m[7], m[11], m[15]], '0, 0, 0, 1');
    return this.place(m, 'general');
  }

  /** Copies at equal angles about an axis through the origin. */
  repeatRadial(count: number, axis: Axis = 'y'): this {
    checkChoice('The axis', axis, ['x', 'y', 'z']);
    return this.surround('xyz'.indexOf(axis), count);
  }

  /** Its section by the plane that lies `at` from the origin along `normal`, as seen from that side. */
  slice(normal: Numbers = AXES[2], at = 0): Shape2D {
    return new Shape2D(sliced(this.field, direction("The slice's normal", normal, 3), finite("The slice's place", at)));
  }

  /** @internal */
  protected derive(field: Field): this {
    return new Shape3D(field) as this;
  }
}
