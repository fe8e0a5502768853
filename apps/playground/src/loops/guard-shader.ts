/**
 * Makes the loops of a shader end. A page cannot stop a GPU, nor a frame that its own thread draws, so the shader
 * counts its turns itself, and leaves every loop once they are used up.
 */
import { type Token, tokenize } from '@tercet/shader/internal';
import type { LoopLimits } from './limits.ts';
import { afterAttributes, closing, lineAt, nextToken, type Splice, spliced } from './wgsl-text.ts';

/** The private variable that holds the line of the loop to blame, or 0 while turns are left. */
export const STUCK_LINE = 'tercet_stuck_line';

/** The blame goes to a loop that took half of the turns by itself, or else to the outermost one that was running. */
const guardOf = (limit: number) => /* wgsl */ `
var<private> ${STUCK_LINE}: u32;
var<private> tercet_stuck_turns: u32;
var<private> tercet_all_turns: u32;
fn tercet_must_stop(turns: u32, line: u32) -> bool {
  tercet_all_turns++;
  if tercet_all_turns <= ${limit}u { return false; }
  if ${STUCK_LINE} == 0u || (turns > 1u && tercet_stuck_turns < ${limit / 2}u) {
    ${STUCK_LINE} = line;
    tercet_stuck_turns = turns;
  }
  return true;
}
`;

const LOOPS = ['for', 'while', 'loop'];
const DERIVATIVE = /^(textureSample|dpd[xy]|fwidth)/;

function guardLoop(source: string, tokens: readonly Token[], keyword: number): Splice[] {
  let start = keyword;
  // A statement's only attribute is `@diagnostic(…)`.
  while (tokens[start - 1].text === ')') start = tokens.findLastIndex(({ text }, i) => i < start && text === '@');
  const turns = `tercet_turns${keyword}`;
  const check = ` ${turns}++; if tercet_must_stop(${turns}, ${lineAt(source, tokens[keyword].at)}u) { break; }`;
  return [
    { at: tokens[start].at, text: ` var ${turns} = 0u; ` },
    { at: tokens[nextToken(tokens, keyword, '{')].at + 1, text: check },
  ];
}

function guardFunction(source: string, tokens: readonly Token[], keyword: number): Splice[] {
  const open = nextToken(tokens, keyword, '{');
  const close = closing(tokens, open);
  const loops = tokens.slice(open, close).flatMap(({ text }, i) => (LOOPS.includes(text) ? [open + i] : []));
  const splices = loops.flatMap((loop) => guardLoop(source, tokens, loop));
  const arrow = closing(tokens, keyword + 2) + 1;
  if (loops.length === 0 || tokens[arrow].text !== '->') return splices;
  // A loop that was left only by `return` can now end, and the function must still give a value.
  const type = tokens
    .slice(afterAttributes(tokens, arrow + 1), open)
    .map(({ at, text }) => source.substr(at, text.length));
  return [...splices, { at: tokens[close].at, text: ` return ${type.join('')}(); ` }];
}

/** Takes valid WGSL. A shader whose loops end in time draws the same picture as before. */
export function guardShader(source: string, { turns }: LoopLimits): string {
  const tokens = tokenize(source);
  const splices = tokens.flatMap(({ text }, i) => (text === 'fn' ? guardFunction(source, tokens, i) : []));
  if (splices.length === 0) return source;
  // To the compiler, leaving a loop by a count may differ between pixels, which forbids derivatives in it.
  const relaxes = tokens.some(({ text }) => DERIVATIVE.test(text)) && !/^\s*diagnostic\b/m.test(source);
  return `${relaxes ? 'diagnostic(off, derivative_uniformity); ' : ''}${spliced(source, splices)}${guardOf(turns)}`;
}
