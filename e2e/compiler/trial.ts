/** Makes a program of a case, and judges what comes back. */
import { seeded } from '../../packages/shader/src/samples/random.fixture.ts';
import { type Case, countOf, type Domain, type Scalar, typeOf } from './cases/case.ts';
import { bitsToFloat, floatToBits, LANES, type LaneProgram, rowsPerLane, TILE_WIDTH } from './lanes.ts';

/** By lane, then by argument, the scalars. */
export function argumentsOf({ args }: Case): number[][][] {
  const random = seeded(1);
  const combinations = args.reduce((count, { edges }) => count * (edges.length || 1), 1);
  const widest = Math.max(1, ...args.map(countOf));
  const exhaustive = combinations <= 0.75 * LANES * widest && args.every((arg) => countOf(arg) === widest);
  const choose = (domain: Domain, arg: number, sample: number): number => {
    const { edges } = domain;
    if (edges.length === 0) return domain.any(random);
    if (!exhaustive) return random.chance(0.5) ? random.pick(edges) : domain.any(random);
    const stride = args.slice(0, arg).reduce((count, before) => count * (before.edges.length || 1), 1);
    return sample < combinations ? edges[Math.floor(sample / stride) % edges.length] : domain.any(random);
  };
  return Array.from({ length: LANES }, (_, lane) =>
    args.map((domain, arg) =>
      Array.from({ length: countOf(domain) }, (_, i) => choose(domain, arg, lane * widest + i)),
    ),
  );
}

const toWord = (scalar: Scalar, value: number): number => (scalar === 'f32' ? floatToBits(value) : value >>> 0);
export const fromWord = (scalar: Scalar, word: number): number =>
  scalar === 'f32' ? bitsToFloat(word) : scalar === 'i32' ? word | 0 : word;

export function programOf(test: Case, alsoAlone: boolean): LaneProgram {
  const { args, result } = test;
  const inputs = argumentsOf(test).map((lane) =>
    lane.flatMap((values, arg) => values.map((value) => toWord(args[arg].scalar, value))),
  );
  let next = 0;
  const load = ({ scalar }: Domain): string => {
    const word = `inputs[lane * ${rowsPerLane(inputs[0].length)} + ${next >> 2}][${next++ & 3}]`;
    return scalar === 'bool' ? `${word} != 0` : `bitcast<${scalar}>(${word})`;
  };
  const values = args.map(
    (arg) => `${typeOf(arg)}(${Array.from({ length: countOf(arg) }, () => load(arg)).join(', ')})`,
  );
  const { rows = 1, columns, scalar } = result;
  const words = Array.from({ length: countOf(result) }, (_, i) => {
    const part = `r${columns ? `[${Math.floor(i / rows)}]` : ''}${rows > 1 ? `[${i % rows}]` : ''}`;
    return scalar === 'bool' ? `u32(${part})` : `bitcast<u32>(${part})`;
  });
  const source = `${test.declarations ?? ''}
fn test(${[...args.map((arg, i) => `${'abcd'[i]}: ${typeOf(arg)}`), 'at: vec2f'].join(', ')}) -> ${typeOf(result)} {
  ${test.body}
}
fn run(lane: u32, at: vec2f) -> array<u32, ${words.length}> {
  let r = test(${[...values, 'at'].join(', ')});
  return array(${words.join(', ')});
}`;
  return {
    source,
    words: words.length,
    inputs,
    alsoAlone: alsoAlone && !test.spatial,
    textures: test.textures,
    samplers: test.samplers,
  };
}

export function isClose(scalar: Scalar, found: number, expected: number, error = 0): boolean {
  if (scalar !== 'f32') return found >>> 0 === expected >>> 0;
  return found === Math.fround(expected) || Math.abs(found - expected) <= error;
}

/** Describes each lane whose words are wrong. */
export function faultsOf(test: Case, results: readonly (number[] | undefined)[]): string[] {
  const lanes = argumentsOf(test);
  const { scalar } = test.result;
  const at = (x: number, y: number) => lanes[y * TILE_WIDTH + x];
  return results.flatMap((words, index) => {
    const lane = index % LANES;
    const args = lanes[lane];
    const expected = test.expected(args, { x: lane % TILE_WIDTH, y: Math.floor(lane / TILE_WIDTH), at })?.map(Number);
    const errors = expected && test.error?.(args, expected);
    const found = words?.map((word) => fromWord(scalar, word));
    const right =
      found && expected
        ? found.every((each, i) => isClose(scalar, each, expected[i], errors?.[i]))
        : found === expected;
    const place = `lane ${lane}${index < LANES ? '' : ' alone'}`;
    return right ? [] : `${place}: (${args.join('; ')}) gave ${found ?? 'a discard'}, not ${expected ?? 'a discard'}`;
  });
}
