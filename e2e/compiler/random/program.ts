import { seeded } from '../../../packages/shader/src/samples/random.fixture.ts';
import { U32 } from '../cases/case.ts';
import { bitsToFloat, LANES, type LaneProgram } from '../lanes.ts';
import { constant, expression } from './expressions.ts';
import { inexact } from './inexact.ts';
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
import { joined, optional, print, type Text, text } from './text.ts';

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

/** Three words of hashes, three floats, and what is made of those inexactly. */
const EXACT_WORDS = 6;
const INEXACT_WORDS = 2;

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

export interface RandomProgram {
  readonly text: Text;
  /** With the text as it now is. */
  readonly lanes: () => LaneProgram;
  /** Describes how a lane's words differ from those of another backend by more than WGSL allows, if they do. */
  readonly difference: (found?: number[], reference?: number[]) => string | undefined;
}

export function randomProgram(seed: number): RandomProgram {
  const random = seeded(seed);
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
  declare(callees, random.below(4), () => callee(global));

  const main = inner(global, { budget: { left: 10 + random.below(20) }, result: numeric('u32'), canReturn: true });
  // Something for the callees' pointers to point to.
  const pointees = callees.flatMap(({ parameters }) =>
    parameters.filter(({ pointer }) => pointer).map(({ type }) => type),
  );
  const locals = [...pointees, randomType(main), randomType(main)].map((type) =>
    optional(declaration(main, type, true)),
  );
  const body = statements(main, 3, 8);
  const hashes = (variables: Variable[], hash: string) =>
    variables.filter(({ writable }) => writable).map((each) => hashing(each, hash));
  const formulas = Array.from({ length: INEXACT_WORDS }, () => inexact(random, 3));
  const content = text`${declarations}${sources.map((each) => `var<private> ${each.text}: ${each.type.name};\n`)}var<private> trail: u32;
fn work() -> u32 {\n${locals}${body}var hash = 0u;\n${hashes(main.variables.slice(global.variables.length), 'hash')}return hash;\n}
fn run(lane: u32, at: vec2f) -> array<u32, ${EXACT_WORDS + INEXACT_WORDS}> {
${SOURCES.map(([name, value]) => optional(`${name} = ${value};`))}let worked = work();
var hash = 0u;\n${hashes(global.variables, 'hash')}let leaves = vec3f(vec3(worked, trail, words.x) % 1024) * 0.0625 - 31.96875;
let bits = bitcast<vec3u>(leaves);
return array(worked, trail, hash, bits.x, bits.y, bits.z, ${joined(formulas.map(({ wgsl }) => `bitcast<u32>(${wgsl})`))});\n}`;
  const inputs = Array.from({ length: LANES }, () =>
    [0, 1, 2, 3].map(() => (random.chance(0.1) ? random.pick(U32.edges) : U32.any(random))),
  );

  function difference(found?: number[], reference?: number[]): string | undefined {
    const [exact, wanted] = [found, reference].map((words) => String(words?.slice(0, EXACT_WORDS) ?? 'a discard'));
    if (exact !== wanted) return `${exact}, not ${wanted}`;
    if (!found || !reference) return undefined;
    for (const [i, formula] of formulas.entries()) {
      const { value, error } = formula.evaluate(found.slice(3, EXACT_WORDS).map(bitsToFloat));
      const [ours, theirs] = [found, reference].map((words) => bitsToFloat(words[EXACT_WORDS + i]));
      const close = Math.abs(ours - value) <= error && Math.abs(ours - theirs) <= 2 * error;
      if (!close) return `${formula.wgsl} is ${ours} against ${theirs}; it should be within ${error} of ${value}`;
    }
    return undefined;
  }
  return {
    text: content,
    lanes: () => ({ source: print(content), words: EXACT_WORDS + INEXACT_WORDS, inputs }),
    difference,
  };
}
