import { type Vec3, vec3 } from '@tercet/math';
import { type Field, unary } from '../field/field.ts';
import { formula } from '../field/field-writer.ts';
import { halfSpace } from '../field/pieces.ts';
import { type Blend, combined } from './combine.ts';

const ELONGATED = formula(/* wgsl */ `
fn elongated(p: vec3f, half: vec3f) -> vec3f {
  return p - clamp(p, -half, half);
}`);

export function offset(operand: Field, amount: number): Field {
  return unary(
    operand,
    (writer, p) => writer.declare(`${operand.write(writer, p)} - ${writer.value(amount)}`),
    (inner) => (direction, level) => inner(direction, level + amount),
  );
}

export function shell(operand: Field, thickness: number): Field {
  return unary(
    operand,
    (writer, p) => writer.declare(`abs(${operand.write(writer, p)}) - ${writer.value(thickness / 2)}`),
    (inner) => (direction, level) => inner(direction, level + thickness / 2),
  );
}

export function elongated(operand: Field, lengths: Vec3): Field {
  const half = vec3.scale(lengths, 0.5);
  return unary(
    operand,
    (writer, p) => operand.write(writer, writer.call(ELONGATED, p, half)),
    (inner) => (direction, level) => inner(direction, level) + vec3.dot(direction.map(Math.abs), half),
  );
}

/** Takes away all that lies further than `at` along a unit normal. */
export function cut(operand: Field, normal: Vec3, at: number, blend: Blend, dimensions: number): Field {
  return combined('intersection', [operand, halfSpace(normal, at)], blend, dimensions);
}
