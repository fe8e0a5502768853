/** The declarations, statements and expressions that only WebGPU has. */
import { attributeOf } from '../check/attributes.ts';
import { callBuiltin } from '../check/call.ts';
import { isInteger, type Scalar, scalarOf } from '../check/checked-type.ts';
import { exactly } from '../check/constant.ts';
import type { Extension } from '../check/dialect.ts';
import { checkValue } from '../check/expression.ts';
import { bindVariable, type Global } from '../check/module.ts';
import { addressSpaceOf, resolveType } from '../check/resolve-type.ts';
import { declareVariable, initialValue } from '../check/variable.ts';
import { fail } from '../errors/shader-error.ts';
import type { OverrideDeclaration, StageVariable } from '../ir/module.ts';
import type { Expression, Statement, WebGpuBuiltinName } from '../ir/nodes.ts';
import type { StageValue } from '../ir/shader.ts';
import type { ScalarKind, Type } from '../ir/types.ts';
import { rareExpression } from '../rare/expressions.ts';
import { declareOverride, overrideKey } from '../rare/override.ts';
import type { Analysis } from '../rules/analysis.ts';
import { checkBindingAttributes } from '../rules/declarations.ts';
import { templateOf } from '../rules/names.ts';
import type * as ast from '../syntax/ast.ts';
import { hasNoResult } from './builtins.ts';
import { declareImmediate, isImmediate } from './immediates.ts';
import { checkStorable } from './traits.ts';
import { resolveWebGpuType, storageAccess } from './types.ts';
import { type WorkgroupSize, workgroupSizeOf } from './workgroup-size.ts';

/** The values of overrides, as a pipeline gives them. */
export type Constants = Readonly<Record<string, number>>;

export class WebGpuExtension implements Extension {
  readonly overrides = new Map<ast.Word, OverrideDeclaration>();
  readonly workgroupSizes = new Map<ast.Word, WorkgroupSize>();
  readonly #analysis: Analysis;
  readonly #constants?: Constants;

  /** Without `constants`, every override is left open, and what depends on one is typed but not evaluated. */
  constructor(analysis: Analysis, constants?: Constants) {
    this.#analysis = analysis;
    this.#constants = constants;
  }

  declaration(declaration: ast.Declaration): true | undefined {
    const { context } = this.#analysis;
    if (declaration.kind === 'fn') this.workgroupSizes.set(declaration, workgroupSizeOf(context, declaration));
    if (declaration.kind === 'override') this.#override(declaration);
    if (declaration.kind === 'var' && isImmediate(declaration.template?.[0])) {
      declareImmediate(this.#analysis, declaration);
      return true;
    }
    const space = declaration.kind === 'var' && addressSpaceOf(declaration);
    if (space !== 'storage' && space !== 'workgroup') return undefined;
    this.#variable(declaration as Global, space);
    return true;
  }

  #variable(declaration: Global, space: 'storage' | 'workgroup'): void {
    const { context } = this.#analysis;
    const { at, value, template } = declaration;
    if (value || !declaration.type) fail('type', value?.at ?? at, `a ${space} variable cannot have an initial value`);
    const access = space === 'storage' ? storageAccess(context, template?.[1]) : undefined;
    const type = resolveType(context, declaration.type) as Type;
    checkStorable(this.#analysis, type, declaration.type.at, space, access);
    const variable = declareVariable(context, declaration, space, type, undefined, access);
    if (space === 'workgroup') return;
    checkBindingAttributes(this.#analysis, declaration);
    bindVariable(context, declaration, variable);
  }

  #override(declaration: Global): void {
    const { context, effects } = this.#analysis;
    const { name, at } = declaration;
    const constants = this.#constants;
    const key = overrideKey(context, declaration);
    const given = constants && Object.hasOwn(constants, key) ? constants[key] : undefined;
    context.skipsEvaluation = given !== undefined;
    const initial = initialValue(context, declaration);
    context.skipsEvaluation = false;
    const type = scalarOf(initial.type) as ScalarKind;
    this.overrides.set(declaration, { name, key, type, hasDefault: !!declaration.value });
    if (!constants) effects.unsetOverride = declaration;
    else if (given === undefined && !declaration.value) fail('override', at, `the override '${name}' needs a value`);
    declareOverride(
      this.#analysis,
      declaration,
      initial,
      given === undefined ? initial.values : [fromConstant(given, type, at)],
    );
  }

  statement(statement: ast.Statement): Statement | undefined {
    const { context, collectiveCalls } = this.#analysis;
    const name = this.#builtinCalledBy(statement);
    if (statement.kind !== 'call' || !name || !(hasNoResult(name) || name.startsWith('atomic'))) return undefined;
    templateOf(statement.target);
    const args = statement.args.map((arg) => checkValue(context, arg));
    const value = callBuiltin(context, name, args, statement.at).node as Extract<Expression, { kind: 'builtin' }>;
    if (!hasNoResult(name)) return { kind: 'evaluate', value };
    const effect: Statement = { kind: 'effect', name, args: value.args };
    const collective = collectiveCalls.get(value);
    if (collective) collectiveCalls.set(effect, collective);
    return effect;
  }

  expression(expression: ast.Expression): ReturnType<Extension['expression']> {
    const name = this.#builtinCalledBy(expression);
    if (name && hasNoResult(name)) fail('type', expression.at, `'${name}' returns no value`);
    return rareExpression(this.#analysis.context, expression);
  }

  #builtinCalledBy(node: ast.Statement | ast.Expression): WebGpuBuiltinName | undefined {
    const { context } = this.#analysis;
    const isBuiltin = node.kind === 'call' && !context.lookUp(node.target) && context.builtins.has(node.target.name);
    return isBuiltin ? (node.target.name as WebGpuBuiltinName) : undefined;
  }

  type(name: ast.Name): ReturnType<typeof resolveWebGpuType> {
    return resolveWebGpuType(this.#analysis, name);
  }

  stageValue(value: StageValue, field: ast.Field): StageValue & StageVariable {
    const [kind, sampling] = attributeOf(field, 'interpolate')?.words.map(({ name }) => name) ?? [];
    const isDefault = sampling !== 'centroid' && sampling !== 'sample' && sampling !== 'either';
    return { ...value, ...(kind === 'linear' && { linear: true }), ...(!isDefault && { sampling }) };
  }
}

/** Converts as Web IDL does with `[EnforceRange]`: an integer is truncated, and must then fit. */
function fromConstant(value: number, scalar: Scalar, at: number): number {
  if (!Number.isFinite(value)) fail('override', at, `an override cannot be ${value}`);
  if (scalar === 'bool') return Number(value !== 0);
  return Number(exactly(isInteger(scalar) ? Math.trunc(value) : Math.fround(value), scalar, at));
}
