import type { CssNode, List } from 'css-tree';
import parse from 'css-tree/parser';
import type { Reading } from '../../reading/reading.ts';
import { type CompiledSelector, compileSelector } from './selectors.ts';

export interface Declaration {
  readonly name: string;
  readonly value: string;
  readonly important: boolean;
}

export interface Rule extends CompiledSelector {
  readonly declarations: readonly Declaration[];
}

/** The size, the family and what precedes them in the shorthand `font`. */
const FONT = /^((?:[\w-]+\s+){0,4}?)([\d.]+(?:[a-z]+|%))(?:\s*\/\s*\S+)?\s+(\S.*)$/is;
/** The picture is drawn as on a screen with a light theme, so only queries that always hold there are applied. */
const HOLDING_QUERY = /^(all|screen|\(prefers-color-scheme: ?light\))$/;
const FAILING_QUERY = /^print$|prefers-/;

function longhands(name: string, value: string): [name: string, value: string][] {
  if (name === 'marker') return ['start', 'mid', 'end'].map((place) => [`marker-${place}`, value]);
  const font = name === 'font' && FONT.exec(value);
  if (!font) return [[name, value]];
  return [
    ['font-style', /italic|oblique/.exec(font[1])?.[0] ?? 'normal'],
    ['font-weight', /bold(er)?|lighter|\d+/.exec(font[1])?.[0] ?? 'normal'],
    ['font-size', font[2]],
    ['font-family', font[3]],
  ];
}

const withoutComments = (text: string) => text.replace(/\/\*.*?(\*\/|$)/gs, '').trim();

function declarationsOf(nodes: List<CssNode>): Declaration[] {
  return nodes.toArray().flatMap((node) => {
    if (node.type !== 'Declaration' || node.value.type !== 'Raw') return [];
    const property = node.property.startsWith('--') ? node.property : node.property.toLowerCase();
    const important = Boolean(node.important);
    return longhands(property, withoutComments(node.value.value)).map(([name, value]) => ({ name, value, important }));
  });
}

/** The content of a `style` attribute. */
export function parseDeclarations(text: string): Declaration[] {
  const list = parse(text, { context: 'declarationList', parseValue: false });
  return list.type === 'DeclarationList' ? declarationsOf(list.children) : [];
}

/** The rules of a `style` element, one for each selector. */
export function parseStyleSheet(text: string, reading: Reading, onStep: () => void): Rule[] {
  const skip = (what: string) => {
    reading.warn('unsupported-style', `${what} is not applied`);
    return [];
  };
  const rulesOf = (node: CssNode): Rule[] => {
    if (node.type === 'StyleSheet' || node.type === 'Block') return node.children.toArray().flatMap(rulesOf);
    if (node.type === 'Atrule') {
      const query = node.name === 'media' && node.prelude?.type === 'Raw' ? node.prelude.value.trim() : '';
      if (node.block && HOLDING_QUERY.test(query)) return rulesOf(node.block);
      return FAILING_QUERY.test(query) || node.name === 'charset' ? [] : skip(`the CSS rule @${node.name}`);
    }
    if (node.type !== 'Rule') return [];
    if (node.prelude.type === 'Raw') return skip(`the CSS selector "${node.prelude.value}"`);
    const declarations = declarationsOf(node.block.children);
    return node.prelude.children.toArray().flatMap((selector) => {
      const compiled = selector.type === 'Selector' && compileSelector(selector, onStep);
      if (compiled) return [{ ...compiled, declarations }];
      return skip(`the CSS selector "${text.slice(selector.loc?.start.offset, selector.loc?.end.offset)}"`);
    });
  };
  return rulesOf(parse(text, { parseValue: false, parseAtrulePrelude: false, positions: true }));
}
