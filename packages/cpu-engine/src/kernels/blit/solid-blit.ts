/**
 * Fills the shapes to which a branch on flat values gives one colour all over, such as the inside of a path. The colour is
 * worked out once for a shape, and an opaque one is stored without blending. The bytes are those that `shade` gives.
 */
import { ALL, type Expr, f32x4, i32x4, NONE, operationOf, v128 } from '@tercet/wasm/internal';
import { unguarded } from '../../flow/graph.ts';
import { blendColor, prepareColor, storeColor } from '../pipeline/color-output.ts';
import type { BlitSite } from '../pipeline/program.ts';
import { allOf, floatOperationOf, type PixelGraph } from './pixel-graph.ts';
import { type Blit, boxOf, type QuadWriter, type Shape, walkBox } from './shapes.ts';

/** What a value is where it is flat. */
type FlatSide = { value: Expr; applies: Expr } | undefined;

/** Of a branch on flat values, the first side that can be flat is taken. Branches share values, so each is looked at once. */
function flatSides(color: readonly Expr[], graph: PixelGraph): FlatSide[] {
  const known = new Map<Expr, FlatSide>();
  const sideOf = (value: Expr): FlatSide => {
    if (!known.has(value)) known.set(value, find(unguarded(value)));
    return known.get(value);
  };
  const find = (value: Expr): FlatSide => {
    if (graph.isFlat(value)) return { value, applies: ALL };
    if (floatOperationOf(value) === 'mul') {
      const one = sideOf(value.operands[0]);
      const other = one && sideOf(value.operands[1]);
      return other && { value: f32x4.mul(one.value, other.value), applies: v128.and(one.applies, other.applies) };
    }
    const condition = value.operands[2];
    if (operationOf(value) !== 'select' || !graph.isFlat(condition)) return undefined;
    for (const [i, taken] of [condition, v128.not(condition)].entries()) {
      const side = sideOf(value.operands[i]);
      if (side) return { value: side.value, applies: v128.and(side.applies, taken) };
    }
    return undefined;
  };
  return color.map(sideOf);
}

function fill(at: Shape, color: readonly Expr[]): undefined {
  const { p, site, draw } = at;
  const [target] = site.program.targets;
  const box = boxOf(at);
  const eachQuad = (write: QuadWriter) => walkBox(at, box, () => write);
  const replace = () => {
    const pixels = p.let(blendColor(color, [NONE], target, draw)[0]);
    p.body.pin(pixels);
    eachQuad((address, masks) =>
      p.do(
        ...masks.map((mask, i) => v128.store(address, 16 * i, v128.select(mask, pixels, v128.load(address, 16 * i)))),
      ),
    );
  };
  const blend = () => eachQuad((address, masks) => storeColor(p, target, color, { address, masks, draw }));
  p.if(i32x4.bitmask(f32x4.eq(color[3], 1)), replace, blend);
}

/** A colour that is always flat is left to `shade`, which works it out once in any case. */
export function solidBlit(graph: PixelGraph, { color, program }: BlitSite): Blit | undefined {
  const sides = flatSides(color, graph).filter((side) => side !== undefined);
  const fits = allOf([ALL, ...new Set(sides.map(({ applies }) => applies))]);
  if (sides.length < 4 || fits === ALL) return undefined;
  const values = prepareColor(
    sides.map(({ value }) => value),
    program.targets[0],
  );
  return { needs: 'nothing', scratchBytes: 0, fits, values, draw: fill };
}
