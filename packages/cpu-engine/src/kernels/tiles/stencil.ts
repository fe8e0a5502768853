import { type Expr, f32x4, i32x4, ints, v128 } from '@tercet/wasm/internal';
import { COMPARISONS } from './sample-test.ts';

export type StencilFace = Required<GPUStencilFaceState>;

export interface StencilState {
  /** For triangles that turn clockwise on the screen, and for the others. */
  readonly faces: readonly [StencilFace, StencilFace];
  readonly readMask: number;
  /** 0 if the test changes nothing. */
  readonly writeMask: number;
}

/** A byte in each lane, but for the mask of whether the triangle turns clockwise. */
export interface StencilInputs {
  readonly stored: Expr;
  readonly reference: Expr;
  readonly clockwise: Expr;
}

const OPERATIONS: Readonly<Record<GPUStencilOperation, (stored: Expr, reference: Expr) => Expr>> = {
  keep: (stored) => stored,
  zero: () => ints(0),
  replace: (_, reference) => reference,
  invert: (stored) => v128.xor(stored, 255),
  'increment-clamp': (stored) => i32x4.minU(i32x4.add(stored, 1), 255),
  'decrement-clamp': (stored) => i32x4.maxS(i32x4.sub(stored, 1), 0),
  'increment-wrap': (stored) => v128.and(i32x4.add(stored, 1), 255),
  'decrement-wrap': (stored) => v128.and(i32x4.sub(stored, 1), 255),
};

export function stencilPasses(
  { faces, readMask }: StencilState,
  { stored, reference, clockwise }: StencilInputs,
): Expr {
  const [left, right] = [reference, stored].map((byte) =>
    f32x4.convertS(v128.and(byte, readMask === 255 ? -1 : readMask)),
  );
  const [one, other] = faces.map(({ compare }) => COMPARISONS[compare](left, right));
  return v128.select(clockwise, one, other);
}

/** What the stencil becomes, given the masks of the lanes that passed its own test, and the depth test. */
export function nextStencil(state: StencilState, inputs: StencilInputs, passed: Expr, depthPassed: Expr): Expr {
  const { stored, reference, clockwise } = inputs;
  const [one, other] = state.faces.map(({ failOp, depthFailOp, passOp }) => {
    const [failed, hidden, visible] = [failOp, depthFailOp, passOp].map((name) => OPERATIONS[name](stored, reference));
    return v128.select(passed, v128.select(depthPassed, visible, hidden), failed);
  });
  return v128.select(ints(state.writeMask === 255 ? -1 : state.writeMask), v128.select(clockwise, one, other), stored);
}
