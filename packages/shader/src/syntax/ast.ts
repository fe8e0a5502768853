/** The syntax tree. `at` is the offset into the source that an error about the node points to. */
import type { ArithmeticOperator, BinaryOperator, UnaryOperator } from '../ir/nodes.ts';

export interface Word {
  readonly name: string;
  readonly at: number;
}

/** A value, a type or a function: only the checker can tell. */
export interface Name extends Word {
  readonly kind: 'name';
  readonly template?: readonly Expression[];
}

export interface Call {
  readonly kind: 'call';
  readonly at: number;
  readonly target: Name;
  readonly args: readonly Expression[];
}

export type Expression =
  | Name
  | Call
  | ({ readonly at: number } & (
      | { readonly kind: 'literal'; readonly text: string }
      | { readonly kind: 'unary'; readonly operator: UnaryOperator | '*' | '&'; readonly operand: Expression }
      | {
          readonly kind: 'binary';
          readonly operator: BinaryOperator;
          readonly left: Expression;
          readonly right: Expression;
        }
      | { readonly kind: 'member'; readonly base: Expression; readonly name: string }
      | { readonly kind: 'index'; readonly base: Expression; readonly index: Expression }
    ));

export interface Attribute extends Word {
  readonly args: readonly Expression[];
  /** The arguments of the attributes that take plain words, which no declaration can shadow. */
  readonly words: readonly Word[];
}

export interface Attributed {
  readonly attributes: readonly Attribute[];
}

export interface Block extends Attributed {
  readonly kind: 'block';
  readonly at: number;
  readonly body: readonly Statement[];
}

export interface ValueDeclaration extends Word {
  readonly kind: 'var' | 'let' | 'const' | 'override';
  readonly template?: readonly Expression[];
  readonly type?: Name;
  readonly value?: Expression;
  /** The offset of the token after it. */
  readonly end: number;
}

export interface Assertion {
  readonly kind: 'const_assert';
  readonly at: number;
  readonly condition: Expression;
}

export interface Clause {
  /** `undefined` stands for `default`. */
  readonly selectors: readonly (Expression | undefined)[];
  readonly at: number;
  readonly body: Block;
}

export interface Switch {
  readonly kind: 'switch';
  readonly at: number;
  readonly selector: Expression;
  readonly body: Attributed & { readonly clauses: readonly Clause[] };
}

/** Also `for` and `while`. */
export interface Loop {
  readonly kind: 'loop';
  readonly at: number;
  readonly condition?: Expression;
  readonly body: Block;
  readonly continuing?: Block;
  readonly breakIf?: Expression;
}

export interface Assignment {
  readonly kind: 'assign';
  readonly at: number;
  /** Absent in `_ = value`. */
  readonly target?: Expression;
  readonly operator?: ArithmeticOperator;
  /** Absent in `x++` and `x--`. */
  readonly value?: Expression;
}

export type Statement = Partial<Attributed> & { readonly at: number } & (
    | Block
    | ValueDeclaration
    | Assertion
    | Call
    | Switch
    | Loop
    | Assignment
    | { readonly kind: 'if'; readonly condition: Expression; readonly accept: Block; readonly reject?: Statement }
    | { readonly kind: 'break' | 'continue' | 'discard' }
    | { readonly kind: 'return'; readonly value?: Expression }
  );

/** A parameter, a struct member or a function's result. */
export interface Field extends Word, Attributed {
  readonly type: Name;
}

export interface FunctionDeclaration extends Word {
  readonly kind: 'fn';
  readonly parameters: readonly Field[];
  readonly result?: Field;
  readonly body: Block;
}

export interface StructDeclaration extends Word {
  readonly kind: 'struct';
  readonly members: readonly Field[];
}

export type DeclarationBody =
  | ValueDeclaration
  | FunctionDeclaration
  | StructDeclaration
  | (Word & { readonly kind: 'alias'; readonly type: Name })
  | Assertion;

export type Declaration = DeclarationBody &
  Attributed & {
    /** The names in it that nothing local declares. */
    readonly references: readonly Word[];
  };

export interface Module {
  readonly diagnostics: readonly Attribute[];
  readonly declarations: readonly Declaration[];
}
