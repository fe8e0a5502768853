/**
 * An expression becomes text with no side effects. Calls of the shader's own functions become statements before it,
 * and whatever WGSL evaluates before such a call is saved first, since GLSL leaves the order of operands open.
 */
import type {
  BuiltinName,
  DataType,
  Expression,
  FunctionDefinition,
  StructType,
  Type,
  Variable,
} from '@tercet/shader/internal';
import { childrenOf, scalarCount } from '@tercet/shader/internal';
import { emitFunction } from './functions.ts';
import type { GlslWriter } from './glsl-writer.ts';
import { emitOperation, type Operation } from './operations.ts';
import { elementPlace, memberPlace, type Place, readPlace } from './places.ts';
import { emitTextureCall } from './textures.ts';

/** The variables that stand in for `break`, `continue` and `return`. */
export interface Jumps {
  /** An `int`: how the statements so far ended, as `NEXT`, `BREAK`, `CONTINUE` or `RETURN`. */
  readonly state: string;
  /** Holds the value being returned. Empty if the function returns none. */
  readonly result: string;
}

/** The function being emitted. */
export interface Body {
  readonly writer: GlslWriter;
  readonly result?: DataType;
  readonly places: Map<Variable, Place>;
  /** For texture and sampler parameters, the index of the binding that was passed. */
  readonly handles: ReadonlyMap<Variable, number>;
  readonly written: Set<Variable>;
  lines: string[];
  /** If set, new variables are declared here and only assigned in `lines`. */
  hoisted?: string[];
  /** Set inside a loop or a switch that is written without jumps. */
  jumps?: Jumps;
}

type Of<Kind> = Extract<Expression, { kind: Kind }>;

/** An expression of more characters than this is saved in a variable, since WebGL limits how deep one may be. */
const LONGEST_EXPRESSION = 400;

const calling = new WeakMap<Expression, boolean>();

export function hasCall(expression: Expression): boolean {
  let found = calling.get(expression);
  if (found === undefined) {
    found = expression.kind === 'call' || (childrenOf(expression) as Expression[]).some(hasCall);
    calling.set(expression, found);
  }
  return found;
}

export const isHandle = ({ kind }: Type): boolean => kind === 'texture' || kind === 'sampler';

export function declare(body: Body, type: string, value: string, hint?: string): string {
  const name = body.writer.name(hint);
  body.hoisted?.push(`${type} ${name};`);
  body.lines.push(`${body.hoisted ? '' : `${type} `}${name} = ${value};`);
  return name;
}

/** Returns the lines that `emit` adds, as a block of their own. */
export function capture(body: Body, emit: () => void, hoisted?: string[]): string {
  const outer = { lines: body.lines, hoisted: body.hoisted };
  const lines: string[] = [];
  Object.assign(body, { lines, hoisted });
  emit();
  Object.assign(body, outer);
  return lines.join('\n');
}

function handleOf({ writer: { shader }, handles }: Body, expression: Expression): number {
  const { variable, type } = expression as Of<'variable'>;
  const bindings = type.kind === 'texture' ? shader.textures : shader.samplers;
  return handles.get(variable) ?? bindings.findIndex((each) => each.variable === variable);
}

function namesMemory(expression: Expression): boolean {
  if (expression.kind === 'swizzle' && expression.components.length > 1) return false;
  return 'base' in expression ? namesMemory(expression.base) : ['variable', 'deref'].includes(expression.kind);
}

function indexPlace(body: Body, { base, index }: Of<'index'>, lasting: boolean): Place {
  const type = base.type as DataType;
  const calls = hasCall(index);
  const whole = calls && !namesMemory(base) ? { text: saved(body, base) } : emitPlace(body, base, lasting || calls);
  if (index.kind === 'constant') return elementPlace(body.writer, whole, type, index.values[0]);
  const count = type.kind === 'array' ? type.count : type.kind === 'matrix' ? type.columns : scalarCount(type);
  const clamped = `int(min(uint(${emitValue(body, index)}), ${count - 1}u))`;
  return elementPlace(body.writer, whole, type, lasting || 'rows' in whole ? declare(body, 'int', clamped) : clamped);
}

