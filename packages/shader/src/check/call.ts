import { fail } from '../errors/shader-error.ts';
import type { BuiltinName, Expression, FunctionDefinition, Statement, Variable } from '../ir/nodes.ts';
import type * as ast from '../syntax/ast.ts';
import { scalarOf } from './checked-type.ts';
import { bitcast, construct } from './construct.ts';
import type { CheckedFunction, Context, Effects } from './context.ts';
import { checkValue } from './expression.ts';
import { operate } from './operation.ts';
import { isPredeclaredType, misused, templateOf } from './resolve-type.ts';
import { isBuiltin } from './signatures.ts';
import { coerce, constantValues, lower, runtime, type Value } from './value.ts';

/** The built-ins that compare neighbouring pixels. */
export const takesDerivatives = (name: string): boolean => /^(?:dpd|fwidth|textureSample(?:Bias)?$)/.test(name);

function noteSampling({ sampled }: Effects, texture?: Variable, sampler?: Variable): void {
  if (texture && sampler) sampled.set(texture, (sampled.get(texture) ?? new Set()).add(sampler));
}

function callBuiltin(context: Context, name: BuiltinName, args: readonly Value[], at: number): Value {
  const derivative = takesDerivatives(name);
  const result = operate(context, name, args, at, !derivative);
  const node = result.node;
  if (derivative && node) {
    context.effects.fragmentOnly ??= { name, at };
    context.noteDerivative();
    if (context.checksUniformity) context.derivatives.set(node, { name, at });
  }
  if (name.startsWith('textureSample') && node?.kind === 'builtin') {
    noteSampling(context.effects, args[0].root, args[1].root);
    const last = args.length - 1;
    if (scalarOf(node.args[last].type) === 'i32') {
      const offset = constantValues(args[last], 'a texel offset');
      if (offset.some((each) => each < -8 || each > 7))
        fail('constant', args[last].at, 'a texel offset must be from -8 to 7');
    }
  }
  return result;
}

/** Adds the effects of a called function to those of its caller. */
function inherit(
  context: Context,
  { definition, effects: callee }: CheckedFunction,
  args: readonly Value[],
  at: number,
): void {
  const { effects } = context;
  const actual = (variable: Variable): Variable | undefined =>
    variable.kind === 'parameter' ? args[definition.parameters.indexOf(variable)].root : variable;
  for (const variable of [...callee.globals, ...definition.parameters]) {
    const root = actual(variable);
    if (root && callee.reads.has(variable)) effects.reads.add(root);
    if (root && callee.writes.has(variable)) effects.writes.add(root);
  }
  for (const variable of callee.globals) effects.globals.add(variable);
  for (const [texture, samplers] of callee.sampled) {
    for (const sampler of samplers) noteSampling(effects, actual(texture), actual(sampler));
    context.spend(samplers.size, at);
  }
  effects.fragmentOnly ??= callee.fragmentOnly;
  context.spend(callee.globals.size, at);
  if (callee.takesDerivatives) context.noteDerivative();
  effects.forks += callee.forks;
  effects.calleeStorage = Math.max(effects.calleeStorage, callee.ownStorage + callee.calleeStorage);
  context.grow(callee.size, callee.depth, at);
}

function callFunction(
  context: Context,
  checked: CheckedFunction,
  { target, args: given }: ast.Call,
): { callee: FunctionDefinition; args: Expression[] } {
  const { definition: callee } = checked;
  const { name, parameters } = callee;
  const { at } = target;
  templateOf(target);
  if (checked.isEntryPoint) fail('stage', at, `'${name}' is an entry point and cannot be called`);
  if (given.length !== parameters.length) {
    const count = `${parameters.length} argument${parameters.length === 1 ? '' : 's'}`;
    fail('type', at, `'${name}' takes ${count}, not ${given.length}`);
  }
  const args = parameters.map((each, i) =>
    coerce(checkValue(context, given[i]), each.type, `'${each.name}' of '${name}'`),
  );
  context.rules?.checkAliasing(checked, args);
  inherit(context, checked, args, at);
  return { callee, args: args.map(lower) };
}

export function checkCall(context: Context, call: ast.Call): Value {
  const { target, at } = call;
  const { name } = target;
  const meaning = context.lookUp(target);
  if (meaning?.kind === 'function') {
    const type = meaning.function.definition.result ?? fail('type', at, `'${name}' returns no value`);
    return runtime({ kind: 'call', type, ...callFunction(context, meaning.function, call) }, at);
  }
  const checkArguments = (): Value[] => call.args.map((arg) => checkValue(context, arg));
  if (!meaning && isBuiltin(name)) {
    templateOf(target);
    return callBuiltin(context, name, checkArguments(), at);
  }
  if (meaning ? meaning.kind === 'type' : isPredeclaredType(name)) return construct(context, target, checkArguments());
  if (!meaning && name === 'bitcast') return bitcast(context, target, checkArguments());
  misused(context, target, 'function');
}

export function checkCallStatement(context: Context, call: ast.Call): Statement {
  const meaning = context.lookUp(call.target);
  if (meaning?.kind === 'function' && !meaning.function.mustUse) {
    return { kind: 'call', ...callFunction(context, meaning.function, call) };
  }
  checkCall(context, call);
  fail('type', call.at, `the result of '${call.target.name}' must be used`);
}
