import type { DataType, SpecializedStage, StageVariable } from '@tercet/shader/internal';
import { ALL, type Expr, i32, type ModuleBuilder } from '@tercet/wasm/internal';
import type { FlowOptions } from '../../flow/flow-writer.ts';
import type { BindingLayout } from '../../layout/binding-layout.ts';
import { SCRATCH } from '../memory/scratch.ts';
import { inlineEntry, type LoweredStage } from '../stage.ts';
import type { Scalars } from '../values/outcomes.ts';
import { writeCalledFunction } from './called-function.ts';
import { FunctionLowering } from './function-lowering.ts';
import { Program, type Roots } from './program.ts';

/** What a kernel gives a shader. */
export interface Invocations {
  /** One of the first `quadInputs` of the `FlowWriter`. */
  readonly quad: Expr;
  input(value: StageVariable): Scalars;
  /** The lanes that are real invocations. The others help with derivatives, or are padding, and write nothing. */
  readonly wanted: Expr;
}

export interface StageRequest extends Invocations {
  readonly stage: SpecializedStage;
  /** From `BindingTable`, with the address of the table that it wrote. */
  readonly layout: BindingLayout;
  readonly table: Expr;
  readonly handles?: Program['handles'];
  /** It gains the functions that are not inlined. */
  readonly module: ModuleBuilder;
  /** The same as the `FlowWriter` is given. */
  readonly scratch: Expr;
}

export interface LoweredWebGpuStage extends LoweredStage<StageVariable> {
  /**
   * To be spread into the options of the `FlowWriter`. Its `effects` are roots of the graph, beside the outputs. If there
   * are any, the kernel must work on one quad at a time.
   */
  readonly flow: Required<Pick<FlowOptions, 'effects' | 'scratchTaken'>>;
  /** Whether it writes to a buffer or a texture, so that it must run even where its outputs are not needed. */
  readonly writesResources: boolean;
  /** Whether what its atomic operations give or leave depends on the order in which invocations run. */
  readonly dependsOnOrder: boolean;
}

/** Builds the graph of an entry point, and compiles the functions that it calls. */
export function lowerProgram(
  program: Program,
  roots: Roots,
  { quad, input, wanted }: Invocations,
): LoweredStage<StageVariable> & { effects: Expr[] } {
  const { stage, survey, needsHelpers } = program;
  const scope = new FunctionLowering(program, roots, quad, { active: needsHelpers ? ALL : wanted, wanted });
  for (const { variable, initial } of stage.privates) {
    if (survey.written.has(variable))
      scope.declareFrom(variable, scope.memories.constant(variable.type as DataType, initial));
  }
  const { outputs, discarded } = inlineEntry(scope, stage, input);
  const effects = scope.finish([discarded, ...[...outputs.values()].flat()]);
  // The list grows as the functions in it call others.
  for (const called of program.functions.values()) writeCalledFunction(program, called);
  return { outputs, discarded, effects };
}

/** Like `lowerStage`, for a vertex or fragment stage in all of WGSL. */
export function lowerWebGpuStage(request: StageRequest): LoweredWebGpuStage {
  const { stage, layout, module, table, scratch } = request;
  const program = new Program(stage, layout, module);
  program.handles = request.handles;
  const { effects, ...lowered } = lowerProgram(
    program,
    { table, scratch, frame: i32.add(scratch, SCRATCH.bytes) },
    request,
  );
  const { frameBytes, writesResources, dependsOnOrder } = program;
  const scratchTaken = effects.length > 0 ? SCRATCH.bytes + frameBytes : 0;
  return { ...lowered, flow: { effects, scratchTaken }, writesResources, dependsOnOrder };
}
