import { type DataType, type SpecializedStage, type StageVariable, scalarCount } from '@tercet/shader/internal';
import type { FlowOptions } from '../../flow/flow-writer.ts';
import { type BindingLayout, BUFFER_ENTRY } from '../../layout/binding-layout.ts';
import type { Expr } from '../../wasm/expression.ts';
import { i32 } from '../../wasm/instructions.ts';
import type { ModuleBuilder } from '../../wasm/module-builder.ts';
import { constantScalars, valuePlace } from '../expressions.ts';
import { placeOf } from '../places.ts';
import { Inliner } from '../statements.ts';
import type { Scalars } from '../values/outcomes.ts';

export interface StageRequest {
  readonly stage: SpecializedStage;
  /** From `BindingTable`, with the address of the table that it wrote. */
  readonly layout: BindingLayout;
  readonly table: Expr;
  /** It gains the functions that are not inlined. */
  readonly module: ModuleBuilder;
  /** The same as the `FlowWriter` is given: its `scratch`, and one of its first `quadInputs`. */
  readonly scratch: Expr;
  readonly quad: Expr;
  input(value: StageVariable): Scalars;
  /** The lanes that are real invocations. The others help with derivatives, or are padding, and write nothing. */
  readonly wanted: Expr;
}

export interface LoweredWebGpuStage {
  readonly outputs: ReadonlyMap<StageVariable, Scalars>;
  /** The mask of the lanes that have discarded their fragment. */
  readonly discarded: Expr;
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

/** Like `lowerStage`, for all of WGSL. */
export function lowerWebGpuStage({ stage, layout, table, input, wanted }: StageRequest): LoweredWebGpuStage {
  const inliner = new Inliner(wanted, stage.stage === 'fragment');
  for (const binding of stage.bindings) {
    const address = i32.load(table, layout(binding).offset + BUFFER_ENTRY.address);
    inliner.bindings.set(binding.variable, placeOf({ kind: 'uniform', address }, binding.variable.type as DataType));
  }
  for (const { variable, initial } of stage.privates) {
    inliner.declare(variable, constantScalars(variable.type as DataType, initial));
  }
  const inputs = stage.inputs.flatMap(input);
  const args = stage.definition.parameters
    .map(({ type }) => type as DataType)
    .map((type) => valuePlace(inputs.splice(0, scalarCount(type)), type));
  const results = [...inliner.inline(stage.definition, args)];
  return {
    outputs: new Map(stage.outputs.map((output) => [output, results.splice(0, scalarCount(output.type))])),
    discarded: inliner.discarded,
    flow: { effects: [], scratchTaken: 0 },
    writesResources: false,
    dependsOnOrder: false,
  };
}
