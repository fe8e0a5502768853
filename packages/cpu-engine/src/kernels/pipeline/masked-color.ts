/** Finds the shaders that paint a flat colour through one channel of an upright texture, as those of small text do. */
import { ALL, type Expr, FLOAT_MULTIPLY, f32x4, floats, operationOf, v128 } from '@tercet/wasm/internal';
import { reachable, unguarded } from '../../flow/graph.ts';
import type { Filtered, FilteredChannel } from '../../texturing/sample.ts';

/** What a shader's colour can be written as. All but the coordinates of the mask are the same all over a triangle. */
export interface MaskedColor {
  /** Its x depends only on the pixel's x, and its y on the pixel's y. */
  readonly mask: FilteredChannel;
  /** What the mask's filtered value is multiplied by. */
  readonly color: readonly Expr[];
  /** Set for the triangles that take this way through the shader. */
  readonly applies: Expr;
}

/** The values that tell a quad's pixels apart. */
export interface PixelInputs {
  readonly position: readonly Expr[];
  readonly wanted: Expr;
}

/** The values among `inputs` that any of the roots depends on. */
function inputsOf(roots: readonly Expr[], { position, wanted }: PixelInputs): Expr[] {
  const needed = reachable(roots);
  return [...position, wanted].filter((input) => needed.has(input));
}

function factorsOf(product: Expr): Expr[] {
  const value = unguarded(product);
  return value.instruction === FLOAT_MULTIPLY ? value.operands.flatMap(factorsOf) : [value];
}

/** Whether the lanes may stand for any four pixels along an axis: each depends on its own place there, and no more. */
function followsAxis(values: readonly Expr[], axis: number, inputs: PixelInputs): boolean {
  const place = inputs.position[axis];
  if (inputsOf(values, inputs).some((input) => input !== place)) return false;
  const varying = new Set([place]);
  for (const value of [...reachable(values)].sort((a, b) => a.id - b.id)) {
    if (value.owner) return false;
    if (!value.operands.some((operand) => varying.has(unguarded(operand)))) continue;
    if (value.instruction.equalLanes !== 'when-operands-are') return false;
    varying.add(value);
  }
  return true;
}

function asProduct(channels: readonly Expr[], inputs: PixelInputs): Omit<MaskedColor, 'applies'> | undefined {
  const factors = channels.map(factorsOf);
  const shared = (factors[3] as Filtered[]).find(({ filtered }) => filtered);
  const mask = shared?.filtered;
  if (!mask || !factors.every((each) => each.includes(shared))) return undefined;
  const color = factors.map((each) =>
    each.filter((_, i) => i !== each.indexOf(shared)).reduce((a, b) => f32x4.mul(a, b), floats(1)),
  );
  const { level, corner, fractions } = mask;
  const isFlat = inputsOf([...color, level.origin, level.pitch], inputs).length === 0;
  const isUpright = [0, 1].every((axis) => followsAxis([corner[axis], fractions[axis]], axis, inputs));
  return isFlat && isUpright ? { mask, color } : undefined;
}

/** `channels` is the shader's result. Where it branches on flat values, the first side that has the form is taken. */
export function findMaskedColor(
  channels: readonly Expr[],
  inputs: PixelInputs,
  applies = ALL,
): MaskedColor | undefined {
  const values = channels.map(unguarded);
  const condition = values[0].operands[2];
  if (!values.every((value) => operationOf(value) === 'select' && value.operands[2] === condition)) {
    const product = asProduct(values, inputs);
    return product && { ...product, applies };
  }
  if (inputsOf([condition], inputs).length > 0) return undefined;
  const onSide = (side: number, taken: Expr) =>
    findMaskedColor(
      values.map(({ operands }) => operands[side]),
      inputs,
      v128.and(applies, taken),
    );
  return onSide(0, condition) ?? onSide(1, v128.not(condition));
}
