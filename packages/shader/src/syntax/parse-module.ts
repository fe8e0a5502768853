import { fail, unsupported } from '../errors/shader-error.ts';
import type { Attribute, Declaration, DeclarationBody, Field, FunctionDeclaration, Module } from './ast.ts';
import { Cursor } from './cursor.ts';
import { tokenize } from './lexer.ts';
import { parseAttributes, parseName, parseWords } from './parse-expression.ts';
import { parseAssertion, parseBlock, parseValueDeclaration } from './parse-statement.ts';

const DIRECTIVES = ['enable', 'requires', 'diagnostic'];

/** What `requires` may ask of every backend. */
export const PORTABLE_FEATURES = [
  'packed_4x8_integer_dot_product',
  'pointer_composite_access',
  'unrestricted_pointer_parameters',
];

function parseField(cursor: Cursor): Field {
  const attributes = parseAttributes(cursor);
  const { name, at } = cursor.word();
  cursor.expect(':');
  return { name, at, attributes, type: parseName(cursor) };
}

function parseFunction(cursor: Cursor): FunctionDeclaration {
  const word = cursor.word();
  cursor.expect('(');
  const parameters = cursor.list(')', () => parseField(cursor));
  const result = cursor.accept('->')
    ? { name: 'result', at: cursor.token.at, attributes: parseAttributes(cursor), type: parseName(cursor) }
    : undefined;
  const body = cursor.scoped(() => {
    for (const { name } of parameters) cursor.declare(name);
    return parseBlock(cursor);
  });
  return { kind: 'fn', ...word, parameters, result, body };
}

function parseDeclaration(cursor: Cursor): DeclarationBody {
  const { text, at } = cursor.token;
  if (cursor.accept('fn')) return parseFunction(cursor);
  if (cursor.accept('struct')) {
    const word = cursor.word();
    cursor.expect('{');
    if (cursor.sees('}')) cursor.expected('a member');
    return { kind: 'struct', ...word, members: cursor.list('}', () => parseField(cursor)) };
  }
  let declaration: DeclarationBody;
  if (cursor.accept('alias')) {
    const word = cursor.word();
    cursor.expect('=');
    declaration = { kind: 'alias', ...word, type: parseName(cursor) };
  } else if (text === 'const_assert') declaration = parseAssertion(cursor);
  else if (text === 'var' || text === 'const' || text === 'override') declaration = parseValueDeclaration(cursor);
  else if (text === 'let') fail('syntax', at, "'let' is only allowed in a function; use 'const'");
  else if (DIRECTIVES.includes(text)) fail('syntax', at, `'${text}' must come before all declarations`);
  else cursor.expected('a declaration');
  cursor.expect(';');
  return declaration;
}

function parseDirectives(cursor: Cursor, features: readonly string[]): Attribute[] {
  const diagnostics: Attribute[] = [];
  while (DIRECTIVES.includes(cursor.token.text)) {
    const { text, at } = cursor.next();
    if (text === 'diagnostic') diagnostics.push({ name: text, at, args: [], words: parseWords(cursor) });
    else {
      do {
        const feature = cursor.word();
        if (text === 'enable' || !features.includes(feature.name)) {
          unsupported(feature.at, `the extension '${feature.name}'`);
        }
      } while (cursor.accept(',') && !cursor.sees(';'));
    }
    cursor.expect(';');
  }
  return diagnostics;
}

export function parseDeclarations(cursor: Cursor): Declaration[] {
  const declarations: Declaration[] = [];
  while (cursor.token.kind !== 'end') {
    if (cursor.accept(';')) continue;
    cursor.references = [];
    const attributes = parseAttributes(cursor);
    declarations.push(Object.assign(parseDeclaration(cursor), { attributes, references: cursor.references }));
  }
  return declarations;
}

export function parseModule(
  source: string,
  maxDepth: number,
  reserved?: ReadonlySet<string>,
  features: readonly string[] = PORTABLE_FEATURES,
): Module {
  const cursor = new Cursor(tokenize(source), maxDepth, reserved);
  return { diagnostics: parseDirectives(cursor, features), declarations: parseDeclarations(cursor) };
}
