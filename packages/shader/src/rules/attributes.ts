import { fail, unsupported } from '../errors/shader-error.ts';
import type * as ast from '../syntax/ast.ts';
import type { Analysis, Severity } from './analysis.ts';

export type Attributes = Partial<Record<string, ast.Attribute>>;

/** Checks the form of a list of attributes, and returns them by name. */
export function readAttributes(
  { profile }: Analysis,
  list: readonly ast.Attribute[],
  allowed: readonly string[],
  place: string,
): Attributes {
  const found: Attributes = {};
  for (const attribute of list) {
    const { name, at, args, words } = attribute;
    const counts = profile.attributes.get(name);
    if (!counts && ['compute', 'workgroup_size', 'blend_src'].includes(name)) unsupported(at, `@${name}`);
    const [least, most] = counts ?? fail('attribute', at, `there is no attribute @${name}`);
    const count = args.length + words.length;
    if (!allowed.includes(name)) fail('attribute', at, `@${name} does not apply to ${place}`);
    if (found[name] && name !== 'diagnostic') fail('attribute', at, `@${name} is given twice`);
    if (count < least || count > most) fail('attribute', at, `@${name} cannot take ${count} arguments`);
    found[name] = attribute;
  }
  return found;
}

/** Applies the diagnostic filters in a list to what is checked next. Only `directives` may repeat themselves. */
export function applyDiagnostics(analysis: Analysis, list: readonly ast.Attribute[], directives = false): void {
  const severities = new Map<string, string>();
  for (const { name, words } of list) {
    if (name !== 'diagnostic') continue;
    const [severity, rule] = words;
    // The filters of a switch are applied again for each clause.
    analysis.spend(8, rule.at);
    if (!['error', 'warning', 'info', 'off'].includes(severity.name)) {
      fail('attribute', severity.at, 'expected a severity: error, warning, info or off');
    }
    const earlier = severities.get(rule.name);
    if (earlier && !(directives && earlier === severity.name)) {
      fail('attribute', rule.at, `'${rule.name}' already has a severity`);
    }
    severities.set(rule.name, severity.name);
    if (rule.name === 'derivative_uniformity') analysis.severity = severity.name as Severity;
    else if (!rule.name.includes('.')) analysis.profile.report?.('warning', rule.at, `there is no rule '${rule.name}'`);
  }
}
