/** Functions, statements and expressions. The IR has WGSL's own meaning, so most nodes are written as they stand. */
import type { Block, DataType, Expression, FunctionDefinition, Statement, Variable } from '@tercet/shader/internal';
import { behaviorOf, blockBehavior, CONTINUE, NEXT } from '@tercet/shader/internal';
import { builtinName } from './builtins.ts';
import { mapIndices, type Place, placeArguments, receivePlace, within } from './places.ts';
import { readPlace } from './read-place.ts';
import type { WgslWriter } from './wgsl-writer.ts';

/** Resolves a pointer, or a chain of members and indices. */
function emitPlace(writer: WgslWriter, expression: Expression): Place {
  switch (expression.kind) {
    case 'variable': {
      const { variable } = expression;
      const localType = variable.kind === 'var' ? writer.type(variable.type) : undefined;
      const inUniform = variable.kind === 'uniform';
      return writer.pointers.get(variable) ?? { root: writer.variable(variable), localType, inUniform, steps: [] };
    }
    case 'addressOf':
    case 'deref':
      return emitPlace(writer, expression.operand);
    case 'member':
      return within(emitPlace(writer, expression.base), expression.member);
    case 'index':
      return within(emitPlace(writer, expression.base), `u32(${emitExpression(writer, expression.index)})`);
    default:
      return { root: emitExpression(writer, expression), steps: [] };
  }
}

function emitCall(writer: WgslWriter, callee: FunctionDefinition, args: readonly Expression[]): string {
  const places = args.map((arg) => (arg.type.kind === 'pointer' ? emitPlace(writer, arg) : undefined));
  const texts = places.flatMap((place, i) => (place ? placeArguments(place) : emitExpression(writer, args[i])));
  return `${emitFunction(writer, callee, places)}(${texts.join(', ')})`;
}

/** A pointer needs no variable of its own. Its indices do, since they keep the values that they had at this point. */
function declarePointer(writer: WgslWriter, variable: Variable, value: Expression): string {
  let lines = '';
  const place = mapIndices(emitPlace(writer, value), (index, step) => {
    const name = `${writer.variable(variable)}_${step}`;
    lines += `let ${name} = ${index};`;
    return name;
  });
  writer.pointers.set(variable, place);
  return lines;
}

/** The right side of an operator. naga does not take the count of a shift modulo 32. */
function emitRight(writer: WgslWriter, operator: string | undefined, right: Expression): string {
  const text = emitExpression(writer, right);
  return operator === '<<' || operator === '>>' ? `(${text} & ${writer.type(right.type)}(31u))` : text;
}

/** A pointer is written as the memory that it points to. */
function emitExpression(writer: WgslWriter, expression: Expression): string {
  const emit = (part: Expression) => emitExpression(writer, part);
  switch (expression.kind) {
    case 'constant':
      return writer.constant(expression.type as DataType, expression.values);
    case 'unary':
      return `(${expression.operator}${emit(expression.operand)})`;
    case 'binary':
      return `(${emit(expression.left)} ${expression.operator} ${emitRight(writer, expression.operator, expression.right)})`;
    case 'construct':
      return `${writer.type(expression.type)}(${expression.args.map(emit).join(', ')})`;
    case 'convert':
      return `${writer.type(expression.type)}(${emit(expression.operand)})`;
    case 'bitcast':
      return `bitcast<${writer.type(expression.type)}>(${emit(expression.operand)})`;
    case 'swizzle':
      return `${emit(expression.base)}.${expression.components.map((component) => 'xyzw'[component]).join('')}`;
    case 'call':
      return emitCall(writer, expression.callee, expression.args);
    case 'builtin':
      return `${builtinName(writer, expression)}(${expression.args.map(emit).join(', ')})`;
    default:
      return readPlace(writer, emitPlace(writer, expression), expression.type);
  }
}

function emitStatement(writer: WgslWriter, statement: Statement): string {
  const emit = (part: Expression) => emitExpression(writer, part);
  const braced = (block: Block) => `{\n${emitBlock(writer, block)}}`;
  switch (statement.kind) {
    case 'declare':
      if (statement.variable.type.kind === 'pointer')
        return declarePointer(writer, statement.variable, statement.value);
      return `${statement.variable.kind} ${writer.variable(statement.variable)} = ${emit(statement.value)};`;
    case 'assign':
      return `${emit(statement.target)} ${statement.operator ?? ''}= ${emitRight(writer, statement.operator, statement.value)};`;
    case 'call':
      return `${emitCall(writer, statement.callee, statement.args)};`;
    case 'evaluate':
      return `_ = ${emit(statement.value)};`;
    case 'block':
      return braced(statement.body);
    case 'if':
      return `if ${emit(statement.condition)} ${braced(statement.accept)} else ${braced(statement.reject)}`;
    case 'switch': {
      const { selector, clauses } = statement;
      const cases = clauses.map(({ values, isDefault, body }) => {
        const labels = values.map((value) => writer.constant(selector.type as DataType, [value]));
        return `${isDefault ? 'default' : `case ${labels.join(', ')}`} ${braced(body)}\n`;
      });
      return `switch ${emit(selector)} {\n${cases.join('')}}`;
    }
    case 'loop': {
      const { body, continuing, breakIf } = statement;
      // A continuing block that cannot be reached may name variables whose declarations are left out.
      if (!(blockBehavior(body) & (NEXT | CONTINUE))) return `loop ${braced(body)}`;
      const last = breakIf ? `break if ${emit(breakIf)};\n` : '';
      return `loop {\n${emitBlock(writer, body)}continuing {\n${emitBlock(writer, continuing)}${last}}\n}`;
    }
    case 'discard':
      return `${writer.discarded()} = true;`;
    case 'return':
      return statement.value ? `return ${emit(statement.value)};` : 'return;';
    default:
      return `${statement.kind};`;
  }
}

/** Leaves out the statements that cannot be reached. */
function emitBlock(writer: WgslWriter, block: Block): string {
  let text = '';
  for (const statement of block) {
    text += `${emitStatement(writer, statement)}\n`;
    if (!(behaviorOf(statement) & NEXT)) break;
  }
  return text;
}

/** Declares a function and returns its name. `places` has what is passed to each parameter that is a pointer. */
export function emitFunction(
  writer: WgslWriter,
  definition: FunctionDefinition,
  places: readonly (Place | undefined)[] = [],
): string {
  const { parameters, result, body } = definition;
  let key = `fn ${definition.name}`;
  const list = parameters.flatMap((parameter, i) => {
    const name = writer.variable(parameter);
    if (!places[i]) return `${name}: ${writer.type(parameter.type)}`;
    const received = receivePlace(places[i], name);
    writer.pointers.set(parameter, received.place);
    key += JSON.stringify(received.place);
    return received.parameters;
  });
  return writer.once(key, definition.name, (name) => {
    const returns = result ? ` -> ${writer.type(result)}` : '';
    // naga wants a `return` at the end, even after a loop that only a `return` can leave.
    const end = result && body.at(-1)?.kind !== 'return' ? `return ${writer.type(result)}();\n` : '';
    return `fn ${name}(${list.join(', ')})${returns} {\n${emitBlock(writer, body)}${end}}`;
  });
}
