/**
 * Random compute shaders with no data race. At any time an invocation owns one cell of a storage buffer and one tile
 * of workgroup memory, and at each barrier it hands them on to another invocation of its workgroup. What all share is
 * changed only by atomic operations whose order does not matter.
 */
import { seeded } from '../../../packages/shader/src/samples/random.fixture.ts';
import type { Dispatch } from '../dispatch.ts';
import { floatToBits } from '../lanes.ts';
import { firstLocals, hashes, randomInputs, randomModule, readInputs, type StageGlobals } from './module.ts';
import { arrayOf, type Callee, holds, inner, numeric, randomType, type Scope, type Type } from './scope.ts';
import { statements } from './statements.ts';
import { optional, print, type Text, text } from './text.ts';

/** Most do not fill a whole number of SIMD vectors. */
const WORKGROUP_SIZES = [
  [1, 1, 1],
  [3, 1, 1],
  [4, 1, 1],
  [7, 1, 1],
  [3, 2, 1],
  [2, 3, 3],
  [8, 4, 1],
  [33, 1, 1],
];
const WORKGROUP_COUNTS = [
  [3, 1, 1],
  [5, 2, 1],
  [2, 3, 2],
  [17, 1, 1],
];
/** The counters of each kind, in the buffer and in each workgroup. */
const SLOTS = 5;
const COMMUTING = ['Add', 'Sub', 'Min', 'Max', 'And', 'Or', 'Xor'];
/** Words. No cell is larger, so a buffer with this many for each invocation holds them all. */
const LARGEST_CELL = 512;

const WORD = numeric('u32');

/** Functions that random code may call. The result of an atomic is used only where no other invocation can change it. */
function atomicFunctions({ random }: Scope): [Callee, string][] {
  const slot = (operation: string) => `${COMMUTING.indexOf(operation) * SLOTS} + a % ${SLOTS}`;
  const [inBuffer, inWorkgroup] = [random.pick(COMMUTING), random.pick(COMMUTING)];
  const own = '&shelf.cells[base + mine].counter';
  const bodies = {
    tally: `atomic${inBuffer}(&totals[${slot(inBuffer)}], b);`,
    tally_here: `atomic${inWorkgroup}(&subtotals[${slot(inWorkgroup)}], bitcast<i32>(b));`,
    take_ticket: `atomicAdd(&totals[${slot('Add')}], 1); atomicAdd(&shelf.ticket_sum, atomicAdd(&shelf.tickets, 1));`,
    update: `return atomic${random.pick([...COMMUTING, 'Exchange'])}(${own}, a) + b;`,
    swap: `let found = atomicCompareExchangeWeak(${own}, atomicLoad(${own}) + a % 2, b); return found.old_value + u32(found.exchanged);`,
    look_up: 'return inputs[a % arrayLength(&inputs)][b % 4];',
  };
  const parameters = [WORD, WORD].map((type) => ({ type, pointer: false }));
  return Object.entries(bodies).map(([name, body]) => {
    const result = body.includes('return') ? WORD : undefined;
    return [
      { name, parameters, result, cost: 0 },
      `fn ${name}(a: u32, b: u32)${result ? ' -> u32' : ''} { ${body} }\n`,
    ];
  });
}

function hostShareableType(scope: Scope): Type {
  const type = randomType(scope);
  return holds(type, numeric('bool')) ? hostShareableType(scope) : type;
}

/** Too long to be kept in registers. */
const longArray = ({ random }: Scope): Type =>
  arrayOf(numeric(random.pick(['u32', 'i32', 'f32']), 3 + random.below(2)), 17 + random.below(8));

