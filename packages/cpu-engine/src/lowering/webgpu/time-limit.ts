import { checkTime, type Expr, i32, type Procedure } from '@tercet/wasm/internal';
import { SCRATCH } from '../memory/scratch.ts';

/** Reading the clock takes as long as a few dozen short turns. */
const TURNS_BETWEEN_CHECKS = 1 << 12;

/** Counts a turn of a loop, or a call, in a kernel that nothing else can stop. Now and then it checks the time. */
export function countTurn(procedure: Procedure, scratch: Expr): void {
  const turns = i32.load(scratch, SCRATCH.turns);
  procedure.do(i32.store(scratch, SCRATCH.turns, i32.add(turns, 1)));
  procedure.if(i32.eqz(i32.and(turns, TURNS_BETWEEN_CHECKS - 1)), () => procedure.do(checkTime()));
}
