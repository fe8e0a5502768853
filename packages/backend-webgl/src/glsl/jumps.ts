/**
 * On Windows, ANGLE turns GLSL into HLSL for Direct3D. There, derivatives are zero in any loop that has a `break`,
 * `continue` or `return`, and `continue` in a `switch` is refused. Such statements are written without jumps.
 */
import type { Expression, Statement } from '@tercet/shader/internal';
import { behaviorOf, CONTINUE, childrenOf, NEXT, takesDerivatives } from '@tercet/shader/internal';

/** The checker bounds the size of a function with its calls inlined, and so the length of this walk. */
function hasDerivative(node: Statement | Expression): boolean {
  if (node.kind === 'builtin' && takesDerivatives(node.name)) return true;
  return (node.kind === 'call' && node.callee.body.some(hasDerivative)) || childrenOf(node).some(hasDerivative);
}

export function mustNotJump(statement: Statement): boolean {
  return statement.kind === 'loop' ? hasDerivative(statement) : (behaviorOf(statement) & CONTINUE) !== 0;
}

/** The GLSL that goes where a jump of one kind arrives. `state` names the variable that says which is under way. */
export const endJump = (state: string, jump: number): string => `if (${state} == ${jump}) ${state} = ${NEXT};`;
