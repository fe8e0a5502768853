import type { Block, DataType, FunctionDefinition, Statement, Variable } from '@tercet/shader/internal';
import { BREAK, behaviorOf, blockBehavior, CONTINUE, NEXT, RETURN } from '@tercet/shader/internal';
import {
  type Body,
  capture,
  declare,
  emitCall,
  emitPlace,
  emitValue,
  hasCall,
  isHandle,
  type Jumps,
  noteWrite,
} from './expressions.ts';
import type { EmittedFunction, GlslWriter } from './glsl-writer.ts';
import { endJump, mustNotJump } from './jumps.ts';
import { emitOperation } from './operations.ts';
import { readPlace } from './places.ts';

type Of<Kind> = Extract<Statement, { kind: Kind }>;

function emitAssignment(body: Body, { target, operator, value }: Of<'assign'>): string {
  const { writer } = body;
  const calls = hasCall(value);
  const place = emitPlace(body, target, calls || !!operator);
  const text = readPlace(writer, place, target.type as DataType);
  noteWrite(body, place);
  if (!operator) return `${text} = ${emitValue(body, value)};`;
  const args = [calls ? declare(body, writer.type(target.type), text) : text, emitValue(body, value)];
  return `${text} = ${emitOperation(writer, operator, target.type, [target.type, value.type], args)};`;
}

/** The body's variables are declared first, since the continuing block may use those that a guard would hide. */
function emitLoopWithoutJumps(body: Body, loop: Of<'loop'>, { state }: Jumps): string {
  const hoisted: string[] = [];
  const main = capture(body, () => emitStatements(body, loop.body), hoisted);
  const continuing = capture(body, () => {
    if (!(blockBehavior(loop.body) & (NEXT | CONTINUE))) return;
    emitStatements(body, loop.continuing);
    if (loop.breakIf) body.lines.push(`if (${emitValue(body, loop.breakIf)}) ${state} = ${BREAK};`);
  });
  const running = `(${state} == ${NEXT})`;
  return [`while ${running} {`, ...hoisted, main, endJump(state, CONTINUE), `if ${running} {`, continuing, '}}'].join(
    '\n',
  );
}

function emitLoop(body: Body, loop: Of<'loop'>): string {
  if (body.jumps) return emitLoopWithoutJumps(body, loop, body.jumps);
  const ways = blockBehavior(loop.body);
  const emitContinuing = (): string =>
    capture(body, () => {
      emitStatements(body, loop.continuing);
      if (loop.breakIf) body.lines.push(`if (${emitValue(body, loop.breakIf)}) break;`);
    });
  // On SwiftShader, a pixel that leaves a loop before its neighbours loses what it loaded in its last iteration, unless
  // the loop has an exit before the load. The counter provides that exit.
  const turn = body.writer.name('turn');
  const head = `for (uint ${turn} = 0u; ${turn} < 0xffffffffu; ${turn}++) {`;
  if (!(ways & CONTINUE) || (loop.continuing.length === 0 && !loop.breakIf)) {
    return `${head}\n${emitBlock(body, loop.body)}\n${ways & NEXT ? emitContinuing() : ''}\n}`;
  }
  // `continue` jumps to the top, so the continuing block goes there, and the body's variables before the loop.
  const hoisted: string[] = [];
  const main = capture(body, () => emitStatements(body, loop.body), hoisted);
  return [...hoisted, head, `if (${turn} > 0u) {`, emitContinuing(), '}', main, '}'].join('\n');
}

function emitSwitch(body: Body, { selector, clauses }: Of<'switch'>): string {
  const head = `switch (${emitValue(body, selector)}) {`;
  const cases = clauses.map(({ values, isDefault, body: block }) => {
    const labels = isDefault
      ? ['default:']
      : values.map((value) => `case ${body.writer.constant(selector.type as DataType, [value])}:`);
    return `${labels.join(' ')} {\n${emitBlock(body, block)}\n} break;`;
  });
  return [head, ...cases, '}'].join('\n');
}

