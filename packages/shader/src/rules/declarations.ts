import { integerAttribute } from '../check/attributes.ts';
import { takesDerivatives } from '../check/call.ts';
import { countOf, isData, typeName } from '../check/checked-type.ts';
import type { DeclarationRules } from '../check/dialect.ts';
import type { Global } from '../check/module.ts';
import type { Value } from '../check/value.ts';
import { checkCondition } from '../check/variable.ts';
import { fail } from '../errors/shader-error.ts';
import type { Expression } from '../ir/nodes.ts';
import type { DataType } from '../ir/types.ts';
import { childrenOf } from '../ir/usage.ts';
import type * as ast from '../syntax/ast.ts';
import { type Analysis, Effects } from './analysis.ts';
import { readAttributes } from './attributes.ts';
import { functionRules } from './functions.ts';
import { constantValues } from './names.ts';
import { checkUniformLayout } from './uniform-layout.ts';

const FUNCTION_ATTRIBUTES = ['vertex', 'fragment', 'compute', 'workgroup_size', 'must_use', 'diagnostic'];
const MAX_ID = 65535;

const readsNothing = (node: Expression): boolean =>
  node.kind !== 'call' &&
  node.kind !== 'variable' &&
  !(node.kind === 'builtin' && takesDerivatives(node.name)) &&
  (childrenOf(node) as Expression[]).every(readsNothing);

/** Whether a value is known before the shader runs, or would be if every override had a value. */
export const isOverrideExpression = ({ node }: Value): boolean => !node || readsNothing(node);

export function checkAssertion({ context }: Analysis, { condition, at }: ast.Assertion): void {
  const [holds] = constantValues(checkCondition(context, condition), 'an assertion');
  if (!holds) fail('constant', at, 'the assertion is false');
}

export function checkBindingAttributes(analysis: Analysis, declaration: Global): void {
  readAttributes(analysis, declaration.attributes, ['group', 'binding'], 'a variable');
  const numbers = ['group', 'binding'].map((name) => integerAttribute(analysis.context, declaration, name));
  if (numbers.includes(undefined)) fail('attribute', declaration.at, `'${declaration.name}' needs @group and @binding`);
}

function checkDistinctNames(words: readonly ast.Word[]): void {
  const names = new Set<string>();
  for (const { name, at } of words) {
    if (names.has(name)) fail('name', at, `'${name}' is already declared`);
    names.add(name);
  }
}

export function declarationRules(analysis: Analysis): DeclarationRules {
  const { context, profile } = analysis;
  const [moduleScope] = context.scopes;
  /** For each declaration of the module, an `override` with no value that it is or that it uses. */
  const unsetOverrides = new Map<string, ast.Word | undefined>();
  const ids = new Set<number>();

  function checkId(declaration: Global): void {
    readAttributes(analysis, declaration.attributes, ['id'], 'an override');
    const id = integerAttribute(context, declaration, 'id');
    if (id === undefined) return;
    if (id > MAX_ID || ids.has(id)) {
      fail('attribute', declaration.at, `@id(${id}) is ${id > MAX_ID ? `above ${MAX_ID}` : 'used twice'}`);
    }
    ids.add(id);
  }

  return {
    ...functionRules(analysis),

    declaration(declaration) {
      const { kind, at, attributes } = declaration;
      analysis.effects = new Effects();
      analysis.severity = analysis.moduleSeverity;
      if (kind === 'fn') readAttributes(analysis, attributes, FUNCTION_ATTRIBUTES, 'a function');
      else if (kind === 'override') checkId(declaration);
      else if (kind === 'var') {
        const { template } = declaration;
        const space = template && profile.addressSpace(context, template[0], template[1]);
        if (template?.[2]) fail('type', template[2].at, "'var' takes at most 2 template arguments");
        if (space === 'function') fail('type', at, 'var<function> is only allowed in a function');
        if (space === 'private' || space === 'workgroup')
          readAttributes(analysis, attributes, [], `a ${space} variable`);
      } else readAttributes(analysis, attributes, [], `'${kind}'`);
      if (kind === 'struct') checkDistinctNames(declaration.members);
      if (kind === 'const_assert') checkAssertion(analysis, declaration);
    },

    declare({ name, at }, meaning) {
      const { effects } = analysis;
      if (context.scopes.at(-1)?.has(name)) fail('name', at, `'${name}' is already declared`);
      if (context.scopes.length === 1) unsetOverrides.set(name, effects.unsetOverride);
      if (meaning.kind !== 'value') return;
      const { space, type } = meaning.value;
      if (space === 'function') effects.ownStorage += countOf(type);
      if (space === 'private') analysis.privateStorage += countOf(type);
    },

    use({ name, at }, scope, declaredAt) {
      for (const { scope: body, firstContinue = Infinity } of analysis.constructs) {
        if (body === scope && firstContinue < declaredAt) {
          fail('control-flow', at, `a 'continue' skips the declaration of '${name}'`);
        }
      }
      const unset = scope === moduleScope && unsetOverrides.get(name);
      if (unset) analysis.effects.unsetOverride ??= unset.name === name ? { name, at } : unset;
    },

    initializer({ kind, name, at, value: given }, value) {
      const { type } = value;
      if (!given) analysis.spend(value.values?.length ?? 0, at);
      if (kind === 'const') {
        constantValues(value, `the value of '${name}'`);
        return;
      }
      if (kind === 'override' && type.kind !== 'scalar') {
        fail('type', at, `an override must be a scalar, not ${typeName(type)}`);
      }
      if (kind !== 'let' || type.kind !== 'pointer') profile.checkConstructible(type, at, `'${name}'`);
      if (context.scopes.length > 1) analysis.grow(countOf(type), 0, at);
      else if (!isOverrideExpression(value)) {
        fail('constant', value.at, `the value of '${name}' must be known before the shader runs`);
      }
    },

    resource(declaration, type) {
      const { name, at, value, template } = declaration;
      if (!template && (!type || isData(type) || type.kind === 'pointer')) {
        fail('type', at, `'${name}' needs an address space: var<private> or var<uniform>`);
      }
      if (value || !type) fail('type', value?.at ?? at, `'${name}' is bound from outside and cannot have a value`);
      if (template) {
        profile.checkConstructible(type, at, 'a uniform');
        checkUniformLayout(analysis, type as DataType, at);
      }
      checkBindingAttributes(analysis, declaration);
    },
  };
}
