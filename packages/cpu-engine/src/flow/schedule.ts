/**
 * Decides where each value of a graph is computed, after Click's global code motion: as late as its uses allow, so that
 * work sinks into the guard that needs it, but outside every loop that it does not depend on. The outermost loop is
 * the kernel's own, over quads or vertices, so whatever is uniform is computed once per call.
 */
import { constantInt, type Expr, isConstant, VECTOR_CONSTANT, v128 } from '@tercet/wasm/internal';
import {
  AFTER_LOOP,
  CARRIED,
  type FlowExpr,
  GUARDED,
  Guard,
  Loop,
  OF_QUAD,
  OF_RUN,
  reachable,
  resolve,
} from './graph.ts';

/**
 * The fewest instructions that are worth skipping. Less work is always done, since a mispredicted branch costs more.
 */
const WORTH_A_BRANCH = 32;
/** Loops nested deeper share a bit in `Step.loops`, and nothing is hoisted from one to another. */
const DEEPEST_LOOP_BIT = 30;
/** The bit of the loop over runs, which holds the kernel's own. */
const RUN_BIT = 1 << 31;

export interface Region {
  readonly parent: Region | undefined;
  readonly depth: number;
  /** The guard or loop that this region is the body of. */
  readonly step: Step | undefined;
  /** Its bit in `Step.loops`, or 0 if it is no loop. */
  readonly loopBit: number;
  readonly steps: Step[];
}

/** A value, or a whole guard or loop. */
export interface Step {
  readonly source: FlowExpr | Guard | Loop;
  /** The source, unless that is a guard or loop. */
  readonly value: FlowExpr | undefined;
  /** The steps that must come first. For a result of a guard or loop, that is the guard or loop. */
  inputs: readonly Step[];
  /** For a guard or loop, the steps that must be done by the end of its body. */
  innerInputs: readonly Step[];
  readonly results: FlowExpr[];
  readonly carried: FlowExpr[];
  /** Position in an order where inputs come first; -1 before it is seen and -2 while it is open. */
  index: number;
  /** The loops whose carried values it depends on, one bit per depth. */
  loops: number;
  /** Whether it differs from one quad to the next, and from one lane to the next. */
  perQuad: boolean;
  perLane: boolean;
  region: Region | undefined;
  inside: Region | undefined;
  /**
   * The last step in the same region that needs the value. If it is absent, the value is needed to the region's end.
   */
  lastUse: Step | undefined;
}

const EMPTY: never[] = [];

/**
 * A shader has thousands of steps, and a process's first shaders are scheduled before V8 has optimised this file. So a
 * step is one literal, values share their empty lists, and the loops over inputs use no iterators.
 */
function stepFor(source: Step['source'], value: FlowExpr | undefined): Step {
  return {
    source,
    value,
    inputs: EMPTY,
    innerInputs: EMPTY,
    results: value ? EMPTY : [],
    carried: value ? EMPTY : [],
    index: -1,
    loops: 0,
    perQuad: false,
    perLane: false,
    region: undefined,
    inside: undefined,
    lastUse: undefined,
  };
}

export interface Schedule {
  /** The regions before the kernel's loop, before each run of its turns, and inside it. */
  readonly once: Region;
  readonly eachRun: Region;
  readonly eachQuad: Region;
  readonly order: readonly Step[];
  stepOf(value: Expr): Step;
}

const loopBit = (loop: Loop): number => 1 << Math.min(loop.depth, DEEPEST_LOOP_BIT);

/** A pattern over a quad is constant, but not once its pixels have been packed. */
const isPattern = ({ instruction, operands }: Expr): boolean => instruction === OF_QUAD && isConstant(operands[0]);

function linkBody(step: Step, source: Guard | Loop, stepOf: Schedule['stepOf']): void {
  const values = step.results.map((result) => result.operands[0]);
  if (source instanceof Guard) {
    step.inputs = [source.mask, ...step.results.map((result) => result.operands[1])].map(stepOf);
    step.innerInputs = values.map(stepOf);
  } else {
    step.inputs = step.carried.map((carried) => stepOf(carried.operands[0]));
    step.innerInputs = [source.proceed, ...step.carried.map(({ next }) => next as Expr), ...values].map(stepOf);
  }
}

function pushUnseen(stack: Step[], steps: readonly Step[]): void {
  for (let i = steps.length - 1; i >= 0; i--) if (steps[i].index === -1) stack.push(steps[i]);
}

