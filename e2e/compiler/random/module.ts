/** The declarations that random fragment and compute shaders have in common. */
import type { Random } from '../../../packages/shader/src/samples/random.fixture.ts';
import { U32 } from '../cases/case.ts';
import { constant, expression } from './expressions.ts';
import {
  type Callee,
  inner,
  nameSource,
  numeric,
  partsOf,
  randomType,
  type Scope,
  type Type,
  type Variable,
} from './scope.ts';
import { declaration, statements } from './statements.ts';
import { joined, optional, type Text, text } from './text.ts';

/** Four words from the lane's inputs, and four from those of lane 0, which the whole draw shares. */
const SOURCES = [
  ['words', 'inputs[lane]', 'u32', 4],
  ['small', 'vec3i(inputs[lane].xyz % 16) - 4', 'i32', 3],
  ['reals', 'vec4f(inputs[lane].wzyx % 1024) * 0.0625 - 32', 'f32', 4],
  ['flags', '(inputs[lane].xy & vec2(4)) != vec2(0)', 'bool', 2],
] as const;
const SHARED: Variable[] = [
  { text: 'inputs[0]', type: numeric('u32', 4) },
  { text: 'vec4i(inputs[1])', type: numeric('i32', 4) },
  { text: 'vec2f(inputs[2].xy % 8)', type: numeric('f32', 2) },
];

/** Statements that fill the variables above, in a function that has a `lane`. */
export const readInputs = (): Text[] => SOURCES.map(([name, value]) => optional(`${name} = ${value};`));

export const randomInputs = (random: Random, lanes: number): number[][] =>
  Array.from({ length: lanes }, () =>
    [0, 1, 2, 3].map(() => (random.chance(0.1) ? random.pick(U32.edges) : U32.any(random))),
  );

/** Statements that mix every scalar of a variable into `hash`. */
function hashing({ text: place, type }: Variable, hash: string): Text[] {
  const parts = partsOf(type);
  if (parts.length === 0)
    return [optional(`${hash} = ${hash} * 33 + u32(${type.scalar === 'f32' ? `i32(${place} * 16)` : place});`)];
  return parts.flatMap((part, i) =>
    hashing({ text: type.members ? `${place}.${type.members[i].name}` : `${place}[${i}]`, type: part }, hash),
  );
}

function struct(scope: Scope): [Type, Text] {
  const members = Array.from({ length: 1 + scope.random.below(3) }, () => ({
    name: scope.name(),
    type: randomType(scope, 1),
  }));
  const name = scope.name();
  return [
    { name, members },
    `struct ${name} { ${members.map((each) => `${each.name}: ${each.type.name}`).join(', ')} }`,
  ];
}

function callee(outer: Scope): [Callee, Text] {
  const { random } = outer;
  const allowed = 3 + random.below(6);
  const scope = inner(outer, {
    budget: { left: allowed },
    result: random.chance(0.85) ? randomType(outer, random.below(3)) : undefined,
    canReturn: true,
  });
  const parameters = Array.from({ length: random.below(4) }, () => ({
    type: randomType(scope, random.below(3)),
    pointer: random.chance(0.4),
  }));
  const list = parameters.map(({ type, pointer }) => {
    const name = scope.name();
    scope.variables.push(pointer ? { text: `(*${name})`, type, writable: true, root: name } : { text: name, type });
    return `${name}: ${pointer ? `ptr<function, ${type.name}>` : type.name}`;
  });
  const { result } = scope;
  const body = [statements(scope, 2, 4), result ? text`return ${expression(scope, result, 2)};\n` : ''];
  const name = scope.name();
  const definition = text`fn ${name}(${joined(list)})${result ? ` -> ${result.name}` : ''} {\n${body}}`;
  return [{ name, parameters, result, cost: allowed - scope.budget.left }, definition];
}

/** Statements that mix all that can be written into a variable called `hash`. */
export const hashes = (variables: readonly Variable[]): Text[] =>
  variables.filter(({ writable }) => writable).map((each) => hashing(each, 'hash'));

/** What a stage adds to the module before its functions are made, so that they can use it. */
export interface StageGlobals {
  readonly variables: readonly Variable[];
  readonly callees: readonly Callee[];
}

/** Structs, private variables and functions, in a random order, and the scope that holds them. */
export function randomModule(
  random: Random,
  computeGlobals?: (scope: Scope) => StageGlobals,
): { global: Scope; declarations: Text } {
  const sources = SOURCES.map(([name, , scalar, count]) => ({ text: name, type: numeric(scalar, count) }));
  const structs: Type[] = [];
  const callees: Callee[] = [];
  const global: Scope = {
    random,
    name: nameSource(random),
    structs,
    callees,
    variables: [...SHARED, ...sources],
    budget: { left: 0 },
    isCompute: computeGlobals !== undefined,
  };
  const declarations: Text[] = [];
  const declare = <Made>(list: Made[], count: number, make: () => [Made, Text]): void => {
    for (let i = 0; i < count; i++) {
      const [made, source] = make();
      list.push(made);
      declarations.splice(random.below(declarations.length + 1), 0, optional(source));
    }
  };
  declare(structs, random.below(3), () => struct(global));
  declare(global.variables, 1 + random.below(2), () => {
    const variable = { text: global.name(), type: randomType(global), writable: true };
    return [variable, `var<private> ${variable.text} = ${constant(global, variable.type)};`];
  });
  const added = computeGlobals?.(global);
  global.variables.push(...(added?.variables ?? []));
  callees.push(...(added?.callees ?? []));
  declare(callees, random.below(4), () => callee(global));
  const privates = sources.map((each) => `var<private> ${each.text}: ${each.type.name};\n`);
  return { global, declarations: [declarations, privates, 'var<private> trail: u32;\n'] };
}

/** The first variables of an entry point, among them something for each pointer parameter to point to. */
export function firstLocals(main: Scope): Text[] {
  const pointees = main.callees.flatMap(({ parameters }) =>
    parameters.filter(({ pointer }) => pointer).map(({ type }) => type),
  );
  return [...pointees, randomType(main), randomType(main)].map((type) => optional(declaration(main, type, true)));
}
