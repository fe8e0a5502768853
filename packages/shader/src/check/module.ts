import type { Variable } from '../ir/nodes.ts';
import type { Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { integerAttribute } from './attributes.ts';
import type { Context } from './context.ts';
import { checkFunction } from './function.ts';
import { addressSpaceOf, resolveType } from './resolve-type.ts';
import { checkStruct } from './struct.ts';
import { declareConstant, declareVariable, initialValue } from './variable.ts';

export type Global = ast.ValueDeclaration & ast.Attributed;

export function bindVariable(context: Context, declaration: Global, variable: Variable): void {
  const [group, binding] = ['group', 'binding'].map((name) => integerAttribute(context, declaration, name) as number);
  context.bindings.set(declaration, { name: variable.name, group, binding, variable });
}

function checkGlobal(context: Context, declaration: Global): void {
  const space = addressSpaceOf(declaration);
  if (space === 'private') {
    // An initialiser has no values while it waits for an `override`, and is then never run.
    const { type, at, values = context.zero(type, at).values } = initialValue(context, declaration);
    const variable = declareVariable(context, declaration, space, type as Type);
    context.privates.push({ variable, initial: values as number[] });
  } else {
    const type = declaration.type && (resolveType(context, declaration.type) as Type);
    context.rules?.resource(declaration, type);
    bindVariable(
      context,
      declaration,
      declareVariable(context, declaration, space ? 'uniform' : 'handle', type as Type),
    );
  }
}

/** Checks declarations that are in the order of their dependencies. What they declare is left in `context`. */
export function checkDeclarations(context: Context, declarations: Iterable<ast.Declaration>): void {
  for (const declaration of declarations) {
    context.rules?.declaration(declaration);
    if (context.extension?.declaration(declaration)) continue;
    if (declaration.kind === 'fn') checkFunction(context, declaration);
    else if (declaration.kind === 'var') checkGlobal(context, declaration);
    else if (declaration.kind === 'const') declareConstant(context, declaration);
    else if (declaration.kind === 'struct') {
      context.declare(declaration, { kind: 'type', type: checkStruct(context, declaration) });
    } else if (declaration.kind === 'alias') {
      context.declare(declaration, { kind: 'type', type: resolveType(context, declaration.type) });
    }
  }
}