/** Makes a step for each live node, and lists them with inputs first. It keeps its own stack: graphs can be deep. */
function orderSteps(outputs: readonly Expr[], first?: readonly Expr[]): Pick<Schedule, 'order' | 'stepOf'> {
  const steps = new Map<Step['source'], Step>();
  const live = [...reachable(outputs)];
  for (let i = 0; i < live.length; i++) {
    const value = live[i];
    steps.set(value, stepFor(value, value));
    if (!value.owner) continue;
    const owner = steps.get(value.owner) ?? stepFor(value.owner, undefined);
    steps.set(value.owner, owner);
    (value.instruction === CARRIED ? owner.carried : owner.results).push(value);
  }
  const stepOf = (value: Expr) => steps.get(resolve(value)) as Step;

  steps.forEach((step) => {
    const { source, value } = step;
    if (!value) linkBody(step, source as Guard | Loop, stepOf);
    else if (!value.owner) step.inputs = value.operands.map(stepOf);
    else if (value.instruction !== CARRIED) step.inputs = [steps.get(value.owner) as Step];
  });

  const order: Step[] = [];
  const asBuilt = (values: FlowExpr[]) => values.sort((a, b) => a.id - b.id);
  const roots = first ? asBuilt([...reachable(first.filter(stepOf))]).concat(asBuilt(live)) : outputs;
  const stack = roots.map(stepOf).reverse();
  while (stack.length > 0) {
    const step = stack.pop() as Step;
    if (step.index === -2) step.index = order.push(step) - 1;
    if (step.index !== -1) continue;
    step.index = -2;
    stack.push(step);
    pushUnseen(stack, step.innerInputs);
    pushUnseen(stack, step.inputs);
  }
  return { order, stepOf };
}

function findLoopDependence(order: readonly Step[], quadInputs: ReadonlySet<Expr>): void {
  for (let index = 0; index < order.length; index++) {
    const step = order[index];
    const { source, value, inputs, innerInputs } = step;
    let loops = 0;
    for (let i = 0; i < inputs.length; i++) loops |= inputs[i].loops;
    if (!value) {
      for (const input of innerInputs) loops |= input.loops;
      if (source instanceof Loop && source.depth <= DEEPEST_LOOP_BIT) loops &= ~loopBit(source);
    } else {
      const { instruction } = value;
      if (instruction === CARRIED) loops = loopBit(value.owner as Loop);
      else if (instruction === OF_RUN) loops = RUN_BIT;
      else if (isPattern(value) || quadInputs.has(value)) loops = 1;
    }
    step.loops = loops;
  }
}

function region(parent: Region | undefined, step: Step | undefined, bit: number): Region {
  return { parent, depth: parent ? parent.depth + 1 : 0, step, loopBit: bit, steps: [] };
}

function commonAncestor(first: Region | undefined, second: Region): Region {
  let a = first ?? second;
  let b = second;
  while (a !== b) {
    if (a.depth > b.depth) a = a.parent as Region;
    else b = b.parent as Region;
  }
  return a;
}

function place(outputs: readonly Expr[], quadInputs: ReadonlySet<Expr>, first?: readonly Expr[]): Schedule {
  const { order, stepOf } = orderSteps(outputs, first);
  findLoopDependence(order, quadInputs);
  const once = region(undefined, undefined, 0);
  const eachRun = region(once, undefined, RUN_BIT);
  const eachQuad = region(eachRun, undefined, 1);
  // A guard that was dropped may have been the only user of one of `first`.
  for (const step of [...outputs, ...(first ?? [])].map(stepOf)) if (step) step.region = eachQuad;

  for (let i = order.length - 1; i >= 0; i--) {
    const step = order[i];
    let home = step.region as Region;
    for (let outer = home; outer.parent && !(outer.loopBit & step.loops); outer = outer.parent) {
      if (outer.loopBit) home = outer.parent;
    }
    step.region = home;
    const { inputs } = step;
    for (let k = 0; k < inputs.length; k++) {
      const input = inputs[k];
      if (input.region !== home) input.region = commonAncestor(input.region, home);
    }
    if (step.value) continue;
    step.inside = region(home, step, step.source instanceof Loop ? loopBit(step.source) : 0);
    for (const input of step.innerInputs) input.region = commonAncestor(input.region, step.inside);
    for (const result of step.results) stepOf(result).region = home;
  }
  for (let i = 0; i < order.length; i++) order[i].region?.steps.push(order[i]);
  return { once, eachRun, eachQuad, order, stepOf };
}

