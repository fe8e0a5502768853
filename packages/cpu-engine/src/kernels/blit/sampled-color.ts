/** Finds where a shader's colour is one bilinear sample times flat values. Most of 2D is. */
import { type Expr, f32x4, floats, NONE, operationOf, v128 } from '@tercet/wasm/internal';
import { GUARDED, resolve } from '../../flow/graph.ts';
import { RGBA8 } from '../../formats/rgba8.ts';
import type { Filtered, FilteredChannel } from '../../texturing/sample.ts';
import { floatOperationOf, type PixelGraph } from './pixel-graph.ts';

export interface SampledColor {
  readonly sample: Omit<FilteredChannel, 'channel'>;
  /** For each channel of the colour, the one of the sample that it is made from, and what that is multiplied by. */
  readonly channels: readonly number[];
  readonly tint: readonly Expr[];
  /** Set for the triangles that take this way through the shader. */
  readonly applies: Expr;
}

/** A product of floats that stands for 1 may be this much. */
export const NEARLY_ONE = 1 + 2 ** -16;

/** The search follows no more branches than this. Each that comes after another doubles the ways through a shader. */
const MOST_BRANCHES = 32;

function unwrap(value: Expr): Filtered {
  const resolved: Filtered = resolve(value);
  return resolved.instruction === GUARDED && !resolved.filtered ? unwrap(resolved.operands[0]) : resolved;
}

function asSample(values: readonly Filtered[], graph: PixelGraph): SampledColor[] {
  const sample = values[0].filtered;
  if (!sample || values.some(({ filtered }) => filtered?.corner !== sample.corner)) return [];
  const { isMixed = NONE, level, request } = sample;
  if (![isMixed, level.biasedOrigin, request.texture.texels].every((value) => graph.isFlat(value))) return [];
  const channels = values.map(({ filtered }) => filtered?.channel as number);
  return [
    { sample, channels, tint: channels.map(() => floats(RGBA8.filter?.one as number)), applies: v128.not(isMixed) },
  ];
}

/** Gives one for each side of the shader's branches on flat values that has the form. */
export function findSampledColors(
  color: readonly Expr[],
  graph: PixelGraph,
  budget = { branches: MOST_BRANCHES },
): SampledColor[] {
  const values = color.map(unwrap);
  const operandsAt = (index: (value: Expr) => number) => values.map((value) => value.operands[index(value)]);
  const condition = values[0].operands[2];
  if (values.every((value) => operationOf(value) === 'select' && value.operands[2] === condition)) {
    if (!graph.isFlat(condition) || budget.branches-- <= 0) return [];
    return [condition, v128.not(condition)].flatMap((taken, side) =>
      findSampledColors(
        operandsAt(() => side),
        graph,
        budget,
      ).map((each) => ({ ...each, applies: v128.and(each.applies, taken) })),
    );
  }
  const flatSide = ({ operands }: Expr) => operands.findIndex((operand) => graph.isFlat(operand));
  if (!values.every((value) => floatOperationOf(value) === 'mul' && flatSide(value) >= 0))
    return asSample(values, graph);
  const factors = operandsAt(flatSide);
  return findSampledColors(
    operandsAt((value) => 1 - flatSide(value)),
    graph,
    budget,
  ).map((each) => ({
    ...each,
    tint: each.tint.map((value, i) => f32x4.mul(value, factors[i])),
  }));
}
