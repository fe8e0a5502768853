/**
 * Finds the values whose lanes are equal, or evenly spaced, as `global_invocation_id.x` and what is added to it are.
 * Memory at such indices can be reached with one load or store.
 */
import { constantInt, type Expr, operationOf, trailingZeros, VECTOR_CONSTANT } from '@tercet/wasm/internal';
import { type FlowExpr, OF_QUAD, resolve } from './graph.ts';

/** What each lane adds to the one before it, or NaN if that is not known. */
export type LaneSteps = (value: Expr) => number;

const UNKNOWN = Number.NaN;

/** A value that has not been given a step yet agrees with any. That lets a loop's counter keep the step it starts with. */
function common(a: number | undefined, b: number | undefined): number | undefined {
  return a === undefined || b === undefined || a === b ? (a ?? b) : UNKNOWN;
}

function stepOfConstant({ immediates: [a, b, c, d] }: Expr): number {
  return b - a === c - b && c - b === d - c ? b - a : UNKNOWN;
}

function stepOfArithmetic(value: Expr, [a, b, mask]: readonly number[]): number {
  const known = constantInt(value.operands[1] ?? value) ?? UNKNOWN;
  // Four numbers that count from a multiple of 4 differ only in their two lowest bits.
  const countsFromFour = () => a === 1 && !Number.isNaN(known) && trailingZeros(value.operands[0]) >= 2;
  switch (operationOf(value)) {
    case 'add':
      return a + b;
    case 'sub':
      return a - b;
    case 'mul':
      return a * known;
    case 'shl':
      return a * 2 ** known;
    case 'shrU':
      return countsFromFour() && known >= 2 ? 0 : UNKNOWN;
    case 'and':
      return countsFromFour() ? [0, UNKNOWN, UNKNOWN, 1][known & 3] : UNKNOWN;
    case 'select':
      return mask === 0 && a === b ? a : UNKNOWN;
    default:
      return UNKNOWN;
  }
}

/** `live` holds every node that any of them depends on. */
export function findLaneSteps(live: ReadonlySet<FlowExpr>): LaneSteps {
  const steps = new Map<Expr, number | undefined>();
  const stepOf = (value: Expr) => steps.get(resolve(value));
  const derive = (value: FlowExpr): number | undefined => {
    const { instruction, operands, owner, next } = value;
    if (instruction.result === 'i32' || instruction.equalLanes === 'always') return 0;
    if (instruction === VECTOR_CONSTANT) return stepOfConstant(value);
    if (owner) return [...operands, ...(next ? [next] : [])].map(stepOf).reduce(common);
    if (!instruction.equalLanes || instruction === OF_QUAD || operands.length === 0) return UNKNOWN;
    const inputs = operands.map((operand) => stepOf(operand) ?? UNKNOWN);
    if (inputs.every((step) => step === 0)) return 0;
    const step = stepOfArithmetic(value, inputs);
    return Math.abs(step) < 2 ** 24 ? step : UNKNOWN;
  };

  const order = [...live].sort((a, b) => a.id - b.id);
  for (let changed = true; changed; ) {
    changed = false;
    for (const value of order) {
      const step = common(steps.get(value), derive(value));
      changed ||= !Object.is(step, steps.get(value));
      steps.set(value, step);
    }
  }
  return (value) => stepOf(value) ?? UNKNOWN;
}
