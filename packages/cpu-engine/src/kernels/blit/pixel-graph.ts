/** Questions on how the values of a fragment stage depend on the pixel. */
import { ALL, type Expr, f32x4, floats, type Instruction, LOCAL, NONE, unique, v128 } from '@tercet/wasm/internal';
import { type FlowExpr, reachable, resolve } from '../../flow/graph.ts';

const OPERATIONS = /* @__PURE__ */ (() => {
  const [a, b] = [0, 1].map((index) => unique(LOCAL.v128, [], [index]));
  return new Map((['add', 'sub', 'mul', 'min', 'max'] as const).map((name) => [f32x4[name](a, b).instruction, name]));
})();

export const floatOperationOf = ({ instruction }: { instruction: Instruction }) => OPERATIONS.get(instruction);

export const allOf = (masks: readonly Expr[]): Expr => masks.reduce((a, b) => v128.and(a, b));

/** A linear function of the pixel's position, clamped. Its parts are flat. */
export interface ClampedPlane {
  /** Its value at the tile's first pixel, and its gradient for a subpixel across and down. */
  readonly plane: readonly Expr[];
  /** Absent if it is not clamped. */
  readonly limits?: readonly Expr[];
  /** Set for the triangles on which this is right. */
  readonly holds: Expr;
}

const flatPlane = (value: Expr): ClampedPlane => ({ plane: [value, NONE, NONE], holds: ALL });

/** Applies an operation, which must not be a `sub`, with a flat value. */
function withFlat(operation: 'add' | 'mul' | 'min' | 'max', of: ClampedPlane, flat: Expr): ClampedPlane {
  const apply = (value: Expr) => f32x4[operation](value, flat);
  const { plane, limits, holds } = of;
  if (operation === 'min' || operation === 'max') {
    return { plane, limits: (limits ?? [-Infinity, Infinity].map(floats)).map(apply), holds };
  }
  const keepsOrder = limits && operation === 'mul' ? f32x4.gt(flat, 0) : ALL;
  return {
    plane: plane.map((term, i) => (i === 0 || operation === 'mul' ? apply(term) : term)),
    limits: limits?.map(apply),
    holds: v128.and(holds, keepsOrder),
  };
}

export class PixelGraph {
  /** The values that depend on the pixel's x, on its y, and on which pixels are covered. */
  readonly #dependents: readonly Set<Expr>[];
  readonly #position: readonly Expr[];
  readonly #planes = new Map<Expr, ClampedPlane | undefined>();

  /** It knows the values that `roots` depend on. `position` is in subpixels, and `wanted` has the covered lanes. */
  constructor(roots: readonly Expr[], position: readonly Expr[], wanted: Expr) {
    const values = [...reachable(roots)].sort((a, b) => a.id - b.id);
    this.#position = position;
    this.#dependents = [...position, wanted].map((input) => {
      const found = new Set([input]);
      for (const value of values) {
        // A guard's mask includes the covered lanes.
        const isGuarded = input === wanted && value.owner;
        if (isGuarded || value.operands.some((operand) => found.has(resolve(operand)))) found.add(value);
      }
      return found;
    });
  }

  /** Whether a value is the same all over a triangle. */
  isFlat(value: Expr): boolean {
    return !this.#dependents.some((found) => found.has(resolve(value)));
  }

  /** Whether the lanes may stand for any four pixels along an axis: each depends on its own place there, and no more. */
  followsAxis(value: Expr, axis: number): boolean {
    const isLanewise = (each: FlowExpr) => each.instruction.equalLanes === 'when-operands-are' || this.isFlat(each);
    const hasOthers = this.#dependents.some((found, i) => i !== axis && found.has(resolve(value)));
    return !hasOthers && [...reachable([value])].every(isLanewise);
  }

  asPlane(value: Expr): ClampedPlane | undefined {
    if (!this.#planes.has(value)) this.#planes.set(value, this.#findPlane(resolve(value)));
    return this.#planes.get(value);
  }

  #findPlane(value: Expr): ClampedPlane | undefined {
    if (this.isFlat(value)) return flatPlane(value);
    const axis = this.#position.indexOf(value);
    if (axis >= 0) return { plane: [0, 1, 2].map((term) => floats(Number(term === axis + 1))), holds: ALL };
    const operation = floatOperationOf(value);
    if (!operation) return undefined;
    const [left, right] = value.operands;
    const [a, b] = [this.asPlane(left), this.asPlane(right)];
    if (!a || !b) return undefined;
    if (operation !== 'sub' && this.isFlat(left)) return withFlat(operation, b, left);
    if (this.isFlat(right))
      return operation === 'sub' ? withFlat('add', a, f32x4.neg(right)) : withFlat(operation, a, right);
    if (a.limits || b.limits || (operation !== 'add' && operation !== 'sub')) return undefined;
    return { plane: a.plane.map((term, i) => f32x4[operation](term, b.plane[i])), holds: v128.and(a.holds, b.holds) };
  }
}
