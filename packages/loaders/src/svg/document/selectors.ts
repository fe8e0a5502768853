import type { AttributeSelector, CssNode, PseudoClassSelector, Selector } from 'css-tree';
import type { Element } from './element.ts';

type Test = (element: Element) => boolean;

export interface CompiledSelector {
  readonly matches: Test;
  readonly specificity: number;
  /** `#id`, `.class` or a tag that every match has, or else `*`. Rules are looked up by it. */
  readonly key: string;
}

const [ID, CLASS, TAG] = [2 ** 20, 2 ** 10, 1];
/** Matching calls itself for each part of a selector. */
const MAX_PARTS = 64;
/** A still picture is in none of these states. */
const STATES = new Set(['hover', 'active', 'focus', 'focus-visible', 'focus-within', 'visited', 'target']);

export const classesOf = (element: Element): string[] => element.attributes.class?.match(/\S+/g) ?? [];
const previousOf = (element: Element) => element.parent?.children[element.index - 1];
const parentOf = (element: Element) => element.parent;

function attributeTest({ name, matcher, value }: AttributeSelector): Test {
  const wanted = value?.type === 'String' ? value.value : (value?.name ?? '');
  return ({ attributes }) => {
    const found = attributes[name.name];
    if (found === undefined || matcher === null) return found !== undefined;
    if (matcher === '~=') return found.split(/\s+/).includes(wanted);
    if (matcher === '|=') return `${found}-`.startsWith(`${wanted}-`);
    if (matcher === '^=') return found.startsWith(wanted);
    if (matcher === '$=') return found.endsWith(wanted);
    return matcher === '*=' ? found.includes(wanted) : found === wanted;
  };
}

function nthTest(argument: CssNode | null | undefined): Test | undefined {
  if (argument?.type !== 'Nth' || argument.selector) return undefined;
  const { nth } = argument;
  const [step, first] = nth.type === 'Identifier' ? [2, nth.name === 'odd' ? 1 : 2] : [Number(nth.a), Number(nth.b)];
  return ({ index }) => index + 1 === first || ((index + 1 - first) % step === 0 && (index + 1 - first) / step > 0);
}

function pseudoClassTest({ name, children }: PseudoClassSelector): Test | undefined {
  if (name === 'root') return ({ parent }) => !parent;
  if (name === 'first-child') return ({ index }) => index === 0;
  if (name === 'last-child') return (element) => (element.parent?.children.at(-1) ?? element) === element;
  if (name === 'nth-child') return nthTest(children?.first);
  return STATES.has(name) ? () => false : undefined;
}

function simpleSelector(part: CssNode): [test: Test | undefined, specificity: number, key?: string] {
  switch (part.type) {
    case 'TypeSelector':
      return part.name === '*' ? [() => true, 0] : [({ name }) => name === part.name, TAG, part.name];
    case 'IdSelector':
      return [({ attributes }) => attributes.id === part.name, ID, `#${part.name}`];
    case 'ClassSelector':
      return [(element) => classesOf(element).includes(part.name), CLASS, `.${part.name}`];
    case 'AttributeSelector':
      return [attributeTest(part), CLASS];
    case 'PseudoClassSelector':
      return [pseudoClassTest(part), CLASS];
    default:
      return [undefined, 0];
  }
}

function combined(left: Test, combinator: string, onStep: () => void): Test {
  const next = combinator === '+' || combinator === '~' ? previousOf : parentOf;
  const goesOn = combinator === ' ' || combinator === '~';
  return (element) => {
    for (let other = next(element); other; other = goesOn ? next(other) : undefined) {
      onStep();
      if (left(other)) return true;
    }
    return false;
  };
}

/** Gives `undefined` for a selector that is not supported. `onStep` is called for each other element that a match looks at. */
export function compileSelector(selector: Selector, onStep: () => void): CompiledSelector | undefined {
  if (selector.children.size > MAX_PARTS) return undefined;
  let matches: Test = () => true;
  let specificity = 0;
  let key = '*';
  for (const part of selector.children.toArray()) {
    const before: Test = matches;
    if (part.type === 'Combinator') {
      matches = combined(before, part.name, onStep);
      key = '*';
      continue;
    }
    const [test, weight, ownKey] = simpleSelector(part);
    if (!test) return undefined;
    matches = (element) => test(element) && before(element);
    specificity += weight;
    key = ownKey ?? key;
  }
  return { matches, specificity, key };
}
