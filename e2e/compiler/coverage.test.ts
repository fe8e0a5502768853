import { compileShader } from '@tercet/shader';
import { BUILTIN_NAMES, childrenOf } from '@tercet/shader/internal';
import { expect, test } from 'vitest';
import { countOf } from './cases/case.ts';
import { CASES } from './cases/table.ts';
import { LANES, laneJob } from './lanes.ts';
import { faultsOf, programOf } from './trial.ts';

const NUMBERS = ['f32', 'i32', 'u32'];
const SCALARS = [...NUMBERS, 'bool'];
const on = (names, scalars) => names.split(' ').flatMap((name) => scalars.map((scalar) => `${name} ${scalar}`));

/** What is left to run in the cases once they are compiled. The code that feeds them does not count. */
function covered() {
  const found = new Set();
  const visit = (node) => {
    const [first] = childrenOf(node);
    const label = node.name ?? (node.operator ? `${node.kind}${node.operator}` : node.kind);
    found.add(label).add(`${label} ${first?.type?.scalar ?? first?.type?.kind}`);
    if (node.operand) found.add(`${label} ${first.type.scalar} ${node.type.scalar}`);
    childrenOf(node).forEach(visit);
    node.callee?.body.forEach(visit);
  };
  const findTest = (node) => {
    if (node.callee?.name === 'test') node.callee.body.forEach(visit);
    else [...childrenOf(node), ...(node.callee?.body ?? [])].forEach(findTest);
  };
  for (const each of CASES)
    compileShader(laneJob(programOf(each, false)).source).entryPoints[1].definition.body.forEach(findTest);
  return found;
}

test('the table runs every built-in, and every operator on every kind of scalar', () => {
  const wanted = [
    ...Object.values(BUILTIN_NAMES).join(' ').split(' '),
    ...on('abs min max clamp dot', NUMBERS),
    ...on('select binary== binary!=', SCALARS),
    ...on('binary+ binary- binary* binary/ binary% binary< binary<= binary> binary>=', NUMBERS),
    ...on('binary& binary| binary^ binary<< binary>> unary~', ['i32', 'u32']),
    ...on('binary& binary| binary&& binary|| unary!', ['bool']),
    ...on('unary- sign', ['i32', 'f32']),
    ...on('binary+ binary- binary*', ['matrix']),
    ...on('index', ['array', 'matrix', 'i32']),
    ...SCALARS.flatMap((from) =>
      on(
        `convert`,
        SCALARS.filter((to) => to !== from).map((to) => `${from} ${to}`),
      ),
    ),
    ...NUMBERS.flatMap((from) =>
      on(
        `bitcast`,
        NUMBERS.filter((to) => to !== from).map((to) => `${from} ${to}`),
      ),
    ),
    ...'+ - * / % & | ^ << >>'.split(' ').map((operator) => `assign${operator}`),
    ...'construct member swizzle addressOf deref call evaluate block if switch loop break continue discard return'.split(
      ' ',
    ),
  ];
  const found = covered();
  expect(wanted.filter((each) => !found.has(each))).toEqual([]);
});

test('no two cases share a name', () => {
  const names = CASES.map(({ name }) => name);
  expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([]);
});

test('no case is passed by a backend that draws nothing, or only zeros', () => {
  const passes = (each, words) => faultsOf(each, Array(LANES).fill(words)).length === 0;
  expect(
    CASES.filter((each) => passes(each, undefined) || passes(each, Array(countOf(each.result)).fill(0))).map(
      ({ name }) => name,
    ),
  ).toEqual([]);
});
