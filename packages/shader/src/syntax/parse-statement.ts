import { fail } from '../errors/shader-error.ts';
import type { ArithmeticOperator } from '../ir/nodes.ts';
import type { Assertion, Block, Clause, Expression, Loop, Statement, Switch, ValueDeclaration } from './ast.ts';
import type { Cursor } from './cursor.ts';
import { parseAttributes, parseExpression, parseName, parseTemplate, parseUnary } from './parse-expression.ts';

const ASSIGNMENT = /^(?:<<|>>|[-+*/%&|^])?=$/;

const blockOf = (at: number, body: readonly Statement[]): Block => ({ kind: 'block', at, attributes: [], body });

export function parseValueDeclaration(cursor: Cursor): ValueDeclaration {
  const kind = cursor.next().text as ValueDeclaration['kind'];
  const template = kind === 'var' ? parseTemplate(cursor) : undefined;
  const { name, at } = cursor.word();
  const type = cursor.accept(':') ? parseName(cursor) : undefined;
  const value = cursor.accept('=') ? parseExpression(cursor) : undefined;
  if (!value && (kind === 'let' || kind === 'const')) cursor.expected("'='");
  if (!value && !type) cursor.expected("':' or '='");
  cursor.declare(name);
  return { kind, name, at, template, type, value, end: cursor.token.at };
}

export function parseAssertion(cursor: Cursor): Assertion {
  return { kind: 'const_assert', at: cursor.next().at, condition: parseExpression(cursor) };
}

/** An assignment, an increment or a call. */
function parseUpdate(cursor: Cursor): Statement {
  const first = cursor.token;
  if (cursor.accept('_')) {
    cursor.expect('=');
    return { kind: 'assign', at: first.at, value: parseExpression(cursor) };
  }
  if (first.kind !== 'word' && !['*', '&', '('].includes(first.text)) cursor.expected('a statement');
  const target = parseUnary(cursor);
  if (target.kind === 'call' && first.kind === 'word') return target;
  const { text, at } = cursor.token;
  if (cursor.accept('++') || cursor.accept('--')) {
    return { kind: 'assign', at, target, operator: text[0] as ArithmeticOperator };
  }
  if (!ASSIGNMENT.test(text)) cursor.expected("'='");
  cursor.next();
  const operator = (text.slice(0, -1) || undefined) as ArithmeticOperator | undefined;
  return { kind: 'assign', at, target, operator, value: parseExpression(cursor) };
}

function parseDeclarationOrUpdate(cursor: Cursor): Statement {
  return ['var', 'let', 'const'].includes(cursor.token.text) ? parseValueDeclaration(cursor) : parseUpdate(cursor);
}

/** `parseTail` may read what ends the block, in the block's scope, and says whether it did. */
export function parseBlock(cursor: Cursor, parseTail?: () => boolean): Block {
  const attributes = parseAttributes(cursor);
  const { at } = cursor.token;
  const body: Statement[] = [];
  cursor.expect('{');
  cursor.scoped(() => {
    while (!cursor.sees('}') && cursor.token.kind !== 'end' && !parseTail?.()) {
      if (!cursor.accept(';')) body.push(parseStatement(cursor));
    }
  });
  cursor.expect('}');
  return { kind: 'block', at, attributes, body };
}

function parseIf(cursor: Cursor): Statement {
  const { at } = cursor.next();
  const condition = parseExpression(cursor);
  const accept = parseBlock(cursor);
  if (!cursor.accept('else')) return { kind: 'if', at, condition, accept };
  const reject = cursor.sees('if') ? cursor.nested(() => parseIf(cursor)) : parseBlock(cursor);
  return { kind: 'if', at, condition, accept, reject };
}

function parseClause(cursor: Cursor): Clause {
  const { at } = cursor.token;
  const selectors: (Expression | undefined)[] = [];
  if (cursor.accept('default')) selectors.push(undefined);
  else {
    cursor.expect('case');
    do selectors.push(cursor.accept('default') ? undefined : parseExpression(cursor));
    while (cursor.accept(',') && ![':', '{', '@'].includes(cursor.token.text));
  }
  cursor.accept(':');
  return { at, selectors, body: parseBlock(cursor) };
}

function parseSwitch(cursor: Cursor): Switch {
  const { at } = cursor.next();
  const selector = parseExpression(cursor);
  const attributes = parseAttributes(cursor);
  const clauses: Clause[] = [];
  cursor.expect('{');
  while (!cursor.accept('}')) clauses.push(cursor.nested(() => parseClause(cursor)));
  return { kind: 'switch', at, selector, body: { attributes, clauses } };
}

function parseLoop(cursor: Cursor): Loop {
  const { at } = cursor.next();
  let continuing: Block | undefined;
  let breakIf: Expression | undefined;
  const parseBreakIf = (): boolean => {
    if (!cursor.sees('if', 1) || !cursor.accept('break')) return false;
    cursor.next();
    breakIf = parseExpression(cursor);
    cursor.expect(';');
    return true;
  };
  const body = parseBlock(cursor, () => {
    if (cursor.accept('continuing')) continuing = parseBlock(cursor, parseBreakIf);
    return continuing !== undefined;
  });
  return { kind: 'loop', at, body, continuing, breakIf };
}

/** The body becomes a block inside the loop's own, so that the update cannot see what it declares. */
function parseFor(cursor: Cursor): Block {
  const { at } = cursor.next();
  cursor.expect('(');
  const start = cursor.sees(';') ? [] : [parseDeclarationOrUpdate(cursor)];
  cursor.expect(';');
  const condition = cursor.sees(';') ? undefined : parseExpression(cursor);
  cursor.expect(';');
  const continuing = blockOf(at, cursor.sees(')') ? [] : [parseUpdate(cursor)]);
  cursor.expect(')');
  return blockOf(at, [...start, { kind: 'loop', at, condition, continuing, body: blockOf(at, [parseBlock(cursor)]) }]);
}

function parseCompound(cursor: Cursor): Statement | undefined {
  switch (cursor.token.text) {
    case '{':
      return parseBlock(cursor);
    case 'if':
      return parseIf(cursor);
    case 'switch':
      return parseSwitch(cursor);
    case 'loop':
      return parseLoop(cursor);
    case 'for':
      return cursor.scoped(() => parseFor(cursor));
    case 'while':
      return { kind: 'loop', at: cursor.next().at, condition: parseExpression(cursor), body: parseBlock(cursor) };
    default:
      return undefined;
  }
}

function parseSimple(cursor: Cursor): Statement {
  const { text: kind, at } = cursor.token;
  if (kind === 'const_assert') return parseAssertion(cursor);
  if (cursor.accept('return')) {
    return { kind: 'return', at, value: cursor.sees(';') ? undefined : parseExpression(cursor) };
  }
  if (kind !== 'break' && kind !== 'continue' && kind !== 'discard') return parseDeclarationOrUpdate(cursor);
  cursor.next();
  if (kind === 'break' && cursor.sees('if')) fail('syntax', at, "'break if' can only end a continuing block");
  return { kind, at };
}

function parseStatement(cursor: Cursor): Statement {
  const attributes = parseAttributes(cursor);
  const compound = parseCompound(cursor);
  if (compound) return attributes.length > 0 ? { ...compound, attributes } : compound;
  if (attributes.length > 0) fail('attribute', attributes[0].at, 'this statement takes no attributes');
  const statement = parseSimple(cursor);
  cursor.expect(';');
  return statement;
}
