import { type Element, ownProperty } from '../document/element.ts';
import { parseOpacity, parseQuantity, splitList } from '../values/numbers.ts';
import type { Scope } from './scope.ts';

const POSITIONS = [
  ['x', 'width'],
  ['y', 'height'],
  ['dx', 'width'],
  ['dy', 'height'],
] as const;
const SPANS = new Set(['tspan', 'a']);
const SILENT = /^(title|desc|metadata|set|animate\w*)$/;

/** Characters of one element that follow one another with no position of their own. */
export interface Run {
  text: string;
  readonly element: Element;
  readonly scope: Scope;
  /** How far `baseline-shift` raises it, and the product of the `opacity` of the spans around it. */
  readonly rise: number;
  readonly opacity: number;
  x?: number | undefined;
  y?: number | undefined;
  dx?: number | undefined;
  dy?: number | undefined;
}

const keepsSpaces = ({ style }: Scope) =>
  style['xml:space'] === 'preserve' || /^pre(-wrap)?$/.test(style['white-space']);

function riseOf(element: Element, scope: Scope): number {
  const shift = ownProperty(element, 'baseline-shift');
  const share = shift === 'super' ? 0.4 : shift === 'sub' ? -0.2 : undefined;
  const quantity = parseQuantity(shift);
  if (quantity?.unit === '%') return (scope.fontSize * quantity.value) / 100;
  return share ? share * scope.fontSize : (scope.length(shift, 'height') ?? 0);
}

/** Adds a run for each character of an element and its spans, with white space collapsed. */
function addCharacters(characters: Run[], span: Omit<Run, 'text'>): void {
  const { element, scope } = span;
  const first = characters.length;
  const keeps = keepsSpaces(scope);
  for (const part of element.content) {
    if (typeof part === 'string') {
      scope.reading.spend('nodes', part.length);
      for (const text of part.replace(/[\t\n\r]/g, ' ')) {
        if (text !== ' ' || keeps || (characters.at(-1)?.text ?? ' ') !== ' ') characters.push({ ...span, text });
      }
    } else if (SPANS.has(part.name) && ownProperty(part, 'display') !== 'none') {
      const inner = scope.enter(part);
      const opacity = span.opacity * (parseOpacity(ownProperty(part, 'opacity')) ?? 1);
      addCharacters(characters, { element: part, scope: inner, rise: span.rise + riseOf(part, inner), opacity });
    } else if (!SPANS.has(part.name) && !SILENT.test(part.name)) {
      scope.reading.warn('unsupported-element', `<${part.name}> is not drawn`);
    }
  }
  // The spans within have had their turn, so the innermost position of a character wins.
  for (const [name, axis] of POSITIONS) {
    const words = splitList(element.attributes[name]).slice(0, characters.length - first);
    for (const [i, word] of words.entries()) characters[first + i][name] ??= scope.length(word, axis);
  }
}

export function runsOf(element: Element, scope: Scope): Run[] {
  const characters: Run[] = [];
  addCharacters(characters, { element, scope, rise: 0, opacity: 1 });
  const last = characters.at(-1);
  if (last?.text === ' ' && !keepsSpaces(last.scope)) characters.pop();
  const runs: Run[] = [];
  for (const character of characters) {
    const run = runs.at(-1);
    const isPlaced = character.x !== undefined || character.y !== undefined || character.dx || character.dy;
    const isSpaced = run?.text.endsWith(' ') && run.scope.length(run.scope.style['word-spacing'], 'width');
    if (run?.scope === character.scope && !isPlaced && !isSpaced) run.text += character.text;
    else runs.push(character);
  }
  return runs;
}
