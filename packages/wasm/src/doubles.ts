/** The instructions on two lanes of doubles. They round as JavaScript's operators do, so a kernel can match those exactly. */
import { type Expr, intLanes, node } from './expression.ts';

const binary = (...code: number[]) => {
  const instruction = { code: [0xfd, ...code], result: 'v128' } as const;
  return (a: Expr, b: Expr): Expr => node(instruction, [a, b]);
};

const unary = (...code: number[]) => {
  const instruction = { code: [0xfd, ...code], result: 'v128' } as const;
  return (a: Expr): Expr => node(instruction, [a]);
};

export const f64x2 = {
  gt: /* @__PURE__ */ binary(74),
  add: /* @__PURE__ */ binary(240, 1),
  sub: /* @__PURE__ */ binary(241, 1),
  mul: /* @__PURE__ */ binary(242, 1),
  div: /* @__PURE__ */ binary(243, 1),
  /** These two give `a` if either is NaN. */
  min: /* @__PURE__ */ binary(246, 1),
  max: /* @__PURE__ */ binary(247, 1),
  abs: /* @__PURE__ */ unary(236, 1),
  trunc: /* @__PURE__ */ unary(122),
  /** From the first two of four signed integers. */
  convertLowS: /* @__PURE__ */ unary(254, 1),
};

export function doubleLanes(a: number, b = a): Expr {
  const words = new Int32Array(Float64Array.of(a, b).buffer);
  return intLanes(words[0], words[1], words[2], words[3]);
}
