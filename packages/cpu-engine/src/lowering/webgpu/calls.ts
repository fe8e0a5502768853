/**
 * Calls to functions that are not inlined. Each becomes a WebAssembly function of the `Roots`, with its arguments and
 * results in the frame. It is compiled once for each choice of the textures, samplers and memories that it is passed.
 */

import { type Expression, type FunctionDefinition, scalarCount } from '@tercet/shader/internal';
import { ALL, type Callable, type Expr, type Procedure, times, v128 } from '@tercet/wasm/internal';
import { DISCARDED } from '../statements.ts';
import type { Scalars } from '../values/outcomes.ts';
import { type Argument, passArgument } from './arguments.ts';
import type { FunctionLowering } from './function-lowering.ts';
import { LANES_BYTES, type Program } from './program.ts';
import { isLarge, SIZE_OF_CALL } from './survey.ts';

/** A function that has been called. Its body is written later, so that deep calls do not fill the host's stack. */
export interface CalledFunction {
  readonly definition: FunctionDefinition;
  /** Those of its first call. */
  readonly args: readonly Argument[];
  readonly procedure: Procedure;
  readonly call: Callable;
  /** Offsets in the frame: of the two masks of `Lanes`, and then of the arguments. */
  readonly argumentSlots: readonly number[];
  /** Of the mask of the discarded lanes, and then of the result unless that is large. */
  readonly resultSlots: readonly number[];
  /** Whether it has barriers, and so is called once for the whole workgroup. */
  readonly runsWorkgroup: boolean;
}

/** Stores values in the frame, in all lanes. */
export function storeInFrame(
  { memories, accesses }: FunctionLowering,
  offsets: readonly number[],
  values: Scalars,
): void {
  const { base, lanes } = memories.frame;
  accesses.store({ address: { base, indices: lanes ? [lanes] : [] }, offsets, values, mask: ALL, shared: false });
}

function declareFunction(program: Program, definition: FunctionDefinition, args: readonly Argument[]): CalledFunction {
  const slots = (count: number) => {
    const offset = program.allocate(count);
    return times(count, (i) => offset + i * LANES_BYTES);
  };
  const { name, result } = definition;
  const argumentSlots = slots(args.reduce((sum, { values }) => sum + values.length, 2));
  const resultSlots = slots(1 + (result && !isLarge(result) ? scalarCount(result) : 0));
  const runsWorkgroup = program.survey.summaryOf(definition).synchronizes && program.workgroups?.quads !== 1;
  let procedure!: Procedure;
  const exported = `${program.stage.stage} ${program.functions.size} ${name.replace(/\W/g, '?')}`;
  const call = program.module.define(exported, (empty, _table, _scratch, _frame) => {
    procedure = empty;
  });
  return { definition, args, procedure, call, argumentSlots, resultSlots, runsWorkgroup };
}

export function callFunction(
  scope: FunctionLowering,
  callee: FunctionDefinition,
  expressions: readonly Expression[],
): Scalars {
  const { program, roots, control, accesses } = scope;
  const args = expressions.map((expression) => passArgument(scope, expression));
  const key = [program.survey.called.get(callee), ...args.map((arg) => arg.key)].join();
  const called = program.functions.get(key) ?? declareFunction(program, callee, args);
  program.functions.set(key, called);

  const { writers } = scope;
  const masks = [program.needsHelpers ? control.active : writers, writers];
  for (const { before } of args) before?.();
  storeInFrame(scope, called.argumentSlots, [...masks, ...args.flatMap(({ values }) => values)]);
  const operands = [roots.table, roots.scratch, roots.frame];
  // At a barrier, the local of the frame holds the first frame of the workgroup.
  if (called.runsWorkgroup) scope.barrier((p) => p.do(called.call(...operands)));
  else accesses.effects.perform(operands, SIZE_OF_CALL, (p, locals) => p.do(called.call(...locals)));
  for (const { afterwards } of args) afterwards?.();

  const load = (base: Expr) => called.resultSlots.map((offset) => v128.load(base, offset));
  const [discarded, ...results] = accesses.effects.read(roots.frame, load);
  if (program.survey.summaryOf(callee).discards) control.state.set(DISCARDED, [v128.or(scope.discarded, discarded)]);
  return results;
}
