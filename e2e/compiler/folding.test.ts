import { compileShader } from '@tercet/shader';
import { expect, test } from 'vitest';
import { countOf, typeOf } from './cases/case.ts';
import { CASES } from './cases/table.ts';
import { argumentsOf, isClose } from './trial.ts';

const LANES_FOLDED = 48;

const literal = (scalar, value) =>
  scalar === 'f32' ? `(${Object.is(value, -0) ? '-0' : value.toExponential()}f)` : `${scalar}(${value})`;

/** The scalars of a constant expression. WGSL refuses some that are defined at run time, such as a division by zero. */
function folded(expression) {
  try {
    return compileShader(`var<private> result = ${expression};`).privates[0].initial;
  } catch (error) {
    if (error.code !== 'constant') throw error;
  }
}

for (const each of CASES.filter(({ expression }) => expression)) {
  test(`constants: ${each.name}`, () => {
    let count = 0;
    for (const args of argumentsOf(each)) {
      const texts = each.args.map((arg, i) => {
        const shape = each.formula ? { scalar: arg.scalar } : arg;
        return `${typeOf(shape)}(${args[i].slice(0, countOf(shape)).map((value) => literal(arg.scalar, value))})`;
      });
      const found = folded(each.expression(texts));
      if (!found) continue;
      const expected = each.expected(args).map(Number);
      const errors = each.error?.(args, expected);
      const right = found.every((value, i) => isClose(each.result.scalar, value, expected[i], errors?.[i]));
      expect(right, `${each.expression(texts)} is ${found}, not ${expected}`).toBe(true);
      if (++count === LANES_FOLDED) break;
    }
    expect(count).toBeGreaterThan(2);
  });
}
