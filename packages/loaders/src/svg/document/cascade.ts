import type { Reading } from '../../reading/reading.ts';
import type { Element } from './element.ts';
import { classesOf } from './selectors.ts';
import { type Declaration, parseDeclarations, parseStyleSheet, type Rule } from './style-sheets.ts';

/** This many steps of matching selectors and copying declarations count as one node towards the limit. */
const STEPS_PER_NODE = 16;
/** Characters. A longer value is not substituted, since variables that use one another can double at each step. */
const LONGEST_VARIABLE = 1024;
const VARIABLE = /var\(\s*(--[\w-]+)\s*(?:,((?:[^()]|\([^()]*\)){0,256}))?\)/g;
/** Variables may refer to others to this depth. */
const MAX_SUBSTITUTIONS = 4;

function variableOf(name: string, element: Element | undefined): string | undefined {
  return element && (element.properties[name] ?? variableOf(name, element.parent));
}

function substituted(text: string, element: Element): string {
  let value = text;
  for (let i = 0; i < MAX_SUBSTITUTIONS && value.length <= LONGEST_VARIABLE; i++) {
    value = value.replace(VARIABLE, (_, name, fallback = 'inherit') =>
      (variableOf(name, element) ?? fallback).slice(0, LONGEST_VARIABLE).trim(),
    );
  }
  return value;
}

/** Gives a function that lists what the style sheets declare for an element, from the weakest rule to the strongest. */
function sheetMatcher(sheets: readonly Element[], reading: Reading): (element: Element) => Declaration[] {
  let steps = 0;
  const step = (count = 1) => {
    steps += count;
    reading.checkLimit('nodes', Math.floor(steps / STEPS_PER_NODE));
  };
  const rules = sheets
    .flatMap(({ content }) =>
      parseStyleSheet(content.filter((part) => typeof part === 'string').join(''), reading, step),
    )
    .sort((a, b) => a.specificity - b.specificity);
  const byKey = new Map<string, (Rule & { rank: number })[]>();
  for (const [rank, rule] of rules.entries()) {
    if (!byKey.has(rule.key)) byKey.set(rule.key, []);
    byKey.get(rule.key)?.push({ ...rule, rank });
  }
  return (element) => {
    const keys = new Set([
      '*',
      element.name,
      `#${element.attributes.id}`,
      ...classesOf(element).map((name) => `.${name}`),
    ]);
    const candidates = [...keys].flatMap((key) => byKey.get(key) ?? []);
    step(candidates.reduce((sum, rule) => sum + 1 + rule.declarations.length, 0));
    return candidates
      .filter((rule) => rule.matches(element))
      .sort((a, b) => a.rank - b.rank)
      .flatMap((rule) => rule.declarations);
  };
}

/** Sets the `properties` of each element from the style sheets and its `style`. Parents must come before their children. */
export function applyCascade(elements: readonly Element[], reading: Reading, hasVariables: boolean): void {
  const sheets = elements.filter(
    ({ name, attributes }) => name === 'style' && (attributes.type || 'text/css') === 'text/css',
  );
  const fromSheets = sheets.length > 0 ? sheetMatcher(sheets, reading) : () => [];
  const parsed = new Map<string, Declaration[]>([['', []]]);
  for (const element of elements) {
    const { style = '' } = element.attributes;
    if (!style && sheets.length === 0 && !hasVariables) continue;
    const inline = parsed.get(style) ?? parseDeclarations(style);
    parsed.set(style, inline);
    const declarations = [...fromSheets(element), ...inline];
    if (declarations.length === 0 && !hasVariables) continue;
    const properties: Record<string, string | undefined> = Object.assign(Object.create(null), element.attributes);
    for (const { name, value, important } of declarations) if (!important) properties[name] = value;
    for (const { name, value, important } of declarations) if (important) properties[name] = value;
    element.properties = properties;
    if (!hasVariables) continue;
    for (const [name, value] of Object.entries(properties)) {
      if (value?.includes('var(')) properties[name] = substituted(value, element);
    }
  }
}