/** With `lasting`, indices are saved in variables, so the place names the same memory after other statements run. */
export function emitPlace(body: Body, expression: Expression, lasting: boolean): Place {
  const { writer } = body;
  switch (expression.kind) {
    case 'variable': {
      const { variable } = expression;
      if (variable.kind === 'uniform') return { rows: writer.uniformRows(variable), row: '', offset: 0 };
      return body.places.get(variable) ?? { text: writer.privateVariable(variable) };
    }
    case 'addressOf':
    case 'deref':
      return emitPlace(body, expression.operand, lasting);
    case 'member': {
      const { offset } = (expression.base.type as StructType).members[expression.member];
      return memberPlace(emitPlace(body, expression.base, lasting), expression.member, offset);
    }
    case 'index':
      return indexPlace(body, expression, lasting);
    case 'swizzle': {
      const base = emitPlace(body, expression.base, lasting);
      const letters = expression.components.map((component) => 'xyzw'[component]).join('');
      const text = `${readPlace(writer, base, expression.base.type as DataType)}.${letters}`;
      return { text, root: 'root' in base ? base.root : undefined };
    }
    default:
      return { text: emitValue(body, expression) };
  }
}

function saved(body: Body, expression: Expression): string {
  const text = emitValue(body, expression);
  return expression.kind === 'constant' || expression.kind === 'call'
    ? text
    : declare(body, body.writer.type(expression.type), text);
}

function emitOperands(body: Body, operands: readonly Expression[]): string[] {
  const lastCall = operands.findLastIndex(hasCall);
  return operands.map((operand, i) => (i < lastCall ? saved(body, operand) : emitValue(body, operand)));
}

export function noteWrite(body: Body, place: Place): void {
  if ('root' in place && place.root) body.written.add(place.root);
}

/** A pointer becomes an `inout` parameter. GLSL copies it in and out, which is the same since WGSL forbids aliasing. */
export function emitCall(body: Body, callee: FunctionDefinition, args: readonly Expression[]): string {
  const handles = new Map<Variable, number>();
  callee.parameters.forEach((parameter, i) => {
    if (isHandle(parameter.type)) handles.set(parameter, handleOf(body, args[i]));
  });
  const { name, written } = emitFunction(body.writer, callee, handles);
  const lastCall = args.findLastIndex(hasCall);
  const texts = args.flatMap((arg, i) => {
    if (isHandle(arg.type)) return [];
    if (arg.type.kind !== 'pointer') return i < lastCall ? saved(body, arg) : emitValue(body, arg);
    const place = emitPlace(body, arg, true);
    if (written.has(callee.parameters[i])) noteWrite(body, place);
    return readPlace(body.writer, place, arg.type.to);
  });
  return `${name}(${texts.join(', ')})`;
}

function emitShortCircuit(body: Body, { operator, left, right }: Of<'binary'>): string {
  const first = emitValue(body, left);
  let second = '';
  const before = capture(body, () => {
    second = emitValue(body, right);
  });
  if (!before) return `(${first} ${operator} ${second})`;
  const result = declare(body, 'bool', first);
  body.lines.push(`if (${operator === '&&' ? '' : '!'}${result}) {\n${before}\n${result} = ${second};\n}`);
  return result;
}

function operation(body: Body, name: Operation, type: Type, operands: readonly Expression[]): string {
  return emitOperation(
    body.writer,
    name,
    type,
    operands.map((operand) => operand.type),
    emitOperands(body, operands),
  );
}

function emitBuiltin(body: Body, { name, type, args }: Of<'builtin'>): string {
  if (!name.startsWith('texture')) return operation(body, name as Operation, type, args);
  const handles = args.filter((arg) => isHandle(arg.type)).map((arg) => handleOf(body, arg));
  const rest = args.slice(handles.length);
  const types = rest.map((arg) => arg.type);
  return emitTextureCall(body.writer, name as BuiltinName<'texture'>, handles, types, emitOperands(body, rest));
}

function dispatch(body: Body, expression: Expression): string {
  const { writer } = body;
  const type = expression.type as DataType;
  switch (expression.kind) {
    case 'constant':
      return writer.constant(type, expression.values);
    case 'unary': {
      const operand = emitValue(body, expression.operand);
      return expression.operator === '!' && type.kind === 'vector'
        ? `not(${operand})`
        : `(${expression.operator}${operand})`;
    }
    case 'binary':
      if (expression.operator === '&&' || expression.operator === '||') return emitShortCircuit(body, expression);
      return operation(body, expression.operator, type, [expression.left, expression.right]);
    case 'convert':
    case 'bitcast':
      return operation(body, expression.kind, type, [expression.operand]);
    case 'construct':
      return writer.construct(type, emitOperands(body, expression.args));
    case 'call':
      return declare(body, writer.type(type), emitCall(body, expression.callee, expression.args));
    case 'builtin':
      return emitBuiltin(body, expression);
    default:
      return readPlace(writer, emitPlace(body, expression, false), type);
  }
}

export function emitValue(body: Body, expression: Expression): string {
  const text = dispatch(body, expression);
  return text.length > LONGEST_EXPRESSION ? declare(body, body.writer.type(expression.type), text) : text;
}
