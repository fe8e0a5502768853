/**
 * The seams of the checker. By itself it resolves the common part of WGSL into IR and takes the source on trust, which
 * is all that built-in shaders need. `compileShader` and `compileModule` plug in the rest, so that an app downloads
 * only the part that it calls.
 */
import type { AnyBuiltinName, BinaryOperator, FunctionDefinition, Statement } from '../ir/nodes.ts';
import type { StageValue } from '../ir/shader.ts';
import type { Type } from '../ir/types.ts';
import type * as ast from '../syntax/ast.ts';
import type { CheckedType, Scalar } from './checked-type.ts';
import type { Numeric } from './constant.ts';
import type { Meaning, Scope } from './context.ts';
import type { Value } from './value.ts';

export type Operation = AnyBuiltinName | BinaryOperator | 'unary-' | 'unary!' | 'unary~';

export interface Constant {
  readonly type: CheckedType;
  readonly values: readonly Numeric[];
}

export interface Resolution {
  /** The kind of scalar that each argument is converted to. */
  readonly scalars: readonly (Scalar | undefined)[];
  readonly result: CheckedType;
}

/** The built-in functions and the operators. */
export interface Builtins {
  has(name: string): boolean;
  /** Picks the overload. Its result stays abstract only if the arguments are all `constant` expressions. */
  resolve(name: Operation, types: readonly CheckedType[], constant: boolean): Resolution | undefined;
  fold(name: Operation, args: readonly Constant[], result: CheckedType, at: number): Numeric[];
}

/** More of the language. Each method is asked first, and returns nothing for what it leaves to the checker. */
export interface Extension {
  /** Returns true if the checker is to pass over it. The checker always passes over an `override`. */
  declaration(declaration: ast.Declaration): true | undefined;
  expression(expression: ast.Expression): Value | undefined;
  statement?(statement: ast.Statement): Statement | undefined;
  /** Asked only about a name that the shader does not declare. */
  type?(name: ast.Name): CheckedType | undefined;
  stageValue?(value: StageValue, field: ast.Field): StageValue;
}

/** What can only refuse a shader. A valid one compiles to the same IR without it. */
export interface Rules extends TypeRules, DeclarationRules, StatementRules, ExpressionRules, CallRules {}

export interface TypeRules {
  /** Before a type is resolved. */
  typeName(expression: ast.Expression): void;
  /** The type that a template list gives to `outer`, such as the element of an array. */
  typeArgument(outer: ast.Name, type: CheckedType, at: number): void;
  member(member: ast.Field, type: CheckedType): void;
  /** A new array or struct. */
  composite(type: CheckedType, parts: readonly CheckedType[], at: number): void;
  integer(value: Value, role: string, least: number): void;
}

export interface DeclarationRules {
  /** Before each declaration of the module. */
  declaration(declaration: ast.Declaration): void;
  declare(word: ast.Word, meaning: Meaning): void;
  /** A name is found in `scope`, where it was declared at `declaredAt`. */
  use(word: ast.Word, scope: Scope, declaredAt: number): void;
  /** The value that a `const`, a `let`, or a function or private variable starts with. */
  initializer(declaration: ast.ValueDeclaration, value: Value): void;
  resource(declaration: ast.ValueDeclaration & ast.Attributed, type: Type | undefined): void;
  signature(declaration: ast.FunctionDeclaration & ast.Attributed, parameters: readonly Type[], result?: Type): void;
  body(declaration: ast.FunctionDeclaration & ast.Attributed, definition: FunctionDefinition): void;
}

export interface StatementRules {
  /** Around each statement and each block. `checked` is absent for a block that is part of another statement. */
  enter(statement: ast.Statement): void;
  leave(checked?: Statement): void;
  /** In place of `enter`. `cases` are the values of its selectors. */
  enterClause(clause: ast.Clause, cases: readonly (Value | undefined)[]): void;
  assignment(assignment: ast.Assignment, target: Value): void;
}

export interface ExpressionRules {
  /** Around each expression. `partly` says that only a part of its value will be used. */
  enterExpression(expression: ast.Expression): void;
  leaveExpression(expression: ast.Expression, value: Value, partly?: boolean): void;
  indirection(operator: '*' | '&', operand: Value, at: number): void;
  index(base: Value, index: Value, at: number): void;
  load(reference: Value): void;
  /** Before the type of a constructor is inferred, and once it is known. */
  inference(target: ast.Name, args: readonly Value[]): void;
  construction(type: CheckedType, args: readonly Value[], at: number): void;
  /** Counts the checker's own effort, which large constants can make far greater than the source. */
  spend(work: number, at: number): void;
}

export interface CallRules {
  /** Before the arguments are checked. `used` says whether the result is. */
  callee(call: ast.Call, used: boolean): void;
  call(callee: FunctionDefinition, args: readonly Value[], at: number): void;
  /** The arguments of an operator or a built-in function, converted. */
  operands(name: Operation, args: readonly Value[], at: number): void;
  builtin(name: AnyBuiltinName, args: readonly Value[], result: Value): void;
}
