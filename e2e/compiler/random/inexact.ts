/** Random nests of the float built-ins that backends may round differently, with a bound on the error. */
import type { Random } from '../../../packages/shader/src/samples/random.fixture.ts';
import { type ComponentCase, each, floats, ulp, ulps } from '../cases/case.ts';
import { SMOOTH } from '../cases/numeric.ts';

export interface Estimate {
  readonly value: number;
  readonly error: number;
}

export interface Inexact {
  readonly wgsl: string;
  readonly evaluate: (leaves: readonly number[]) => Estimate;
}

const ANY = floats(-100, 100);
const ARITHMETIC = [
  // Rounded to either neighbour. The sum's bound also allows for a product that is fused into it.
  each(
    '(a + b)',
    [ANY, ANY],
    'f32',
    (a, b) => a + b,
    (_, a, b) => ulp(Math.abs(a) + Math.abs(b)),
  ),
  each('(a * b)', [ANY, ANY], 'f32', (a, b) => a * b, ulps(1)),
  each('(a / b)', [ANY, floats(0.25, 100)], 'f32', (a, b) => a / b, ulps(2.5)),
];

/** The operation's own error, and the most that the errors of its arguments move it. */
function apply({ formula, accuracy, args: domains }: ComponentCase, given: readonly Estimate[]): Estimate {
  const clamp = (value: number, i: number) => {
    const [low, high] = domains[i].range as readonly number[];
    return Math.min(Math.max(value, Math.fround(low)), Math.fround(high));
  };
  const value = Number(formula(...given.map((each, i) => clamp(each.value, i))));
  let error = 0;
  for (let corner = 0; corner < 3 ** given.length; corner++) {
    const args = given.map((each, i) => clamp(each.value + each.error * ((Math.floor(corner / 3 ** i) % 3) - 1), i));
    const moved = Number(formula(...args));
    error = Math.max(error, Math.abs(moved - value) + (accuracy?.(moved, ...args) ?? 0));
  }
  return { value, error };
}

/** An expression of the three floats in `leaves`. Each argument is clamped to where WGSL states an accuracy. */
export function inexact(random: Random, depth: number): Inexact {
  if (depth === 0) {
    const leaf = random.below(3);
    const scale = random.pick([1, 0.125, 0.015625]);
    return { wgsl: `(leaves[${leaf}] * ${scale})`, evaluate: (leaves) => ({ value: leaves[leaf] * scale, error: 0 }) };
  }
  const operation = random.pick(random.chance(0.3) ? ARITHMETIC : SMOOTH);
  const args = operation.args.map(() => inexact(random, random.below(depth)));
  const texts = args.map(({ wgsl }, i) => `clamp(${wgsl}, ${operation.args[i].range?.map(Math.fround).join(', ')})`);
  return {
    wgsl: operation.expression?.(texts) as string,
    evaluate: (leaves) =>
      apply(
        operation,
        args.map((arg) => arg.evaluate(leaves)),
      ),
  };
}