function memory(scope: Scope, size: number): StageGlobals & { declarations: Text } {
  const [first, second, tile] = [hostShareableType(scope), hostShareableType(scope), randomType(scope)];
  const functions = atomicFunctions(scope);
  const variables = [
    { text: 'shelf.cells[base + mine].first', type: first, writable: true },
    { text: 'shelf.cells[base + mine].second', type: second, writable: true },
    { text: 'tiles[mine]', type: tile, writable: true },
    { text: 'news', type: WORD },
  ];
  const counters = COMMUTING.length * SLOTS;
  const declarations = text`struct Cell { first: ${first.name}, counter: atomic<u32>, second: ${second.name} }
struct Shelf { tickets: atomic<u32>, ticket_sum: atomic<u32>, cells: array<Cell> }
@group(0) @binding(0) var<storage> inputs: array<vec4u>;
@group(0) @binding(1) var<storage, read_write> shelf: Shelf;
@group(0) @binding(2) var<storage, read_write> totals: array<atomic<u32>, ${counters}>;
@group(0) @binding(3) var<storage, read_write> results: array<vec3u>;
var<workgroup> tiles: array<${tile.name}, ${size}>;
var<workgroup> subtotals: array<atomic<i32>, ${counters}>;
var<workgroup> vote: u32;
var<private> base: u32;
var<private> mine: u32;
var<private> news: u32;
${functions.map(([, source]) => source)}fn hand_on(step: u32) {
workgroupBarrier();
for (var i = 0; i < ${counters}; i++) { news = news * 3 + bitcast<u32>(atomicLoad(&subtotals[i])); }
storageBarrier();
workgroupBarrier();
mine = (mine + step) % ${size};
}
`;
  return { variables, callees: functions.map(([callee]) => callee), declarations };
}

/** Random statements and barriers. The barriers stand in control flow that differs only between workgroups. */
function phase(main: Scope, depth: number): Text {
  const { random } = main;
  const roll = random.below(depth > 0 ? 6 : 1);
  if (roll < 3) return [statements(main, 2, 3), optional(`hand_on(${1 + random.below(5)});`)];
  const nested = () => phase(inner(main), depth - 1);
  if (roll < 4) return optional(text`if (group & ${1 + random.below(3)}) == 0 {\n${nested()}} else {\n${nested()}}`);
  const turn = main.name();
  if (roll < 5) return optional(text`for (var ${turn} = 0u; ${turn} < group % 3; ${turn}++) {\n${nested()}}`);
  const poll = 'if mine == 0 { vote = trail + words.x; }\nif workgroupUniformLoad(&vote) % 3 == 0 { break; }';
  return optional(text`for (var ${turn} = 0; ${turn} < 3; ${turn}++) {\n${poll}\n${nested()}}`);
}

export interface RandomCompute {
  readonly text: Text;
  /** With the text as it now is. */
  readonly dispatch: () => Dispatch;
}

export function randomCompute(seed: number): RandomCompute {
  const random = seeded(seed);
  const [shape, workgroups] = [random.pick(WORKGROUP_SIZES), random.pick(WORKGROUP_COUNTS)];
  const [size, groups] = [shape, workgroups].map(([x, y, z]) => x * y * z);
  let shared: ReturnType<typeof memory>;
  const { global, declarations } = randomModule(random, (scope) => (shared = memory(scope, size)));

  const main = inner(global, { budget: { left: 12 + random.below(16) } });
  const long = { text: 'scratch', type: longArray(main), writable: true, root: 'scratch' };
  const locals = firstLocals(main);
  main.variables.push(long);
  const phases = [phase(main, 2), phase(main, 1), statements(main, 2, 3)];
  const content = text`${declarations}${shared.declarations}@compute @workgroup_size(${shape.join(', ')})
fn entry(@builtin(workgroup_id) place: vec3u, @builtin(num_workgroups) grid: vec3u,
  @builtin(local_invocation_index) index: u32, @builtin(global_invocation_id) id: vec3u) {
let group = place.x + grid.x * (place.y + grid.y * place.z);
base = group * ${size};
mine = index;
let lane = base + index;
_ = &shelf; _ = &totals; _ = &inputs;
${readInputs()}var scratch: ${long.type.name};
for (var i = 0u; i < ${long.type.count}; i += 1 + lane % 3) { scratch[i] = ${long.type.element.name}(inputs[i].${long.type.element.count === 3 ? 'xyz' : 'xyzw'} % 64); }
${locals}${phases}var hash = arrayLength(&shelf.cells);
${hashes(main.variables)}results[lane] = vec3(hash, trail + news, dot(id, vec3(1, 1000, 1000000)));
}`;

  const lanes = size * groups;
  const inputs = Uint32Array.from(randomInputs(random, Math.max(lanes, 32)).flat());
  // Any word of a cell may be read as a float, so each is one that the random expressions keep exact.
  const shelf = Uint32Array.from({ length: 4 + LARGEST_CELL * lanes }, () => floatToBits(random.below(2049) / 16 - 64));
  const totals = Uint32Array.from({ length: COMMUTING.length * SLOTS }, random.word);
  const buffers = [inputs, shelf, totals, new Uint32Array(4 * lanes).fill(7)];
  return { text: content, dispatch: () => ({ source: print(content), workgroups, buffers }) };
}
