import type { AnyBuiltinName, Expression, FunctionDefinition, Statement, Variable } from '../ir/nodes.ts';
import type { Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { construct } from './construct.ts';
import type { CheckedFunction, Context } from './context.ts';
import { checkValue } from './expression.ts';
import { operate } from './operation.ts';
import { coerce, lower, runtime, type Value } from './value.ts';

/** The built-ins that compare neighbouring pixels. */
export const takesDerivatives = (name: string): boolean => /^(?:dpd|fwidth|textureSample(?:Bias|Compare)?$)/.test(name);

function noteSampling({ sampled }: Context, texture?: Variable, sampler?: Variable): void {
  if (texture && sampler) sampled.set(texture, (sampled.get(texture) ?? new Set()).add(sampler));
}

export function callBuiltin(context: Context, name: AnyBuiltinName, args: readonly Value[], at: number): Value {
  const result = operate(context, name, args, at, args.length > 0 && !takesDerivatives(name));
  const sampler = args.findIndex(({ type }) => type.kind === 'sampler');
  noteSampling(context, args[sampler - 1]?.root, args[sampler]?.root);
  context.rules?.builtin(name, args, result);
  return result;
}

function callFunction(
  context: Context,
  { definition: callee, sampled }: CheckedFunction,
  { args: given, at }: ast.Call,
): { callee: FunctionDefinition; args: Expression[] } {
  const { name, parameters } = callee;
  const args = parameters.map((each, i) =>
    coerce(checkValue(context, given[i]), each.type, `'${each.name}' of '${name}'`),
  );
  context.rules?.call(callee, args, at);
  const actual = (variable: Variable): Variable | undefined => args[parameters.indexOf(variable)]?.root ?? variable;
  for (const [texture, samplers] of sampled) {
    for (const sampler of samplers) noteSampling(context, actual(texture), actual(sampler));
    context.rules?.spend(samplers.size, at);
  }
  return { callee, args: args.map(lower) };
}

export function checkCall(context: Context, call: ast.Call): Value {
  const { target, at } = call;
  const meaning = context.lookUp(target);
  context.rules?.callee(call, true);
  if (meaning?.kind === 'function') {
    const type = meaning.definition.result as Type;
    return runtime({ kind: 'call', type, ...callFunction(context, meaning, call) }, at);
  }
  const args = call.args.map((arg) => checkValue(context, arg));
  const isBuiltin = !meaning && context.builtins.has(target.name);
  return isBuiltin ? callBuiltin(context, target.name as AnyBuiltinName, args, at) : construct(context, target, args);
}

export function checkCallStatement(context: Context, call: ast.Call): Statement {
  context.rules?.callee(call, false);
  return { kind: 'call', ...callFunction(context, context.lookUp(call.target) as CheckedFunction, call) };
}
