import type { Rules } from '../check/dialect.ts';
import { checkDeclarations } from '../check/module.ts';
import { dependencyOrder } from '../check/order.ts';
import type * as ast from '../syntax/ast.ts';
import type { Analysis } from './analysis.ts';
import { applyDiagnostics, readAttributes } from './attributes.ts';
import { callRules } from './calls.ts';
import { declarationRules } from './declarations.ts';
import { expressionRules } from './expressions.ts';
import { statementRules } from './statements.ts';
import { typeRules } from './types.ts';
import { checkUniformity } from './uniformity.ts';

export const allRules = (analysis: Analysis): Rules => ({
  ...typeRules(analysis),
  ...declarationRules(analysis),
  ...statementRules(analysis),
  ...expressionRules(analysis),
  ...callRules(analysis),
});

/** Checks declarations under the module's diagnostic directives, and then their uniformity. */
export function checkModule(analysis: Analysis, { diagnostics, declarations }: ast.Module): void {
  readAttributes(analysis, diagnostics, ['diagnostic'], 'a module');
  applyDiagnostics(analysis, diagnostics, true);
  analysis.moduleSeverity = analysis.severity;
  checkDeclarations(analysis.context, dependencyOrder(declarations));
  checkUniformity(analysis);
}