/** Removes the guards whose work is too cheap to skip, and returns whether there were any. */
function dropCheapGuards({ order }: Schedule): boolean {
  const costs = new Map<Step, number>();
  let dropped = false;
  for (const step of order.filter(({ inside }) => inside)) {
    const cost = (step.inside as Region).steps.reduce(
      (sum, inner) => sum + (costs.get(inner) ?? inner.value?.instruction.cost ?? 1),
      0,
    );
    costs.set(step, step.source instanceof Loop ? cost + WORTH_A_BRANCH : cost);
    if (step.source instanceof Loop || cost >= WORTH_A_BRANCH) continue;
    for (const result of step.results) result.alias = result.operands[0];
    dropped = true;
  }
  return dropped;
}

/**
 * Finds which values vary. All start as uniform and are marked as varying until nothing changes, so that a loop's
 * counter can stay uniform too.
 */
function findVariation({ order, stepOf }: Schedule, quadInputs: ReadonlySet<Expr>): void {
  for (let changed = true; changed; ) {
    changed = false;
    for (let index = 0; index < order.length; index++) {
      const step = order[index];
      const { value } = step;
      if (!value) continue;
      const { instruction, next } = value;
      const sources = value.owner ? [...value.operands, ...(next ? [next] : [])].map(stepOf) : step.inputs;
      let perQuad = isPattern(value) || quadInputs.has(value);
      let anyPerLane = false;
      for (let i = 0; i < sources.length; i++) {
        perQuad ||= sources[i].perQuad;
        anyPerLane ||= sources[i].perLane;
      }
      let perLane = instruction.result === 'v128' && instruction.equalLanes !== 'always';
      if (instruction === VECTOR_CONSTANT) perLane = constantInt(value) === undefined;
      else if (perLane && instruction.equalLanes) perLane = anyPerLane;
      // Only carried values look ahead in the order, so only a change in what feeds one needs another round.
      changed ||= (perQuad !== step.perQuad || perLane !== step.perLane) && (step.loops & ~1) !== 0;
      step.perQuad = perQuad;
      step.perLane = perLane;
    }
  }
}

/** Drops the masks of the loops whose condition is the same everywhere, and returns whether there were any. */
function unmaskUniformLoops(placed: Schedule, quadInputs: ReadonlySet<Expr>): boolean {
  const loops = placed.order.filter(({ inside }) => inside?.loopBit).map(({ source }) => source as Loop);
  if (loops.length > 0) findVariation(placed, quadInputs);
  let unmasked = false;
  for (const loop of loops) {
    if (!loop.masks) continue;
    // A negation may have been folded into its user.
    const test = placed.stepOf(loop.masks.goesOn) ?? placed.stepOf(v128.not(loop.masks.goesOn));
    if (!test || test.perQuad || test.perLane) continue;
    loop.unmask(loop.masks);
    unmasked = true;
  }
  return unmasked;
}

function findLastUses({ order, stepOf }: Schedule, outputs: readonly Expr[]): void {
  const kept = new Set(outputs.map(stepOf));
  const use = (input: Step, user: Step, where: Region) => {
    let last: Step | undefined = user;
    for (let inner = where; inner !== input.region; inner = inner.parent as Region) last = inner.step;
    if (!last) kept.add(input);
    else if (!input.lastUse || last.index > input.lastUse.index) input.lastUse = last;
  };
  for (let index = 0; index < order.length; index++) {
    const step = order[index];
    const kind = step.value?.instruction;
    if (kind === GUARDED || kind === AFTER_LOOP) continue;
    const { inputs, region } = step;
    for (let i = 0; i < inputs.length; i++) use(inputs[i], step, region as Region);
    if (step.value) continue;
    for (const input of step.innerInputs) use(input, step, step.inside as Region);
    for (const carried of step.carried) stepOf(carried).lastUse = step;
  }
  for (const step of kept) step.lastUse = undefined;
}

/**
 * `quadInputs` are the locals that the kernel's loop changes. Steps are in the order in which the outputs need them. With
 * `first`, those values come before all others and outside any guard, and the rest keep the order of the source.
 */
export function schedule(outputs: readonly Expr[], quadInputs: ReadonlySet<Expr>, first?: readonly Expr[]): Schedule {
  let placed = place(outputs, quadInputs, first);
  const unmasked = unmaskUniformLoops(placed, quadInputs);
  if (dropCheapGuards(placed) || unmasked) placed = place(outputs, quadInputs, first);
  findVariation(placed, quadInputs);
  findLastUses(placed, outputs);
  return placed;
}
