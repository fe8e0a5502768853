import { fail } from '@tercet/commands/internal';
import { nonNegative } from '../field/check.ts';
import { type Field, type Piece, type Support, sizeOf } from '../field/field.ts';
import { type FieldWriter, type Formula, formula } from '../field/field-writer.ts';
import { intersectPieces, piecesOf } from '../field/pieces.ts';
import { writeFillets } from './fillet.ts';
import { isWorthSkipping, writeLeastIfNear } from './nearby.ts';

/** How the seam between two shapes is blended. With no option, it is sharp. */
export interface Blend {
  /** The radius of a ball that rolls along the seam, as in CAD. It holds at any angle, and flush faces stay flush. */
  readonly fillet?: number;
  /** Melts the shapes together, with this radius where they meet at right angles. Faces that are flush swell. */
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
  /** A fillet has none. It is added once all the operands are combined. */
  readonly minimum?: Formula;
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

function blendRuleOf({ fillet, round, chamfer }: Blend): BlendRule | undefined {
  if (fillet !== undefined) {
    if ((round ?? chamfer) !== undefined) fail('invalid-argument', 'Give only one of fillet, round and chamfer.');
    return { size: nonNegative('fillet', fillet), drop: fillet };
  }
  if (round !== undefined && chamfer !== undefined) fail('invalid-argument', 'Give round or chamfer, not both.');
  if (round !== undefined)
    return { minimum: ROUND, size: nonNegative('round', round), drop: (1 - Math.SQRT1_2) * round };
  if (chamfer !== undefined) return { minimum: CHAMFER, size: nonNegative('chamfer', chamfer), drop: chamfer / 2 };
  return undefined;
}

function writeStep(writer: FieldWriter, kind: Combination, a: string, b: string, seam: BlendRule | undefined): string {
  if (!seam?.minimum)
    return writer.declare(`${kind === 'union' ? 'min' : 'max'}(${a}, ${kind === 'difference' ? '-' : ''}${b})`);
  if (kind === 'union') return writer.call(seam.minimum, a, b, seam.size);
  return writer.declare(`-${writer.call(seam.minimum, `-${a}`, kind === 'difference' ? b : `-${b}`, seam.size)}`);
}

function writeOperand(
  writer: FieldWriter,
  p: string,
  kind: Combination,
  distance: string,
  { field, seam }: Operand,
  dimensions: number,
): string {
  if (kind === 'intersection' || seam?.minimum || !isWorthSkipping(writer, field)) {
    return writeStep(writer, kind, distance, field.write(writer, p), seam);
  }
  if (kind === 'union') return writeLeastIfNear(writer, p, distance, field, dimensions);
  return writer.declare(`-${writeLeastIfNear(writer, p, `-${distance}`, field, dimensions)}`);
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

/** The pieces of each operand, such that the combination, or with `inverted` the space around it, is made of those. */
const piecesOfEach = (
  kind: Combination,
  operands: readonly Operand[],
  inverted: boolean,
  dimensions: number,
): Piece[][] =>
  operands.map(({ field }, i) => piecesOf(field, inverted !== (kind === 'difference' && i > 0), dimensions));

/** The convex edges of a difference or an intersection are the concave ones of the space around it, which is a union. */
function withFillets(
  writer: FieldWriter,
  p: string,
  sharp: string,
  kind: Combination,
  operands: readonly Operand[],
  dimensions: number,
): string {
  const radii = operands.map(({ seam }) => (seam?.minimum ? undefined : seam?.size));
  if (radii.every((radius) => radius === undefined)) return sharp;
  const members = piecesOfEach(kind, operands, kind !== 'union', dimensions).map((pieces, i) => ({
    pieces,
    radius: radii[i],
  }));
  if (kind === 'union') return writeFillets(writer, p, sharp, members);
  return writer.declare(`-${writeFillets(writer, p, writer.declare(`-${sharp}`), members)}`);
}

/** A chain of one kind of combination becomes one node, so that building a shape in a loop makes no deep tree. */
export function combined(
  kind: Combination,
  [first, ...rest]: readonly Combined[],
  blend: Blend,
  dimensions: number,
): Combined {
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
            distance = writeOperand(writer, p, kind, distance, operands[next++], dimensions);
          } while (next < operands.length && !writer.isFull);
          return distance;
        });
      }
      return withFillets(writer, point, result, kind, operands, dimensions);
    },
    pieces(inverted) {
      const each = piecesOfEach(kind, operands, inverted, dimensions);
      return (kind === 'union') === inverted ? intersectPieces(each) : each.flat();
    },
    support: supportOf(kind, operands),
    parts: () => operands.flatMap((operand) => operand.field.parts()),
    size: sizeOf(operands.map((operand) => operand.field)),
  };
}
