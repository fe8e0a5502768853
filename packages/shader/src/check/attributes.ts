import { fail, unsupported } from '../errors/shader-error.ts';
import type * as ast from '../syntax/ast.ts';
import type { Context } from './context.ts';
import { constantInteger } from './resolve-type.ts';

export type Attributes = Partial<Record<string, ast.Attribute>>;

/** The least and the most arguments of each attribute. */
const ARGUMENTS = new Map<string, readonly [number, number]>([
  ...['align', 'binding', 'builtin', 'group', 'id', 'location', 'size'].map((name) => [name, [1, 1]] as const),
  ...['fragment', 'invariant', 'must_use', 'vertex'].map((name) => [name, [0, 0]] as const),
  ['interpolate', [1, 2]],
  ['diagnostic', [2, 2]],
]);

/** Checks the form of a list of attributes, and returns them by name. */
export function readAttributes(list: readonly ast.Attribute[], allowed: readonly string[], place: string): Attributes {
  const found: Attributes = {};
  for (const attribute of list) {
    const { name, at, args, words } = attribute;
    if (['compute', 'workgroup_size', 'blend_src'].includes(name)) unsupported(at, `@${name}`);
    const [least, most] = ARGUMENTS.get(name) ?? fail('attribute', at, `there is no attribute @${name}`);
    const count = args.length + words.length;
    if (!allowed.includes(name)) fail('attribute', at, `@${name} does not apply to ${place}`);
    if (found[name] && name !== 'diagnostic') fail('attribute', at, `@${name} is given twice`);
    if (count < least || count > most) fail('attribute', at, `@${name} cannot take ${count} arguments`);
    found[name] = attribute;
  }
  return found;
}

export function integerArgument(context: Context, attribute: ast.Attribute | undefined, least = 0): number | undefined {
  return attribute && constantInteger(context, attribute.args[0], `@${attribute.name}`, least);
}

/** Applies the diagnostic filters in a list to what is checked next. Only errors are ever reported. */
export function applyDiagnostics(context: Context, list: readonly ast.Attribute[], directives = false): void {
  const severities = new Map<string, string>();
  for (const { name, words } of list) {
    if (name !== 'diagnostic') continue;
    const [severity, rule] = words;
    if (!['error', 'warning', 'info', 'off'].includes(severity.name)) {
      fail('attribute', severity.at, 'expected a severity: error, warning, info or off');
    }
    const earlier = severities.get(rule.name);
    if (earlier && !(directives && earlier === severity.name)) {
      fail('attribute', rule.at, `'${rule.name}' already has a severity`);
    }
    severities.set(rule.name, severity.name);
    if (rule.name === 'derivative_uniformity') context.checksUniformity = severity.name === 'error';
  }
}

/** Runs `check` under the attributes of a statement or a block. */
export function filtered<Result>(
  context: Context,
  { attributes }: Partial<ast.Attributed>,
  check: () => Result,
): Result {
  if (!attributes?.length) return check();
  const outer = context.checksUniformity;
  readAttributes(attributes, ['diagnostic'], 'a statement');
  applyDiagnostics(context, attributes);
  const result = check();
  context.checksUniformity = outer;
  return result;
}
