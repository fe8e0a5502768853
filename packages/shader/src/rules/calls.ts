import { takesDerivatives } from '../check/call.ts';
import { scalarOf } from '../check/checked-type.ts';
import type { CallRules } from '../check/dialect.ts';
import { checkExpression } from '../check/expression.ts';
import { isPredeclaredType } from '../check/resolve-type.ts';
import type { Value } from '../check/value.ts';
import { fail } from '../errors/shader-error.ts';
import type { FunctionDefinition, Variable } from '../ir/nodes.ts';
import type { Analysis, AnalyzedFunction, Effects } from './analysis.ts';
import { constantValues, misused, templateOf } from './names.ts';
import { checkConstantArguments } from './operands.ts';

/** WGSL's alias analysis: a callee must not reach memory by two names if it writes through either. */
function checkAliasing(
  { name, parameters }: FunctionDefinition,
  { reads, writes }: Effects,
  args: readonly Value[],
): void {
  const used = (variable: Variable): boolean => reads.has(variable) || writes.has(variable);
  args.forEach(({ type, root, at }, i) => {
    if (type.kind !== 'pointer' || !root) return;
    const parameter = parameters[i];
    const others = parameters.filter((_, j) => j < i && args[j].root === root);
    const conflicts = (other: Variable): boolean =>
      writes.has(parameter) ? used(other) : used(parameter) && writes.has(other);
    if ([root, ...others].some(conflicts)) {
      fail('aliasing', at, `'${name}' would reach '${root.name}' by two names and write to it`);
    }
  });
}

/** Adds the effects of a called function to those of its caller. */
function inherit(
  analysis: Analysis,
  { parameters }: FunctionDefinition,
  callee: Effects,
  args: readonly Value[],
  at: number,
): void {
  const { effects } = analysis;
  const note = (variable: Variable, root?: Variable): void => {
    if (root && callee.reads.has(variable)) effects.reads.add(root);
    if (root && callee.writes.has(variable)) effects.writes.add(root);
  };
  for (const variable of callee.globals) {
    note(variable, variable);
    effects.globals.add(variable);
  }
  for (const [i, parameter] of parameters.entries()) note(parameter, args[i].root);
  effects.fragmentOnly ??= callee.fragmentOnly;
  effects.computeOnly ??= callee.computeOnly;
  analysis.spend(callee.globals.size, at);
  if (callee.needsUniformity) analysis.noteCollectiveCall();
  effects.forks += callee.forks;
  effects.calleeStorage = Math.max(effects.calleeStorage, callee.ownStorage + callee.calleeStorage);
  analysis.grow(callee.size, callee.depth, at);
}

export function callRules(analysis: Analysis): CallRules {
  const { context, functions } = analysis;
  return {
    callee(call, used) {
      const { target, args, at } = call;
      const { name } = target;
      const meaning = context.lookUp(target);
      const { declaration, mustUse = true } = (meaning?.kind === 'function' && functions.get(meaning.definition)) || {};
      if (!used && mustUse) {
        checkExpression(context, call);
        fail('type', at, `the result of '${name}' must be used`);
      }
      if (declaration) {
        const { length } = declaration.parameters;
        if (used && !declaration.result) fail('type', at, `'${name}' returns no value`);
        templateOf(target);
        if (context.entryPoints.has(declaration)) fail('stage', at, `'${name}' is an entry point and cannot be called`);
        if (args.length !== length)
          fail('type', at, `'${name}' takes ${length} argument${length === 1 ? '' : 's'}, not ${args.length}`);
      } else if (!meaning && context.builtins.has(name)) templateOf(target);
      else if (meaning ? meaning.kind !== 'type' : !isPredeclaredType(name)) misused(analysis, target, 'function');
    },

    call(callee, args, at) {
      const { effects } = functions.get(callee) as AnalyzedFunction;
      checkAliasing(callee, effects, args);
      inherit(analysis, callee, effects, args, at);
    },

    operands(name, args, at) {
      if (!context.skipsEvaluation && args.length > 0) checkConstantArguments(name, args, at);
    },

    builtin(name, args, { node, at }) {
      if (node?.kind !== 'builtin') return;
      if (takesDerivatives(name)) {
        const { severity } = analysis;
        analysis.effects.fragmentOnly ??= { name, at };
        analysis.noteCollectiveCall();
        const reported = severity === 'error' || (severity !== 'off' && analysis.profile.report);
        if (reported) analysis.collectiveCalls.set(node, { name, at, severity });
      }
      const last = args[args.length - 1];
      if (
        /^texture(?:Sample|Gather)/.test(name) &&
        last.type.kind === 'vector' &&
        scalarOf(node.args[args.length - 1].type) === 'i32'
      ) {
        const offset = constantValues(last, 'a texel offset');
        if (offset.some((each) => each < -8 || each > 7))
          fail('constant', last.at, 'a texel offset must be from -8 to 7');
      }
    },
  };
}
