/**
 * Cuts runs of statements out of a function that is too large for one WebAssembly function. Each run becomes a function
 * of its own. The variables that it shares with the rest are kept in the frame, so its statements need no rewriting.
 */
import {
  type Block,
  behaviorOf,
  type FunctionDefinition,
  NEXT,
  type Statement,
  type Variable,
} from '@tercet/shader/internal';
import { isData, walk } from './walk.ts';

/** In nodes of a graph. A smaller run would take as much code to call. */
const SMALLEST_PART = 200;
const LARGEST_PART = 5000;

export interface Outline {
  readonly body: Block;
  /** The new functions, each with the variables that it shares. */
  readonly parts: ReadonlyMap<FunctionDefinition, readonly Variable[]>;
}

/** How often each variable of the function is declared or named. */
function countMentions(block: Block): Map<Variable, number> {
  const mentions = new Map<Variable, number>();
  walk(block, (node) => {
    if (!('variable' in node) || !['let', 'var', 'parameter'].includes(node.variable.kind)) return;
    mentions.set(node.variable, (mentions.get(node.variable) ?? 0) + 1);
  });
  return mentions;
}

/** Control must come out at its end, and what it declares must fit in the frame. */
function canMove(statement: Statement): boolean {
  return behaviorOf(statement) === NEXT && (statement.kind !== 'declare' || isData(statement.variable.type));
}

function withBlocks(statement: Statement, change: (block: Block) => Block): Statement {
  switch (statement.kind) {
    case 'block':
      return { ...statement, body: change(statement.body) };
    case 'if':
      return { ...statement, accept: change(statement.accept), reject: change(statement.reject) };
    case 'switch':
      return { ...statement, clauses: statement.clauses.map((clause) => ({ ...clause, body: change(clause.body) })) };
    case 'loop':
      return { ...statement, body: change(statement.body), continuing: change(statement.continuing) };
    default:
      return statement;
  }
}

export function outline(definition: FunctionDefinition, sizeOf: (block: Block) => number): Outline {
  const inAll = countMentions(definition.body);
  const parts = new Map<FunctionDefinition, Variable[]>();

  const callTo = (body: Block): Statement => {
    const outer = [...countMentions(body)].flatMap(([variable, count]) =>
      variable.kind === 'parameter' || count < (inAll.get(variable) as number) ? [variable] : [],
    );
    const isPassed = ({ kind, type }: Variable) => kind === 'parameter' || !isData(type);
    const parameters = outer.filter(isPassed);
    const callee = { name: definition.name, parameters, body };
    parts.set(
      callee,
      outer.filter((variable) => !isPassed(variable)),
    );
    return {
      kind: 'call',
      callee,
      args: parameters.map((variable) => ({ kind: 'variable', type: variable.type, variable })),
    };
  };

  const cut = (block: Block): Block => {
    const kept: Statement[] = [];
    let run: Statement[] = [];
    let runSize = 0;
    const endRun = () => {
      kept.push(...(runSize < SMALLEST_PART ? run : [callTo(run)]));
      run = [];
      runSize = 0;
    };
    for (const statement of block) {
      const size = sizeOf([statement]);
      const moves = canMove(statement);
      if (!moves || runSize + size > LARGEST_PART) endRun();
      const smaller = moves && size <= LARGEST_PART ? statement : withBlocks(statement, cut);
      if (moves && smaller === statement) {
        run.push(statement);
        runSize += size;
      } else kept.push(smaller);
    }
    endRun();
    return kept;
  };
  return { body: cut(definition.body), parts };
}
