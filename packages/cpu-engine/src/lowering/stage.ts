import type { SamplerState } from '@tercet/commands';
import {
  childrenOf,
  type DataType,
  type EntryPoint,
  type Expression,
  type FunctionDefinition,
  type Shader,
  type StageValue,
  type Statement,
  scalarCount,
} from '@tercet/shader/internal';
import { ALL, type Expr } from '@tercet/wasm/internal';
import type { TextureSource } from '../texturing/levels.ts';
import { Control } from './control.ts';
import { constantScalars, valuePlace } from './expressions.ts';
import { placeOf } from './places.ts';
import { Inliner } from './statements.ts';
import type { Scalars } from './values/outcomes.ts';

/** One for each binding of the shader. */
export interface StageResources {
  /** The address of each uniform variable. */
  readonly uniforms: readonly Expr[];
  readonly textures: readonly TextureSource[];
  readonly samplers: readonly SamplerState[];
}

export interface LoweredStage<Value = StageValue> {
  readonly outputs: ReadonlyMap<Value, Scalars>;
  /** The mask of the lanes that have discarded their fragment. */
  readonly discarded: Expr;
}

const TAKES_DERIVATIVES = /^(dpd|fwidth|textureSample(Bias|Compare)?$)/;

export function takesDerivatives(definition: FunctionDefinition): boolean {
  const functions = new Set([definition]);
  const visit = (node: Statement | Expression): boolean => {
    if (node.kind === 'call') functions.add(node.callee);
    return (node.kind === 'builtin' && TAKES_DERIVATIVES.test(node.name)) || childrenOf(node).some(visit);
  };
  for (const { body } of functions) if (body.some(visit)) return true;
  return false;
}

/** Lowers the function of an entry point, once the variables of its module are bound. */
export function inlineEntry<Value extends { readonly type: DataType }>(
  inliner: Inliner,
  entry: {
    readonly definition: FunctionDefinition;
    readonly inputs: readonly Value[];
    readonly outputs: readonly Value[];
  },
  input: (value: Value) => Scalars,
): LoweredStage<Value> {
  const inputs = entry.inputs.flatMap(input);
  const args = entry.definition.parameters
    .map(({ type }) => type as DataType)
    .map((type) => valuePlace(inputs.splice(0, scalarCount(type)), type));
  const results = [...inliner.inline(entry.definition, args)];
  return {
    outputs: new Map(entry.outputs.map((output) => [output, results.splice(0, scalarCount(output.type))])),
    discarded: inliner.discarded,
  };
}

/**
 * Builds the graph that computes an entry point's outputs from its inputs, for four invocations. `wanted` is the mask
 * of those whose results are used.
 */
export function lowerStage(
  shader: Shader,
  entry: EntryPoint,
  resources: StageResources,
  input: (value: StageValue) => Scalars,
  wanted: Expr,
): LoweredStage {
  const needsHelpers = takesDerivatives(entry.definition);
  const inliner = new Inliner(new Control(needsHelpers ? ALL : wanted), needsHelpers);
  const { bindings } = inliner;
  for (const [i, { variable, type }] of shader.uniforms.entries()) {
    bindings.set(variable, placeOf({ address: resources.uniforms[i] }, type));
  }
  for (const [i, { variable }] of shader.textures.entries()) bindings.set(variable, resources.textures[i]);
  for (const [i, { variable }] of shader.samplers.entries()) bindings.set(variable, resources.samplers[i]);
  for (const { variable, initial } of shader.privates) {
    inliner.declare(variable, constantScalars(variable.type as DataType, initial));
  }
  return inlineEntry(inliner, entry, input);
}
