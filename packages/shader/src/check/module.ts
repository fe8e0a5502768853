import { fail } from '../errors/shader-error.ts';
import { sizeOf } from '../ir/layout.ts';
import type { FunctionDefinition, PrivateVariable, Variable } from '../ir/nodes.ts';
import type { EntryPoint, ResourceBinding, Shader } from '../ir/shader.ts';
import type { DataType, Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { applyDiagnostics, integerArgument, readAttributes } from './attributes.ts';
import { isData } from './checked-type.ts';
import { type Context, type Effects, newEffects } from './context.ts';
import { checkFunction } from './function.ts';
import { dependencyOrder } from './order.ts';
import { checkOverride, type Overrides } from './override.ts';
import { addressSpace, dataType, resolveType } from './resolve-type.ts';
import { checkStruct } from './struct.ts';
import { checkAssertion, declareConstant, declareVariable, initialValue, valuesBeforeRunning } from './variable.ts';

type Global = ast.ValueDeclaration & ast.Attributed;
export type Reflection = Omit<Shader, 'source' | 'explicitSource' | 'file' | 'overrides'>;

function checkPrivate(context: Context, declaration: Global): PrivateVariable {
  const { name, at } = declaration;
  readAttributes(declaration.attributes, [], 'a private variable');
  const value = initialValue(context, declaration);
  const type = dataType(value.type, at, `'${name}'`);
  const initial = valuesBeforeRunning(context, value, name);
  return { variable: declareVariable(context, declaration, 'private', type), initial: initial as number[] };
}

function checkResource(context: Context, declaration: Global, kind: 'uniform' | 'handle'): ResourceBinding {
  const { name, at, value } = declaration;
  const type = declaration.type && (resolveType(context, declaration.type) as Type);
  if (kind === 'handle' && (!type || isData(type) || type.kind === 'pointer')) {
    fail('type', at, `'${name}' needs an address space: var<private> or var<uniform>`);
  }
  if (value || !type) fail('type', value?.at ?? at, `'${name}' is bound from outside and cannot have a value`);
  if (kind === 'uniform') context.rules?.checkUniformLayout(context, dataType(type, at, 'a uniform'), at);
  const attributes = readAttributes(declaration.attributes, ['group', 'binding'], 'a variable');
  const group = integerArgument(context, attributes.group);
  const binding = integerArgument(context, attributes.binding);
  if (group === undefined || binding === undefined) fail('attribute', at, `'${name}' needs @group and @binding`);
  return { name, group, binding, variable: declareVariable(context, declaration, kind, type) };
}

/** Checks every declaration, and lists what backends need to know in source order. */
export function checkModule(context: Context, module: ast.Module, overrides: Overrides): Reflection {
  const entryPoints = new Map<ast.Declaration, EntryPoint>();
  const privates: PrivateVariable[] = [];
  const resources = new Map<Variable, ResourceBinding>();
  const declared = new Map<ast.Declaration, ResourceBinding>();
  const functions = new Map<FunctionDefinition, number>();
  const used: Effects[] = [];

  const checkVariable = (declaration: ast.Declaration & Global): void => {
    const { template } = declaration;
    const space = template && addressSpace(context, template[0], template[1]);
    if (space === 'function') fail('type', declaration.at, 'var<function> is only allowed in a function');
    if (space === 'private') privates.push(checkPrivate(context, declaration));
    else {
      const resource = checkResource(context, declaration, space ?? 'handle');
      resources.set(resource.variable, resource);
      declared.set(declaration, resource);
    }
  };

  readAttributes(module.diagnostics, ['diagnostic'], 'a module');
  applyDiagnostics(context, module.diagnostics, true);
  for (const declaration of dependencyOrder(module.declarations)) {
    context.effects = newEffects();
    if (declaration.kind === 'fn') {
      const { definition, entryPoint } = checkFunction(context, declaration);
      functions.set(definition, declaration.at);
      if (!entryPoint) continue;
      context.rules?.checkDistinctBindings(context.effects, resources, declaration);
      entryPoints.set(declaration, entryPoint);
      used.push(context.effects);
    } else if (declaration.kind === 'var') checkVariable(declaration);
    else if (declaration.kind === 'override') checkOverride(context, declaration, overrides);
    else {
      readAttributes(declaration.attributes, [], `'${declaration.kind}'`);
      if (declaration.kind === 'const_assert') checkAssertion(context, declaration);
      else if (declaration.kind === 'struct')
        context.declare(declaration, { kind: 'type', type: checkStruct(context, declaration) });
      else if (declaration.kind === 'alias')
        context.declare(declaration, { kind: 'type', type: resolveType(context, declaration.type) });
      else declareConstant(context, declaration);
    }
  }
  const entries = module.declarations.flatMap((each) => entryPoints.get(each) ?? []);
  if (context.derivesInBranch && context.derivatives.size > 0)
    context.rules?.checkUniformity(context, functions, entries);
  const bindings = module.declarations.flatMap((each) => declared.get(each) ?? []);
  return { entryPoints: entries, privates, ...reflectBindings(bindings, used) };
}

function reflectBindings(
  bindings: readonly ResourceBinding[],
  used: readonly Effects[],
): Pick<Shader, 'uniforms' | 'textures' | 'samplers'> {
  const samplers = bindings.filter(({ variable }) => variable.type.kind === 'sampler');
  const indices = new Map(samplers.map(({ variable }, i) => [variable, i]));
  const paired = new Map<Variable, Set<number>>();
  for (const [texture, variables] of used.flatMap(({ sampled }) => [...sampled])) {
    const found = paired.get(texture) ?? new Set();
    for (const variable of variables) found.add(indices.get(variable) ?? 0);
    paired.set(texture, found);
  }
  const textures = bindings
    .filter(({ variable }) => variable.type.kind === 'texture')
    .map((texture) => ({ ...texture, samplers: [...(paired.get(texture.variable) ?? [])].sort((a, b) => a - b) }));
  const uniforms = bindings
    .filter(({ variable }) => variable.kind === 'uniform')
    .map((uniform) => {
      const type = uniform.variable.type as DataType;
      return { ...uniform, type, size: sizeOf(type) };
    });
  return { uniforms, textures, samplers };
}
