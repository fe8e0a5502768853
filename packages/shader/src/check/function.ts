import type { EntryPoint } from '../ir/shader.ts';
import type { DataType, Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import type { Context, Scope } from './context.ts';
import { resolveType } from './resolve-type.ts';
import { stageOf, stageValues } from './stage-io.ts';
import { checkBlock } from './statement.ts';
import { declareVariable } from './variable.ts';

export function checkFunction(context: Context, declaration: ast.FunctionDeclaration & ast.Attributed): void {
  const { name, parameters: fields } = declaration;
  const types = fields.map(({ type }) => resolveType(context, type) as Type);
  const results = declaration.result ? [declaration.result] : [];
  const [result] = results.map(({ type }) => resolveType(context, type) as DataType);
  context.rules?.signature(declaration, types, result);

  const scope: Scope = new Map();
  const sampled = new Map();
  context.scopes.push(scope);
  const parameters = fields.map((field, i) => declareVariable(context, field, 'parameter', types[i]));
  context.scopes.pop();
  context.result = result;
  context.sampled = sampled;
  const definition = { name, parameters, result, body: checkBlock(context, declaration.body, scope) };
  context.rules?.body(declaration, definition);

  const stage = stageOf(declaration) as EntryPoint['stage'] | undefined;
  if (stage) {
    const inputs = stageValues(context, fields, types);
    const outputs = stageValues(context, results, [result]);
    context.entryPoints.set(declaration, [{ name, stage, inputs, outputs, definition }, sampled]);
  }
  context.declare(declaration, { kind: 'function', definition, sampled });
}