/** Emits a loop or a switch. Where Direct3D needs it, its jumps only set a variable, which later statements look at. */
function emitBreakable(body: Body, statement: Of<'loop' | 'switch'>): string {
  const emit = () => (statement.kind === 'loop' ? emitLoop(body, statement) : emitSwitch(body, statement));
  if (body.jumps) return `${emit()}\n${endJump(body.jumps.state, BREAK)}`;
  if (!mustNotJump(statement)) return emit();

  const { writer, result: type } = body;
  const ways = behaviorOf(statement);
  const state = declare(body, 'int', `${NEXT}`, 'jump');
  const result = type && ways & RETURN ? writer.name('result') : '';
  if (type && result) body.lines.push(`${writer.type(type)} ${result};`);
  body.jumps = { state, result };
  let text = emit();
  body.jumps = undefined;
  if (ways & CONTINUE) text += `\nif (${state} == ${CONTINUE}) continue;`;
  if (ways & RETURN) text += `\n${ways & NEXT ? `if (${state} == ${RETURN}) ` : ''}return ${result};`;
  return text;
}

function emitJump(body: Body, statement: Statement): string {
  const { jumps } = body;
  const value = 'value' in statement && statement.value ? emitValue(body, statement.value) : '';
  if (!jumps) return `${statement.kind}${value && ' '}${value};`;
  return `${value && `${jumps.result} = ${value}; `}${jumps.state} = ${behaviorOf(statement)};`;
}

/** Returns the statement's own text, after adding the lines that must run before it. */
function emitStatement(body: Body, statement: Statement): string | undefined {
  switch (statement.kind) {
    case 'declare': {
      const { variable, value } = statement;
      const { type, name } = variable;
      const text = type.kind !== 'pointer' && declare(body, body.writer.type(type), emitValue(body, value), name);
      body.places.set(variable, text ? { text } : emitPlace(body, value, true));
      return undefined;
    }
    case 'assign':
      return emitAssignment(body, statement);
    case 'call':
      return `${emitCall(body, statement.callee, statement.args)};`;
    case 'evaluate':
      if (hasCall(statement.value)) emitPlace(body, statement.value, false);
      return undefined;
    case 'block':
      return `{\n${emitBlock(body, statement.body)}\n}`;
    case 'if': {
      const accept = `if (${emitValue(body, statement.condition)}) {\n${emitBlock(body, statement.accept)}\n}`;
      return statement.reject.length > 0 ? `${accept} else {\n${emitBlock(body, statement.reject)}\n}` : accept;
    }
    case 'switch':
    case 'loop':
      return emitBreakable(body, statement);
    case 'discard':
      return `${body.writer.discarded()} = true;`;
    default:
      return emitJump(body, statement);
  }
}

function emitStatements(body: Body, block: Block): void {
  let guards = 0;
  for (const statement of block) {
    const text = emitStatement(body, statement);
    if (text) body.lines.push(text);
    const ways = behaviorOf(statement);
    if (!(ways & NEXT)) break;
    if (ways === NEXT || !body.jumps) continue;
    body.lines.push(`if (${body.jumps.state} == ${NEXT}) {`);
    guards++;
  }
  if (guards) body.lines.push('}'.repeat(guards));
}

const emitBlock = (body: Body, block: Block): string => capture(body, () => emitStatements(body, block));

/** Declares a function, once for each choice of the textures and samplers passed to it. */
export function emitFunction(
  writer: GlslWriter,
  definition: FunctionDefinition,
  handles: ReadonlyMap<Variable, number>,
): EmittedFunction {
  const versions = writer.functions.get(definition) ?? new Map<string, EmittedFunction>();
  const key = [...handles.values()].join();
  const known = versions.get(key);
  if (known) return known;

  const parameters = definition.parameters.filter(({ type }) => !isHandle(type));
  const names = parameters.map(({ name }) => writer.name(name));
  const places = new Map(parameters.map((root, i) => [root, { text: names[i], root }]));
  const written = new Set<Variable>();
  const text = emitBlock({ writer, result: definition.result, places, handles, written, lines: [] }, definition.body);
  const list = parameters.map((each, i) => `${written.has(each) ? 'inout ' : ''}${writer.type(each.type)} ${names[i]}`);
  const name = writer.name(definition.name);
  const result = definition.result ? writer.type(definition.result) : 'void';
  writer.lines.push(`${result} ${name}(${list.join(', ')}) {\n${text}\n}`);
  writer.functions.set(definition, versions.set(key, { name, written }));
  return { name, written };
}
