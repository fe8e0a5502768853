import { isInteger, typeName } from '../check/checked-type.ts';
import type { StatementRules } from '../check/dialect.ts';
import { fail } from '../errors/shader-error.ts';
import { behaviorOf, NEXT } from '../ir/behavior.ts';
import type * as ast from '../syntax/ast.ts';
import type { Analysis, Severity } from './analysis.ts';
import { applyDiagnostics, readAttributes } from './attributes.ts';
import { checkAssertion } from './declarations.ts';
import { BRANCH_COST, LOOP_COST } from './limits.ts';
import { constantValues } from './names.ts';

/** A statement, block or clause that is being checked, with what to restore after it. */
interface Level {
  readonly at: number;
  readonly severity: Severity;
  readonly exits: number;
  readonly constructs: number;
  /** For a switch, the cases so far. */
  cases?: Set<number | 'default'>;
}

function checkJump({ constructs }: Analysis, kind: 'break' | 'continue' | 'return', at: number): void {
  const left = constructs.findLast(
    (each) => each.kind === 'continuing' || kind === 'break' || (kind === 'continue' && each.kind === 'loop'),
  );
  if (left?.kind === 'continuing') fail('control-flow', at, `'${kind}' cannot leave a continuing block`);
  if (kind === 'return') return;
  if (!left) fail('control-flow', at, `'${kind}' must be in a loop${kind === 'break' ? ' or a switch' : ''}`);
  if (kind === 'continue') left.firstContinue ??= at;
}

/** The rules of a statement that need nothing inside it to be checked first. */
function checkStart(analysis: Analysis, statement: ast.Statement): void {
  const { context, effects, constructs } = analysis;
  const { kind, at } = statement;
  const outer = constructs.at(-1);
  if (outer?.statement.kind === 'loop' && outer.statement.continuing === statement) {
    constructs.push({ ...outer, kind: 'continuing', scope: context.scopes.at(-1) });
  }
  if (kind === 'loop' || kind === 'switch') constructs.push({ kind, statement });
  if (kind === 'loop' || kind === 'if') effects.forks += kind === 'loop' ? LOOP_COST : BRANCH_COST;
  if (kind === 'break' || kind === 'continue' || kind === 'return') checkJump(analysis, kind, at);
  if (kind === 'discard') effects.fragmentOnly ??= { name: kind, at };
  if (kind === 'const_assert') checkAssertion(analysis, statement);
  if (kind === 'return' && !statement.value !== !context.result) {
    fail('type', at, `this function returns ${context.result ? typeName(context.result) : 'no value'}`);
  }
  const template = kind === 'var' && statement.template;
  if (template && analysis.profile.addressSpace(context, template[0], template[1]) !== 'function') {
    fail('type', template[0].at, 'a variable in a function must be in the function address space');
  }
}

export function statementRules(analysis: Analysis): StatementRules {
  const { context, constructs, profile } = analysis;
  const levels: Level[] = [];

  /** A statement and its block each count as a level, as they do in browsers. */
  function descend(at: number, attributes: readonly ast.Attribute[] = []): void {
    const { nesting } = profile.limits;
    levels.push({ at, severity: analysis.severity, exits: context.exits, constructs: constructs.length });
    if (++analysis.statementDepth > nesting)
      fail('limit', at, `statements are nested more than ${nesting} levels deep`);
    analysis.grow(1, 0, at);
    if (attributes.length === 0) return;
    readAttributes(analysis, attributes, ['diagnostic'], 'a statement');
    applyDiagnostics(analysis, attributes);
  }

  return {
    enter(statement) {
      descend(statement.at, statement.attributes);
      checkStart(analysis, statement);
    },

    enterClause(clause, cases) {
      const level = levels[levels.length - 1];
      level.cases ??= new Set();
      for (const label of cases) {
        const value = label ? Number(constantValues(label, 'a case')[0]) : 'default';
        if (level.cases.has(value)) fail('control-flow', (label ?? clause).at, `the case ${value} is given twice`);
        level.cases.add(value);
      }
      analysis.effects.forks += BRANCH_COST;
      descend(clause.at, (constructs[constructs.length - 1].statement as ast.Switch).body.attributes);
    },

    leave(checked) {
      const { at, severity, exits, cases, constructs: count } = levels.pop() as Level;
      const behavior = checked ? behaviorOf(checked) : NEXT;
      if (checked?.kind === 'switch' && !cases?.has('default'))
        fail('control-flow', at, 'a switch needs a default clause');
      if (checked?.kind === 'loop' && !behavior) fail('control-flow', at, 'this loop never ends');
      analysis.statementDepth--;
      analysis.severity = severity;
      context.exits = exits + Number(behavior !== NEXT);
      constructs.length = count;
    },

    assignment({ operator, value, at }, target) {
      const { type, root, space } = target;
      if (space === 'uniform') fail('type', target.at, 'a uniform cannot be assigned to');
      if (!space || !root) {
        const several = target.node?.kind === 'swizzle' && type.kind === 'vector';
        fail('type', target.at, `cannot assign to ${several ? 'several components' : 'a value that is no var'}`);
      }
      analysis.effects.writes.add(root);
      if (!value && !(type.kind === 'scalar' && isInteger(type.scalar))) {
        fail('type', at, `'${operator}${operator}' needs an integer, not ${typeName(type)}`);
      }
    },
  };
}
