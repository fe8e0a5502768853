import { fail } from '../errors/shader-error.ts';
import type { FunctionDefinition, PrivateVariable, Variable } from '../ir/nodes.ts';
import type { EntryPoint, ResourceBinding } from '../ir/shader.ts';
import type { StructType } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import { type CheckedType, countOf } from './checked-type.ts';
import type { Builtins, Extension, Rules } from './dialect.ts';
import { type Value, zeros } from './value.ts';

/** The samplers that each texture is used with, in a function and those that it calls. Either may be a parameter. */
export type Sampled = Map<Variable, Set<Variable>>;

export interface CheckedFunction {
  readonly kind: 'function';
  readonly definition: FunctionDefinition;
  readonly sampled: Sampled;
}

export type Meaning =
  | { readonly kind: 'value'; readonly value: Value }
  | { readonly kind: 'type'; readonly type: CheckedType }
  | CheckedFunction;

export type Scope = Map<string, { readonly meaning: Meaning; readonly at: number }>;

export const undeclared = ({ name, at }: ast.Word): never => fail('name', at, `'${name}' is not declared`);

/** The state of one run of the checker. */
export class Context {
  readonly builtins: Builtins;
  /** Both are absent for a trusted shader. */
  rules?: Rules;
  extension?: Extension;
  /** A zero of more scalars than this is not written out. */
  mostZeros = Infinity;

  readonly scopes: Scope[] = [new Map()];
  readonly structs = new Map<StructType, ast.StructDeclaration>();
  readonly bindings = new Map<ast.Word, ResourceBinding>();
  readonly entryPoints = new Map<ast.Word, readonly [EntryPoint, Sampled]>();
  readonly privates: PrivateVariable[] = [];
  /** The type of each `var` that has no initialiser, as a stretch of the source. */
  readonly implicitZeros: [start: number, end: number][] = [];

  /** Of the function being checked. */
  sampled: Sampled = new Map();
  result?: CheckedType;
  /** True where constants are typed but not evaluated, as on the right of `false &&`. */
  skipsEvaluation = false;
  /** How many early exits and short circuits come before this point. Each makes what follows one level deeper. */
  exits = 0;

  constructor(builtins: Builtins) {
    this.builtins = builtins;
  }

  declare(word: ast.Word, meaning: Meaning): void {
    this.rules?.declare(word, meaning);
    this.scopes.at(-1)?.set(word.name, { meaning, at: word.at });
  }

  lookUp(word: ast.Word): Meaning | undefined {
    for (let level = this.scopes.length - 1; level >= 0; level--) {
      const found = this.scopes[level].get(word.name);
      if (!found) continue;
      this.rules?.use(word, this.scopes[level], found.at);
      return found.meaning;
    }
    return undefined;
  }

  zero(type: CheckedType, at: number): Value {
    return { type, at, values: countOf(type) > this.mostZeros ? [] : zeros(type) };
  }
}
