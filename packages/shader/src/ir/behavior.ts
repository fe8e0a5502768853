import type { Block, Statement } from './nodes.ts';

/** The ways in which a statement can end, as bits. */
export const NEXT = 1;
export const RETURN = 2;
export const BREAK = 4;
export const CONTINUE = 8;

const known = new WeakMap<Block, number>();

/** WGSL's behaviour analysis. Conditions are not looked at, so `while true {}` can end. */
export function behaviorOf(statement: Statement): number {
  switch (statement.kind) {
    case 'return':
      return RETURN;
    case 'break':
      return BREAK;
    case 'continue':
      return CONTINUE;
    case 'block':
      return blockBehavior(statement.body);
    case 'if':
      return blockBehavior(statement.accept) | blockBehavior(statement.reject);
    case 'switch': {
      const ways = statement.clauses.reduce((all, clause) => all | blockBehavior(clause.body), 0);
      return ways & BREAK ? (ways & ~BREAK) | NEXT : ways;
    }
    case 'loop': {
      const ways = blockBehavior(statement.body);
      return (ways & RETURN) | (ways & BREAK || (statement.breakIf && ways & (NEXT | CONTINUE)) ? NEXT : 0);
    }
    default:
      return NEXT;
  }
}

export function blockBehavior(block: Block): number {
  let ways = known.get(block);
  if (ways === undefined) {
    ways = block.reduce((so, statement) => (so & NEXT ? (so & ~NEXT) | behaviorOf(statement) : so), NEXT);
    known.set(block, ways);
  }
  return ways;
}
