import { fail } from '../errors/shader-error.ts';
import { blockBehavior, NEXT } from '../ir/behavior.ts';
import type { FunctionDefinition } from '../ir/nodes.ts';
import type { EntryPoint } from '../ir/shader.ts';
import type { Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { applyDiagnostics, readAttributes } from './attributes.ts';
import type { Context, Scope } from './context.ts';
import { MAX_PARAMETERS } from './limits.ts';
import { resolveDataType, resolveType } from './resolve-type.ts';
import { stageValues } from './stage-io.ts';
import { checkBlock } from './statement.ts';
import { declareVariable } from './variable.ts';

export function checkFunction(
  context: Context,
  declaration: ast.FunctionDeclaration & ast.Attributed,
): { definition: FunctionDefinition; entryPoint?: EntryPoint } {
  const { name, at, parameters: fields } = declaration;
  const attributes = readAttributes(
    declaration.attributes,
    ['vertex', 'fragment', 'must_use', 'diagnostic'],
    'a function',
  );
  const stage = attributes.vertex ? 'vertex' : attributes.fragment && 'fragment';
  const types = fields.map(({ type }) => resolveType(context, type) as Type);
  const results = declaration.result ? [declaration.result] : [];
  const [result] = results.map(({ type }) => resolveDataType(context, type, 'the result of a function'));
  if (attributes.vertex && attributes.fragment)
    fail('attribute', attributes.fragment.at, 'a function has only one stage');
  if (attributes.must_use && !result) fail('attribute', attributes.must_use.at, '@must_use needs a result');
  if (fields.length > MAX_PARAMETERS) fail('limit', at, `'${name}' has more than ${MAX_PARAMETERS} parameters`);
  if (!stage) {
    for (const field of [...fields, ...results])
      readAttributes(field.attributes, [], 'a function that is no entry point');
  }
  const inputs = stage ? stageValues(context, fields, types, `${stage} input`) : [];
  const outputs = stage ? stageValues(context, results, [result], `${stage} output`) : [];
  if (stage === 'vertex' && !outputs.some(({ builtin }) => builtin === 'position')) {
    fail('stage', at, 'a vertex shader must return @builtin(position)');
  }

  const scope: Scope = new Map();
  context.scopes.push(scope);
  const parameters = fields.map((field, i) => declareVariable(context, field, 'parameter', types[i]));
  context.scopes.pop();
  const outer = context.checksUniformity;
  applyDiagnostics(context, declaration.attributes);
  context.result = result;
  const body = checkBlock(context, declaration.body, scope);
  context.checksUniformity = outer;
  if (result && blockBehavior(body) & NEXT) fail('control-flow', at, `'${name}' can end without returning a value`);

  const { effects } = context;
  if (stage === 'vertex' && effects.fragmentOnly) {
    fail('stage', effects.fragmentOnly.at, `the vertex shader '${name}' cannot use '${effects.fragmentOnly.name}'`);
  }
  if (stage && effects.unsetOverride)
    fail('override', effects.unsetOverride.at, `the override '${effects.unsetOverride.name}' needs a value`);
  const definition = { name, parameters, result, body };
  const checked = { definition, effects, mustUse: !!attributes.must_use, isEntryPoint: !!stage };
  context.declare(declaration, { kind: 'function', function: checked });
  return { definition, entryPoint: stage && { name, stage, inputs, outputs, definition } };
}
