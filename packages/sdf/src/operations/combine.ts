import { fail } from '@tercet/commands/internal';
import { nonNegative } from '../field/check.ts';
import { type Field, type Support, sizeOf } from '../field/field.ts';
import { type FieldWriter, type Formula, formula } from '../field/field-writer.ts';

/** How the seam between two shapes is blended. With neither option, it is sharp. */
export interface Blend {
  /** The radius of a fillet. */
  readonly round?: number;
  /** How far a flat bevel reaches along each surface. */
  readonly chamfer?: number;
}

export type Combination = 'union' | 'difference' | 'intersection';

/** Quilez's circular minimum: a true arc where surfaces meet at right angles, and never steeper than its operands. */
const ROUND = formula(/* wgsl */ `
fn roundMin(a: f32, b: f32, radius: f32) -> f32 {
  let gap = min(abs(a - b), radius);
  return min(a, b) - radius + 0.5 * (gap + sqrt(2 * radius * radius - gap * gap));
}`);

const CHAMFER = formula(/* wgsl */ `
fn chamferMin(a: f32, b: f32, width: f32) -> f32 {
  return min(min(a, b), 0.5 * (a + b - width));
}`);

interface BlendRule {
  readonly minimum: Formula;
  readonly size: number;
  /** The most by which the smooth minimum is less than the plain one. */
  readonly drop: number;
}

interface Operand {
  readonly field: Field;
  /** How it is blended with all the operands before it. */
  readonly seam?: BlendRule;
}

/** A combined field, which remembers its operands so that more can be added to it. */
interface Combined extends Field {
  readonly combination?: { readonly kind: Combination; readonly operands: readonly Operand[] };
}

function blendRuleOf({ round, chamfer }: Blend): BlendRule | undefined {
  if (round !== undefined && chamfer !== undefined) fail('invalid-argument', 'Give round or chamfer, not both.');
  if (round !== undefined)
    return { minimum: ROUND, size: nonNegative('round', round), drop: (1 - Math.SQRT1_2) * round };
  if (chamfer !== undefined) return { minimum: CHAMFER, size: nonNegative('chamfer', chamfer), drop: chamfer / 2 };
  return undefined;
}

function writeStep(writer: FieldWriter, kind: Combination, a: string, b: string, seam: BlendRule | undefined): string {
  if (!seam)
    return writer.declare(`${kind === 'union' ? 'min' : 'max'}(${a}, ${kind === 'difference' ? '-' : ''}${b})`);
  if (kind === 'union') return writer.call(seam.minimum, a, b, seam.size);
  return writer.declare(`-${writer.call(seam.minimum, `-${a}`, kind === 'difference' ? b : `-${b}`, seam.size)}`);
}

function supportOf(kind: Combination, operands: readonly Operand[]): Support {
  if (kind === 'difference') return operands[0].field.support;
  if (kind === 'intersection') {
    return (direction, level) => Math.min(...operands.map(({ field }) => field.support(direction, level)));
  }
  // However many seams follow one another, together they add no more than the size of the largest.
  const seams = operands.flatMap(({ seam }) => seam ?? []);
  const drops = seams.reduce((sum, { drop }) => sum + drop, 0);
  const swelling = Math.min(drops, Math.max(0, ...seams.map(({ size }) => size)));
  const lastBlended = operands.findLastIndex(({ seam }) => seam);
  return (direction, level) =>
    Math.max(...operands.map(({ field }, i) => field.support(direction, i <= lastBlended ? level + swelling : level)));
}

/** A chain of one kind of combination becomes one node, so that building a shape in a loop makes no deep tree. */
export function combined(kind: Combination, [first, ...rest]: readonly Combined[], blend: Blend): Combined {
  const seam = blendRuleOf(blend);
  const earlier = first.combination;
  const start = earlier?.kind === kind ? earlier.operands : [{ field: first }];
  const operands: Operand[] = [...start, ...rest.map((field) => ({ field, seam }))];
  return {
    combination: { kind, operands },
    write(writer, point) {
      let result = operands[0].field.write(writer, point);
      for (let next = 1; next < operands.length; ) {
        result = writer.section(point, result, (p, before) => {
          let distance = before;
          do {
            const operand = operands[next++];
            distance = writeStep(writer, kind, distance, operand.field.write(writer, p), operand.seam);
          } while (next < operands.length && !writer.isFull);
          return distance;
        });
      }
      return result;
    },
    support: supportOf(kind, operands),
    parts: () => operands.flatMap((operand) => operand.field.parts()),
    size: sizeOf(operands.map((operand) => operand.field)),
  };
}
