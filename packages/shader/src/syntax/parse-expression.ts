import { fail } from '../errors/shader-error.ts';
import type { BinaryOperator } from '../ir/nodes.ts';
import type { Attribute, Expression, Name, Word } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { TEMPLATE_END, TEMPLATE_START } from './lexer.ts';

const PRODUCT = ['*', '/', '%'];
const SUM = ['+', '-', '--'];
const SHIFT = ['<<', '>>'];
const COMPARISON = ['<', '>', '<=', '>=', '==', '!='];
const BITWISE = ['&', '|', '^'];
const LOGICAL = ['&&', '||'];
const BINARY = new Set([PRODUCT, SUM, SHIFT, COMPARISON, BITWISE, LOGICAL].flat());

export function parseTemplate(cursor: Cursor): Expression[] | undefined {
  if (!cursor.accept(TEMPLATE_START)) return undefined;
  if (cursor.sees(TEMPLATE_END)) cursor.expected('a type');
  return cursor.list(TEMPLATE_END, () => parseExpression(cursor));
}

export function parseName(cursor: Cursor, what = 'a type'): Name {
  const word = cursor.word(what);
  cursor.refer(word);
  return { kind: 'name', name: word.name, at: word.at, template: parseTemplate(cursor) };
}

function parsePrimary(cursor: Cursor): Expression {
  const { kind, text, at } = cursor.token;
  if (kind === 'number' || text === 'true' || text === 'false') {
    cursor.next();
    return { kind: 'literal', text, at };
  }
  if (cursor.accept('(')) {
    const inner = parseExpression(cursor);
    cursor.expect(')');
    return inner;
  }
  const target = parseName(cursor, 'an expression');
  if (!cursor.accept('(')) return target;
  return { kind: 'call', at, target, args: cursor.list(')', () => parseExpression(cursor)) };
}

export function parseUnary(cursor: Cursor): Expression {
  const { text: operator, at } = cursor.token;
  if (operator === '-' || operator === '!' || operator === '~' || operator === '*' || operator === '&') {
    cursor.next();
    return { kind: 'unary', at, operator, operand: cursor.nested(() => parseUnary(cursor)) };
  }
  for (let base = parsePrimary(cursor); ; ) {
    if (cursor.accept('.')) base = { kind: 'member', base, ...cursor.word() };
    else if (cursor.accept('[')) {
      base = { kind: 'index', base, at: cursor.token.at, index: parseExpression(cursor) };
      cursor.expect(']');
    } else return base;
  }
}

/** Joins operands to `first` from left to right, at most `times` times. */
function chain(
  cursor: Cursor,
  first: Expression,
  operators: readonly string[],
  operand: (cursor: Cursor) => Expression,
  times = Infinity,
): Expression {
  let left = first;
  for (let count = 0; count < times && operators.includes(cursor.token.text); count++) {
    const { text, at } = cursor.token;
    // `a--b` is `a - -b`.
    if (text === '--') cursor.token.text = '-';
    else cursor.next();
    left = {
      kind: 'binary',
      at,
      operator: (text === '--' ? '-' : text) as BinaryOperator,
      left,
      right: operand(cursor),
    };
  }
  return left;
}

function parseProduct(cursor: Cursor, first = parseUnary(cursor)): Expression {
  return chain(cursor, first, PRODUCT, parseUnary);
}

function parseShift(cursor: Cursor, first = parseUnary(cursor)): Expression {
  if (SHIFT.includes(cursor.token.text)) return chain(cursor, first, SHIFT, parseUnary, 1);
  return chain(cursor, parseProduct(cursor, first), SUM, parseProduct);
}

function parseComparison(cursor: Cursor, first = parseUnary(cursor)): Expression {
  return chain(cursor, parseShift(cursor, first), COMPARISON, parseShift, 1);
}

export function parseExpression(cursor: Cursor): Expression {
  return cursor.nested(() => {
    let result = parseUnary(cursor);
    if (!BINARY.has(cursor.token.text)) return result;
    if (BITWISE.includes(cursor.token.text)) result = chain(cursor, result, [cursor.token.text], parseUnary);
    else {
      result = parseComparison(cursor, result);
      if (LOGICAL.includes(cursor.token.text)) result = chain(cursor, result, [cursor.token.text], parseComparison);
    }
    const { text, at } = cursor.token;
    if (BINARY.has(text) && result.kind === 'binary') {
      fail('syntax', at, `mixing '${result.operator}' and '${text}' needs parentheses`);
    }
    return result;
  });
}

/** `(a, b.c)`, as the arguments of `@builtin`, `@interpolate` and `diagnostic` are written. */
export function parseWords(cursor: Cursor): Word[] {
  cursor.expect('(');
  return cursor.list(')', () => {
    const word = cursor.word();
    return cursor.accept('.') ? { name: `${word.name}.${cursor.word().name}`, at: word.at } : word;
  });
}

export function parseAttributes(cursor: Cursor): Attribute[] {
  const attributes: Attribute[] = [];
  while (cursor.sees('@')) {
    const { at } = cursor.next();
    const name = cursor.accept('diagnostic') ? 'diagnostic' : cursor.word('the name of an attribute').name;
    const words = ['builtin', 'interpolate', 'diagnostic'].includes(name) ? parseWords(cursor) : undefined;
    const args = !words && cursor.accept('(') ? cursor.list(')', () => parseExpression(cursor)) : undefined;
    if ((words ?? args)?.length === 0) fail('attribute', at, `@${name} has empty parentheses`);
    attributes.push({ name, at, words: words ?? [], args: args ?? [] });
  }
  return attributes;
}
