/** Random statements. Every loop counts in a variable of its own, and so ends. */
import { call, canPointInto, expression, placeIn, pointerInto } from './expressions.ts';
import { inner, numeric, partsOf, randomType, type Scope, type Type, type Variable } from './scope.ts';
import { optional, type Text, text } from './text.ts';

const value = (scope: Scope, type: Type): Text => expression(scope, type, 1 + scope.random.below(2));
const condition = (scope: Scope): Text => value(scope, numeric('bool'));

function somePart({ random }: Scope, type: Type): Type {
  let part = type;
  while (partsOf(part).length > 0 && random.chance(0.7)) part = random.pick(partsOf(part));
  return part;
}

export function declaration(scope: Scope, type = randomType(scope), writable = scope.random.chance(0.7)): Text {
  const name = scope.name();
  // Only scalars start as zero: WebGPU on SwiftShader folds some vectors made from a composite's zero wrongly.
  const start =
    writable && partsOf(type).length === 0 && scope.random.chance(0.3)
      ? `: ${type.name}`
      : text` = ${value(scope, type)}`;
  scope.variables.push({ text: name, type, writable, root: writable ? name : undefined });
  return text`${writable ? 'var' : 'let'} ${name}${start};`;
}

function pointerDeclaration(scope: Scope, target: Variable): Text {
  const part = somePart(scope, target.type);
  const type = canPointInto(target.type, part) ? part : target.type;
  const name = scope.name();
  const pointer = pointerInto(scope, target, type, 1);
  scope.variables.push({ ...target, text: `(*${name})`, type });
  return text`let ${name} = ${pointer};`;
}

function assignment(scope: Scope, target: Variable): Text {
  const { random } = scope;
  const type = somePart(scope, target.type);
  const place = placeIn(scope, target, type, 1);
  const integer = type.scalar === 'i32' || type.scalar === 'u32';
  if (integer && !type.count && random.chance(0.15)) return [place, random.pick(['++;', '--;'])];
  const operators = integer ? '= += += -= *= /= %= &= |= ^= ^= <<= >>=' : type.scalar === 'bool' ? '= &= |=' : '=';
  const operator = random.pick(operators.split(' '));
  return text`${place} ${operator} ${value(scope, operator.length === 3 ? numeric('u32', type.count) : type)};`;
}

/** Makes the way taken, and a value on it, show in the result. */
const trace = (scope: Scope): Text =>
  text`trail = trail * 31 + ${expression(scope, numeric('u32'), 1)} + ${1 + scope.random.below(99)};`;

function jump(scope: Scope): Text | undefined {
  const { canBreak, canContinue, canReturn, result, random } = scope;
  const kind = random.pick(
    [
      canBreak && 'break',
      canBreak && 'break',
      canContinue && 'continue',
      canContinue && 'continue',
      canReturn && 'return',
    ].filter(Boolean),
  );
  if (!scope.isCompute && random.chance(0.06)) return 'discard;';
  return kind === 'return' && result ? text`return ${value(scope, result)};` : kind ? `${kind};` : undefined;
}

/** A block that may end with a jump. */
function branch(scope: Scope, depth: number, odds = 0.3): Text {
  const within = inner(scope);
  const body = statements(within, depth, scope.random.below(3));
  return text`{\n${body}${optional(trace(within))}${optional((scope.random.chance(odds) && jump(within)) || '')}}`;
}

function ifStatement(scope: Scope, depth: number): Text {
  const roll = scope.random.below(5);
  const first = text`if ${condition(scope)} ${branch(scope, depth, scope.canBreak ? 0.6 : 0.3)}`;
  return roll < 2 ? first : [first, optional([' else ', roll < 4 ? branch(scope, depth) : ifStatement(scope, depth)])];
}

function switchStatement(scope: Scope, depth: number): Text {
  const { random } = scope;
  const labels = [['0'], ['1', '4'], ['2'], ['3']].slice(random.below(3));
  const shared = random.chance(0.3);
  if (shared) random.pick(labels).push('default');
  else labels.splice(random.below(labels.length + 1), 0, ['default']);
  const selector = value(scope, numeric(random.pick(['i32', 'u32'])));
  const clauses = labels.map((list) =>
    optional(text`case ${list.join(', ')} ${branch(inner(scope, { canBreak: true }), depth)}`),
  );
  return text`switch ${selector} % 5 {\n${clauses}}`;
}

function loop(scope: Scope, depth: number): Text {
  const { random } = scope;
  const turn = scope.name();
  const limit = random.chance(0.3) ? String(1 + random.below(4)) : text`${value(scope, numeric('u32'))} % 5`;
  const body = inner(scope, { canBreak: true, canContinue: true });
  body.variables.push({ text: turn, type: numeric('u32') });
  const rest = () => [
    statements(body, depth, 1 + random.below(3)),
    optional(trace(body)),
    optional((random.chance(0.05) && jump(body)) || ''),
  ];
  const roll = random.below(4);
  if (roll < 2) return text`for (var ${turn} = 0u; ${turn} < ${limit}; ${turn}++) {\n${rest()}}`;
  if (roll < 3) return text`{ var ${turn} = 0u; while ${turn} < 4 && ${condition(body)} { ${turn}++;\n${rest()}} }`;
  // The continuing block may use only what is declared before any `continue`.
  const shared = optional(declaration(body));
  const last = inner(body, { canBreak: false, canContinue: false, canReturn: false });
  const main = rest();
  const continuing = text`continuing {\n${statements(last, depth, random.below(3))}${turn}++; break if ${turn} > ${limit};\n}`;
  return text`{ var ${turn} = 0u; loop {\n${shared}${main}${continuing} } }`;
}

function statement(scope: Scope, depth: number): Text {
  const { random } = scope;
  const target = random.pick(scope.variables.filter(({ writable }) => writable));
  const roll = random.below(depth > 0 ? 20 : 11);
  scope.budget.left--;
  if (roll < 2) return declaration(scope);
  if (roll < 3) return pointerDeclaration(scope, target);
  const callee = roll < 6 ? random.pick(scope.callees) : undefined;
  const called = call(scope, callee, 2);
  if (called) return [callee?.result && random.chance(0.5) ? '_ = ' : '', called, ';'];
  if (roll < 11) return assignment(scope, target);
  return (roll < 15 ? ifStatement : roll < 16 ? switchStatement : loop)(scope, depth - 1);
}

export function statements(scope: Scope, depth: number, count: number): Text[] {
  const list: Text[] = [];
  while (list.length < count && scope.budget.left > 0) list.push(optional(statement(scope, depth)));
  return list;
}
