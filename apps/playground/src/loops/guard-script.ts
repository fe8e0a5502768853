/** Makes each loop of a script throw when it has held its thread for too long. */
import type { Node, Program } from 'acorn';
import { fullAncestor } from 'acorn-walk';
import type MagicString from 'magic-string';
import { type LoopLimits, tooManySeconds } from './limits.ts';

const LOOP = /^(For|ForIn|ForOf|While|DoWhile)Statement$/;

const isLoop = (node: Node): node is Node & { body: Node } => LOOP.test(node.type);

/**
 * The statement that starts each turn of a loop. It uses only variables that are declared around the loop, since a
 * pixel function is sent to workers as source. Short loops stay fast: the clock is read in turns 4, 8, 16 and so on,
 * and then in every 1,024th. A loop that awaits or yields starts its clock again whenever the page has had a turn.
 */
function checkOf(id: number, place: string, suspends: boolean, limits: LoopLimits): string {
  const [turns, start] = [`__turns${id}`, `__start${id}`];
  const message = `${place}: ${tooManySeconds(limits)}`;
  const restart = suspends ? `setTimeout(() => { ${start} = 0; });` : '';
  return `if (++${turns} > 3 && (${turns} & (${turns} - 1) & 1023) === 0) {
    if (${start} === 0) { ${start} = Date.now(); ${restart} }
    else if (Date.now() - ${start} > ${1000 * limits.seconds}) throw new RangeError(${JSON.stringify(message)});
  }`.replace(/\n */g, ' ');
}

/** Adds the checks to `output`, which holds the text of `program`. Every line keeps its number. */
export function guardScript(program: Program, output: MagicString, file: string, limits: LoopLimits): void {
  const suspending = new Set<Node>();
  let count = 0;
  // Inner nodes are visited first.
  fullAncestor(program, (node, _, ancestors) => {
    if (node.type === 'AwaitExpression' || node.type === 'YieldExpression' || ('await' in node && node.await))
      for (const ancestor of ancestors) suspending.add(ancestor);
    if (!isLoop(node)) return;
    const id = count++;
    const check = checkOf(id, `${file}:${node.loc?.start.line}`, suspending.has(node), limits);
    output.prependRight(node.body.start, `{ ${check} `);
    output.appendLeft(node.body.end, ' }');
    // A label must stay directly before its loop.
    let outermost = ancestors.length - 1;
    while (ancestors[outermost - 1].type === 'LabeledStatement') outermost--;
    output.prependRight(ancestors[outermost].start, `{ let __turns${id} = 0, __start${id} = 0; `);
    output.appendLeft(node.end, ' }');
  });
}
