/** Cuts a run of steps into phases, for `BatchWriter`. */
import type { Step } from './schedule.ts';

/**
 * A processor overlaps the turns of a loop only while they fit in its scheduler. So a phase has no more steps than this,
 * and no longer a chain of steps that wait for one another. A slow step counts as several.
 */
const MOST_STEPS = 80;
const LONGEST_CHAIN = 12;
/** What a phase costs besides the values that it hands on, in units of a store and a load. */
const LOOP_COST = 4;

/** Gives the end of the phase that starts at `start`: where the fewest values would be handed on for each step. */
function endOfPhase(steps: readonly Step[], start: number): number {
  const chains = new Map<Step, number>();
  let [best, leastCost, handedOn] = [start + 1, Infinity, 0];
  for (let end = start + 1; end <= steps.length; end++) {
    const step = steps[end - 1];
    const { inputs } = step;
    let chain = 0;
    for (let i = 0; i < inputs.length; i++) {
      const before = chains.get(inputs[i]);
      if (!before) continue;
      if (before > chain) chain = before;
      if (inputs[i].lastUse === step && inputs.indexOf(inputs[i]) === i) handedOn--;
    }
    chains.set(step, chain + (step.value?.instruction.latency ?? 1));
    if (chain >= LONGEST_CHAIN || end - start > MOST_STEPS) return best;
    const cost = (++handedOn + LOOP_COST) / (end - start);
    if (cost > leastCost) continue;
    best = end;
    leastCost = cost;
  }
  return steps.length;
}

/** There is always at least one phase, even if it is empty. */
export function cutIntoPhases(steps: readonly Step[]): Step[][] {
  const phases: Step[][] = [];
  let start = 0;
  do {
    const end = endOfPhase(steps, start);
    phases.push(steps.slice(start, end));
    start = end;
  } while (start < steps.length);
  return phases;
}
