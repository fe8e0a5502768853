// For tables of validation rules.
import { expect, test } from 'vitest';

/**
 * Each row is a name, the arguments of `attempt`, and then a part of the error that they must cause. A row that ends in
 * `VALID` must cause none.
 */
export function testRules(gpu, attempt, rows: unknown[][]): void {
  for (const [name, ...rest] of rows) {
    const expected = rest.pop();
    test(`${expected === VALID ? 'accepts' : 'refuses'} ${name}`, async () => {
      const message = await gpu.errorOf(() => attempt(...rest));
      if (expected === VALID) expect(message).toBeUndefined();
      else expect(message ?? 'no error').toContain(expected);
    });
  }
}

export const VALID = Symbol('valid');
