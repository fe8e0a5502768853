/**
 * Says in which loop of a kernel for spans each step of a graph is computed.
 *
 * | Phase | Runs for each | Computes |
 * |---|---|---|
 * | `draw`, `shape`, `row` | Call, triangle, or row of quads | What depends on nothing further in |
 * | `walk` | Quad, along a row | What needs the row's values |
 * | `address` | Quad of a batch | The rest of what comes before the loads: places and weights of texels |
 * | `fetch` | Quad of a batch | Loads, branches, and what is made of them |
 * | `output` | Quad of a batch | The last steps, on which blending follows |
 *
 * A processor overlaps the turns of a short loop, but would wait on the one long chain that the last four make together.
 */
import type { Expr } from '@tercet/wasm/internal';
import type { Schedule, Step } from './schedule.ts';

export const PHASE = { draw: 0, shape: 1, row: 2, walk: 3, address: 4, fetch: 5, output: 6 } as const;

/** The steps outside it that a step needs. A guard needs those that its body does. */
export function needsOf(step: Step): readonly Step[] {
  const { inside } = step;
  if (!inside) return step.inputs;
  const all = [...step.inputs, ...step.innerInputs, ...inside.steps.flatMap(needsOf)];
  return [...new Set(all)].filter(({ region }) => region !== inside);
}

const isArithmetic = ({ value }: Step): boolean =>
  value?.instruction.result === 'v128' && !value.owner && !value.instruction.readsMemory;

/** `inputs` has the locals that change with each shape, with each row, and with each quad. */
export function phasesOf(
  { once, eachQuad, stepOf }: Schedule,
  outputs: readonly Expr[],
  inputs: readonly (readonly Expr[])[],
): Map<Step, number> {
  const phases = new Map<Step, number>();
  const phaseOf = (step: Step) => phases.get(step) as number;
  const users = new Map<Step, Step[]>();
  const steps = [...once.steps, ...eachQuad.steps];
  for (const step of steps) {
    users.set(step, []);
    for (const need of new Set(needsOf(step))) users.get(need)?.push(step);
    const own = 1 + inputs.findIndex((locals) => locals.includes(step.source as Expr));
    const earliest = Math.max(own, ...needsOf(step).map(phaseOf));
    if (step.region === once || own === PHASE.walk) phases.set(step, earliest);
    else phases.set(step, Math.max(earliest, isArithmetic(step) ? PHASE.address : PHASE.fetch));
  }

  const results = new Set(outputs.map(stepOf));
  const usersOf = (step: Step) => users.get(step) as Step[];
  const varying = (step: Step) => [...new Set(step.inputs)].filter((input) => phaseOf(input) >= PHASE.row);
  for (const step of [...eachQuad.steps].reverse()) {
    const phase = phaseOf(step);
    const leadsToWalk = usersOf(step).some((user) => phaseOf(user) === PHASE.walk);
    const needsRow = step.inputs.some((input) => phaseOf(input) === PHASE.row);
    if (phase === PHASE.address && (leadsToWalk || needsRow)) phases.set(step, PHASE.walk);
    // A step with one varying input can wait for the output, and no more values are handed on than before.
    const isLate = usersOf(step).every((user) => phaseOf(user) === PHASE.output);
    if (phase === PHASE.fetch && isArithmetic(step) && isLate && varying(step).length === 1) {
      phases.set(step, PHASE.output);
    }
  }
  for (const step of eachQuad.steps) {
    // A step joins the walk if that ends the need for all its inputs.
    const spends = (input: Step) =>
      phaseOf(input) === PHASE.walk &&
      !results.has(input) &&
      usersOf(input).every((user) => user === step || phaseOf(user) === PHASE.walk);
    if (phaseOf(step) === PHASE.address && varying(step).every(spends)) phases.set(step, PHASE.walk);
  }
  return phases;
}
