/** Recognises `for (…; i < n; i += step)` and its like, where nothing else changes `i`. */
import type { BinaryOperator, Block, Expression, Statement, Variable } from '@tercet/shader/internal';
import type { Survey } from './survey.ts';
import { changedBy, walk } from './walk.ts';

export type LoopStatement = Extract<Statement, { kind: 'loop' }>;

export interface CountedLoop {
  readonly counter: Variable;
  /** Compares the counter with the bound. */
  readonly condition: Expression;
  readonly comparison: BinaryOperator;
  readonly bound: Expression;
  readonly operator: BinaryOperator;
  readonly step: number;
  /** Without the condition. */
  readonly body: Block;
}

type Table<Result> = { readonly [Operator in BinaryOperator]?: (a: number, b: number) => Result };

const COMPARISONS: Table<boolean> = {
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '!=': (a, b) => a !== b,
};

const STEPS: Table<number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': Math.imul,
  '/': (a, b) => Math.trunc(a / (b || 1)),
  '<<': (a, b) => a << b,
  '>>': (a, b) => Math.floor(a / 2 ** (b & 31)),
};

const names = (expression: Expression, variable: Variable): boolean =>
  expression.kind === 'variable' && expression.variable === variable;

/** The operator and the right side of `counter += x` or of `counter = counter + x`. */
function updateOf(statement: Statement | undefined, counter: Variable): [BinaryOperator, Expression] | undefined {
  if (statement?.kind !== 'assign' || !names(statement.target, counter)) return undefined;
  const { operator, value } = statement;
  if (operator) return [operator, value];
  return value.kind === 'binary' && names(value.left, counter) ? [value.operator, value.right] : undefined;
}

export function countedLoop({ body, continuing, breakIf }: LoopStatement, survey: Survey): CountedLoop | undefined {
  const [test, ...rest] = body;
  if (breakIf || continuing.length !== 1 || test?.kind !== 'if' || test.accept.length > 0) return undefined;
  const { condition, reject } = test;
  if (reject[0]?.kind !== 'break' || condition.kind !== 'binary' || condition.left.kind !== 'variable')
    return undefined;
  const counter = condition.left.variable;
  // A pointer or another function could change any other variable unseen.
  if (counter.kind !== 'var' || survey.indexed.has(counter) || survey.inMemory(counter)) return undefined;
  const [operator, step] = updateOf(continuing[0], counter) ?? [];
  if (!operator || !STEPS[operator] || !COMPARISONS[condition.operator] || step?.kind !== 'constant') return undefined;
  let changes = counter.type.kind !== 'scalar' || counter.type.scalar === 'f32';
  walk(body, (node) => {
    changes ||= changedBy(node)?.variable === counter;
  });
  if (changes) return undefined;
  return {
    counter,
    condition,
    comparison: condition.operator,
    bound: condition.right,
    operator,
    step: step.values[0],
    body: rest,
  };
}

/** Whether the counter must meet its bound, whatever that is. */
export function alwaysEnds({ comparison, operator, step }: CountedLoop): boolean {
  return step === 1 && ((comparison === '<' && operator === '+') || (comparison === '>' && operator === '-'));
}

/** What the counter is in each iteration and at the end, unless there are more than `most`. `first` and `bound` are bits. */
export function iterationsOf(loop: CountedLoop, first: number, bound: number, most: number): number[] | undefined {
  const { type } = loop.counter;
  const wrap = (x: number) => (type.kind === 'scalar' && type.scalar === 'u32' ? x >>> 0 : x | 0);
  const values = [wrap(first)];
  for (let [i] = values; COMPARISONS[loop.comparison]?.(i, wrap(bound)); values.push(i)) {
    if (values.length > most) return undefined;
    i = wrap(STEPS[loop.operator]?.(i, loop.step) ?? 0);
  }
  return values;
}
