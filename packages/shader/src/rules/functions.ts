/** The rules on the declaration of a function. */
import { attributeOf } from '../check/attributes.ts';
import type { DeclarationRules } from '../check/dialect.ts';
import { stageOf } from '../check/stage-io.ts';
import { fail } from '../errors/shader-error.ts';
import { blockBehavior, NEXT } from '../ir/behavior.ts';
import type { Variable } from '../ir/nodes.ts';
import type { Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import type { Analysis } from './analysis.ts';
import { applyDiagnostics, readAttributes } from './attributes.ts';
import { MAX_PARAMETERS } from './limits.ts';
import { checkInterface } from './stage-io.ts';

function checkDistinctBindings({ context, effects }: Analysis, entry: ast.Word): void {
  const slots = new Map<Variable, string>();
  for (const { variable, group, binding } of context.bindings.values()) {
    if (effects.globals.has(variable)) slots.set(variable, `@group(${group}) @binding(${binding})`);
  }
  const taken = new Map<string, string>();
  for (const variable of effects.globals) {
    const slot = slots.get(variable);
    if (!slot) continue;
    const other = taken.get(slot);
    if (other) fail('stage', entry.at, `'${entry.name}' uses '${other}' and '${variable.name}', which share ${slot}`);
    taken.set(slot, variable.name);
  }
}

export const functionRules = (analysis: Analysis): Pick<DeclarationRules, 'signature' | 'body'> => ({
  signature(declaration, types, result) {
    const { name, at, parameters } = declaration;
    const stage = stageOf(declaration);
    const results = declaration.result ? [declaration.result] : [];
    if (result) analysis.profile.checkConstructible(result, results[0].type.at, 'the result of a function');
    const [, second] = ['vertex', 'fragment', 'compute'].flatMap((each) => attributeOf(declaration, each) ?? []);
    if (second) fail('attribute', second.at, 'a function has only one stage');
    const mustUse = attributeOf(declaration, 'must_use');
    if (mustUse && !result) fail('attribute', mustUse.at, '@must_use needs a result');
    if (parameters.length > MAX_PARAMETERS) fail('limit', at, `'${name}' has more than ${MAX_PARAMETERS} parameters`);
    if (stage) {
      checkInterface(analysis, parameters, types, `${stage} input`);
      const outputs = checkInterface(analysis, results, [result as Type], `${stage} output`);
      if (stage === 'vertex' && !outputs.has('@builtin(position)')) {
        fail('stage', at, 'a vertex shader must return @builtin(position)');
      }
    } else {
      for (const { attributes } of [...parameters, ...results]) {
        readAttributes(analysis, attributes, [], 'a function that is no entry point');
      }
    }
    applyDiagnostics(analysis, declaration.attributes);
  },

  body(declaration, definition) {
    const { name, at } = declaration;
    const { effects, profile } = analysis;
    if (definition.result && blockBehavior(definition.body) & NEXT) {
      fail('control-flow', at, `'${name}' can end without returning a value`);
    }
    analysis.functions.set(definition, { declaration, effects, mustUse: !!attributeOf(declaration, 'must_use') });
    const stage = stageOf(declaration);
    if (!stage) return;
    const foreign = (stage !== 'fragment' && effects.fragmentOnly) || (stage !== 'compute' && effects.computeOnly);
    if (foreign) fail('stage', foreign.at, `the ${stage} shader '${name}' cannot use '${foreign.name}'`);
    const unset = !profile.defersOverrides && effects.unsetOverride;
    if (unset) fail('override', unset.at, `the override '${unset.name}' needs a value`);
    analysis.spend(analysis.context.bindings.size, at);
    checkDistinctBindings(analysis, declaration);
  },
});
