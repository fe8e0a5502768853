/** Finding things in the tokens of valid WGSL, and changing its text so that every line keeps its number. */
import type { Token } from '@tercet/shader/internal';

/** Puts `text` at an offset, in place of `length` characters. */
export interface Splice {
  readonly at: number;
  readonly text: string;
  readonly length?: number;
}

export function spliced(source: string, splices: readonly Splice[]): string {
  return splices
    .toSorted((a, b) => a.at - b.at)
    .reduceRight((rest, { at, text, length = 0 }) => rest.slice(0, at) + text + rest.slice(at + length), source);
}

export const lineAt = (source: string, at: number): number => source.slice(0, at).split(/\r\n?|\n/).length;

/** The index of the first token from `start` on that has this text. */
export const nextToken = (tokens: readonly Token[], start: number, text: string): number =>
  tokens.findIndex((token, i) => i >= start && token.text === text);

/** The index of the bracket or brace that closes the one at `open`. */
export function closing(tokens: readonly Token[], open: number): number {
  const [opener, closer] = tokens[open].text === '(' ? '()' : '{}';
  let [i, depth] = [open, 1];
  while (depth > 0) depth += Number(tokens[++i].text === opener) - Number(tokens[i].text === closer);
  return i;
}

/** The index of the first token from `start` on that is no part of an attribute. */
export function afterAttributes(tokens: readonly Token[], start: number): number {
  let i = start;
  while (tokens[i].text === '@') i = tokens[i + 2].text === '(' ? closing(tokens, i + 2) + 1 : i + 2;
  return i;
}
