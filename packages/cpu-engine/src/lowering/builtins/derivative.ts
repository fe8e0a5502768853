/** The lanes of a quad are top left, top right, bottom left and bottom right. Plain derivatives are coarse. */
import { type Expr, f32x4, pickLanes, v128 } from '@tercet/wasm/internal';
import { ofQuad } from '../../flow/graph.ts';
import { type Builtins, each } from './builtin.ts';

type Derivative = (x: Expr) => Expr;

function coarse(lane: number): Derivative {
  return (x) => ofQuad(f32x4.sub(v128.broadcast(x, lane), v128.broadcast(x, 0)));
}

function fine(to: readonly number[], from: readonly number[]): Derivative {
  return (x) => ofQuad(f32x4.sub(pickLanes(x, x, to), pickLanes(x, x, from)));
}

function width(across: Derivative, down: Derivative): Derivative {
  return (x) => f32x4.add(f32x4.abs(across(x)), f32x4.abs(down(x)));
}

const fineAcross = fine([1, 1, 3, 3], [0, 0, 2, 2]);
const fineDown = fine([2, 3, 2, 3], [0, 1, 0, 1]);

export const DERIVATIVE: Builtins<'derivative'> = {
  dpdx: each(coarse(1)),
  dpdxCoarse: each(coarse(1)),
  dpdxFine: each(fineAcross),
  dpdy: each(coarse(2)),
  dpdyCoarse: each(coarse(2)),
  dpdyFine: each(fineDown),
  fwidth: each(width(coarse(1), coarse(2))),
  fwidthCoarse: each(width(coarse(1), coarse(2))),
  fwidthFine: each(width(fineAcross, fineDown)),
};
