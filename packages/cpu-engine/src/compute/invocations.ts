/** Which invocation each lane is. Built-in values are made so that the lowering can see how their lanes are related. */

import type { AnyStageBuiltin, SpecializedStage } from '@tercet/shader/internal';
import { ALL, type Expr, i32, i32x4, intLanes, LANES, NONE, scalar, times, v128 } from '@tercet/wasm/internal';
import type { Scalars } from '../lowering/values/outcomes.ts';
import { DISPATCH } from './records.ts';

/** How workgroups are laid over quads. */
export interface Packing {
  readonly size: SpecializedStage['workgroupSize'];
  readonly invocations: number;
  /** The quads in a unit. */
  readonly quads: number;
  /** The workgroups in a unit, which are neighbours along `axis`. */
  readonly workgroups: number;
  readonly axis: number;
}

export function packingOf(size: SpecializedStage['workgroupSize'], axis: number): Packing {
  const invocations = size[0] * size[1] * size[2];
  return {
    size,
    invocations,
    quads: Math.ceil(invocations / 4),
    workgroups: Math.max(1, Math.floor(4 / invocations)),
    axis,
  };
}

export interface ComputeInputs {
  readonly builtins: { readonly [Name in AnyStageBuiltin]?: Scalars };
  /** The lanes that are invocations. */
  readonly wanted: Expr;
}

export const byLane = (value: (lane: number) => number): Expr => intLanes(value(0), value(1), value(2), value(3));

/** Splits a scalar index into x, y and z. */
function splitIndex(index: Expr, [width, height, depth]: readonly number[]): Expr[] {
  const part = (stride: number, count: number) => (count === 1 ? scalar(0) : i32.remU(i32.divU(index, stride), count));
  return [part(1, width), part(width, height), part(width * height, depth)];
}

/** `local_invocation_id`. */
function localIds({ size, invocations, quads }: Packing, quad: Expr): Expr[] {
  const [width, height, depth] = size;
  const strides = [1, width, width * height];
  const constantIds = (index: (lane: number) => number) =>
    size.map((count, axis) => byLane((lane) => Math.floor(index(lane) / strides[axis]) % count));
  if (quads === 1) return constantIds((lane) => lane % invocations);
  const along = size.findIndex((count) => count > 1);
  if (size[along] % 4 === 0 || size[along] === invocations) {
    // The lanes of a quad are in one row.
    const inQuads = [width, height, depth].map((count, axis) => (axis === along ? Math.ceil(count / 4) : count));
    return splitIndex(quad, inQuads).map((id, axis) => {
      if (axis === along) return i32x4.add(i32x4.splat(i32.shl(id, 2)), intLanes(...LANES));
      return size[axis] === 1 ? NONE : i32x4.splat(id);
    });
  }
  const ofLanes = LANES.map((lane) => splitIndex(i32.add(i32.shl(quad, 2), lane), size));
  return size.map((_, axis) =>
    [1, 2, 3].reduce((ids, lane) => i32x4.withLane(ids, lane, ofLanes[lane][axis]), i32x4.splat(ofLanes[0][axis])),
  );
}

/** `unit` holds the x, y and z of the unit, and `quad` the number of the quad in it. */
export function computeInputs(packing: Packing, dispatch: Expr, unit: readonly Expr[], quad: Expr): ComputeInputs {
  const { size, invocations, quads, workgroups, axis } = packing;
  const counts = times(3, (i) => v128.loadSplat(dispatch, DISPATCH.counts + 4 * i));
  const local = localIds(packing, quad);
  const isPacked = (i: number) => workgroups > 1 && i === axis;
  const within = (lane: number) => Math.floor(lane / invocations);
  const firstIds = unit.map((id, i) => (isPacked(i) ? i32.mul(id, workgroups) : id));
  const workgroup = firstIds.map((id, i) => i32x4.add(i32x4.splat(id), isPacked(i) ? byLane(within) : NONE));
  const global = firstIds.map((id, i) => {
    const offsets = isPacked(i) ? byLane((lane) => within(lane) * size[i] + (lane % size[i])) : local[i];
    return i32x4.add(i32x4.splat(i32.mul(id, size[i])), offsets);
  });
  const index =
    quads === 1
      ? byLane((lane) => lane % invocations)
      : i32x4.add(i32x4.splat(i32.shl(i32.remU(quad, quads), 2)), intLanes(...LANES));

  let wanted = ALL;
  if (workgroups > 1) wanted = i32x4.ltS(workgroup[axis], counts[axis]);
  else if (invocations === 3) wanted = intLanes(-1, -1, -1, 0);
  else if (invocations % 4 !== 0) wanted = i32x4.ltS(index, invocations);
  const builtins = {
    local_invocation_id: local,
    local_invocation_index: [index],
    global_invocation_id: global,
    workgroup_id: workgroup,
    num_workgroups: counts,
  };
  return { builtins, wanted };
}
