import { fail } from '../errors/shader-error.ts';
import type { Word } from './ast.ts';
import { TEMPLATE_END, TEMPLATE_START, type Token } from './lexer.ts';

const KEYWORDS =
  'alias break case const const_assert continue continuing default diagnostic discard else enable false fn for if let loop override requires return struct switch true var while _';

const shown = (text: string): string => `'${text === TEMPLATE_START ? '<' : text === TEMPLATE_END ? '>' : text}'`;

/** The parser's place in the tokens, and the local names in scope there. */
export class Cursor {
  token: Token;
  /** Names used but not local, since the parser last replaced the list. */
  references: Word[] = [];
  readonly #tokens: readonly Token[];
  readonly #maxDepth: number;
  readonly #keywords = new Set(KEYWORDS.split(' '));
  readonly #reserved?: ReadonlySet<string>;
  readonly #scopes: Set<string>[] = [];
  #index = 0;
  #depth = 0;

  constructor(tokens: readonly Token[], maxDepth: number, reserved?: ReadonlySet<string>) {
    this.#reserved = reserved;
    this.#tokens = tokens;
    this.#maxDepth = maxDepth;
    this.token = tokens[0];
  }

  next(): Token {
    const { token } = this;
    if (token.kind !== 'end') this.token = this.#tokens[++this.#index];
    return token;
  }

  sees(text: string, ahead = 0): boolean {
    return this.#tokens[this.#index + ahead]?.text === text;
  }

  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.next();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) this.expected(shown(text));
  }

  expected(what: string): never {
    const { kind, text, at } = this.token;
    fail('syntax', at, `expected ${what}, found ${kind === 'end' ? 'the end of the file' : shown(text)}`);
  }

  word(what = 'a name'): Word {
    const { kind, text, at } = this.token;
    if (kind !== 'word' || this.#keywords.has(text)) this.expected(what);
    if (this.#reserved?.has(text)) fail('syntax', at, `'${text}' is a reserved word`);
    if (text.startsWith('__')) fail('syntax', at, 'a name must not start with two underscores');
    this.next();
    return { name: text, at };
  }

  /** Items with commas between them, and perhaps after the last, up to and including `close`. */
  list<Item>(close: string, item: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.sees(close)) {
      items.push(item());
      if (!this.accept(',')) break;
    }
    this.expect(close);
    return items;
  }

  nested<Result>(parse: () => Result): Result {
    if (++this.#depth > this.#maxDepth) fail('limit', this.token.at, `nested more than ${this.#maxDepth} levels deep`);
    const result = parse();
    this.#depth--;
    return result;
  }

  scoped<Result>(parse: () => Result): Result {
    this.#scopes.push(new Set());
    const result = this.nested(parse);
    this.#scopes.pop();
    return result;
  }

  declare(name: string): void {
    this.#scopes.at(-1)?.add(name);
  }

  refer(word: Word): void {
    for (const scope of this.#scopes) if (scope.has(word.name)) return;
    this.references.push(word);
  }
}
